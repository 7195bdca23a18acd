package mai.vo.code;

import java.util.List;

/** The fields that follow from the rest of a module. The assembler fills them in and the verifier checks them. */
public final class Implied {
    private Implied() {}

    /** What {@code field} of the instruction at {@code index} must be. The other operands must be valid. */
    public static int value(Program program, Types types, List<Instruction> code, int index, Field field) {
        Instruction instruction = code.get(index);
        return switch (instruction.opcode()) {
            case PTR_NEW -> types.get(instruction.b()).kind().code();
            case SELECT_BEGIN, ASSERT_BEGIN -> partsAfter(code, index);
            case CALL_EXTERN -> {
                Program.Extern callee = program.externs().get(instruction.a());
                yield field == Field.C ? callee.paramSlots() : callee.retSlots();
            }
            default -> {
                Program.Function callee = program.functions().get(instruction.a());
                yield field == Field.C ? callee.paramSlots() : callee.retSlots();
            }
        };
    }

    /** What the field counts, for messages. */
    static String meaning(Opcode opcode, Field field) {
        return switch (opcode) {
            case PTR_NEW -> "value kind";
            case SELECT_BEGIN -> "number of cases";
            case ASSERT_BEGIN -> "number of arguments";
            default -> field == Field.C ? "number of argument slots" : "number of result slots";
        };
    }

    /** Whether {@code opcode} stands between {@code begin} and its end. */
    static boolean isPart(Opcode begin, Opcode opcode) {
        return begin == Opcode.SELECT_BEGIN
                ? opcode == Opcode.SELECT_SEND || opcode == Opcode.SELECT_RECV
                : opcode == Opcode.ASSERT_ARG;
    }

    private static int partsAfter(List<Instruction> code, int begin) {
        int end = begin + 1;
        while (end < code.size()
                && isPart(code.get(begin).opcode(), code.get(end).opcode())) {
            end++;
        }
        return end - begin - 1;
    }
}
