package mai.cami.code;

import java.util.Objects;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/**
 * One instruction.
 *
 * @param number an event, an index or a {@code dsg_id} as written; once linked, also a jump's target, a local's slot
 *     or the index of a symbol; {@link #NONE} if there is none
 * @param name a label or a symbol
 * @param bits the value of a constant
 */
public record Instruction(
        Opcode opcode,
        int number,
        @Nullable String name,
        @Nullable Type operandType,
        long bits,
        Span span) {
    public static final int NONE = -1;

    public Instruction withNumber(int resolved) {
        return new Instruction(opcode, resolved, name, operandType, bits, span);
    }

    public Type type() {
        return Objects.requireNonNull(operandType);
    }
}
