package mai.cami.code;

import java.util.List;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/**
 * A function. Its jumps hold indexes into its own code.
 *
 * @param slots how many different {@code dsg_id}s its locals have
 * @param span its name
 * @param text its whole definition
 */
public record Function(
        Segment segment,
        String name,
        Type type,
        String fileName,
        int frameSize,
        int slots,
        List<List<Local>> blocks,
        List<FullExpression> expressions,
        List<Instruction> code,
        Span span,
        Span text) {
    public enum Segment {
        EXECUTE,
        INIT,
        THREAD_LOCAL_INIT
    }

    /** An automatic object; {@code slot} is its {@code dsg_id}, renumbered to leave no gaps. */
    public record Local(
            String name,
            int slot,
            Type type,
            int offset,
            @Nullable Bytes value,
            Span span) {}

    public FullExpression expression(int index) {
        return index < expressions.size() ? expressions.get(index) : FullExpression.MISSING;
    }
}
