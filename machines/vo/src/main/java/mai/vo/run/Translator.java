package mai.vo.run;

import java.util.List;
import mai.vo.code.Constant;
import mai.vo.code.Field;
import mai.vo.code.Instruction;
import mai.vo.code.Opcode;
import mai.vo.code.Program;

/** Writes the steps of one function. */
final class Translator {
    private final Image image;
    private final Program program;
    private final Routine routine;
    private final List<Instruction> code;
    /** Whether a return may have deferred calls to run or iterators to end. */
    private final boolean needsCleanup;

    Translator(Image image, Program program, Routine routine) {
        this.image = image;
        this.program = program;
        this.routine = routine;
        this.code = routine.function().code();
        boolean found = false;
        for (Instruction instruction : code) {
            Opcode opcode = instruction.opcode();
            found |= opcode == Opcode.DEFER_PUSH || opcode == Opcode.ERR_DEFER_PUSH || opcode == Opcode.ITER_BEGIN;
        }
        this.needsCleanup = found;
    }

    void translate(boolean observed) {
        for (int index = 0; index < code.size(); index++) {
            int address = image.addressOf(routine, index);
            if (observed) {
                image.steps[address++] = Step.OBSERVE;
            }
            image.steps[address] = translate(code.get(index), index, address);
        }
    }

    private long translate(Instruction instruction, int index, int address) {
        long bits = instruction.bits();
        boolean isNarrow = instruction.flags() == 1;
        return switch (instruction.opcode()) {
            // A select or an assertion does all its work at its end.
            case NOP, SELECT_BEGIN, SELECT_SEND, SELECT_RECV, ASSERT_BEGIN, ASSERT_ARG -> Step.NOP;
            case LOAD_NIL, LOAD_FALSE, LOAD_INT -> as(Step.LOAD_INT, bits);
            case LOAD_TRUE -> as(Step.LOAD_INT, Field.IMM.put(bits, 1));
            case LOAD_CONST -> {
                if (program.constants().get(instruction.b()) instanceof Constant.Scalar scalar) {
                    image.extras[address] = scalar.bits();
                    yield as(Step.LOAD_WIDE, bits);
                }
                yield Step.SLOW;
            }
            case COPY -> as(Step.COPY, bits);
            case GLOBAL_GET -> as(isNarrow ? Step.GLOBAL_GET : Step.SLOW, bits);
            case GLOBAL_SET -> as(isNarrow ? Step.GLOBAL_SET : Step.SLOW, bits);
            case PTR_NEW -> as(Step.PTR_NEW, bits);
            case PTR_GET -> as(Step.PTR_GET, bits);
            case PTR_SET -> as(Step.PTR_SET, bits);
            case CLOSURE_GET -> as(Step.CLOSURE_GET, bits);
            case ARRAY_GET -> as(isNarrow ? Step.ELEMENT_GET : Step.SLOW, Field.FLAGS.put(bits, Heap.ARRAY));
            case SLICE_GET -> as(isNarrow ? Step.ELEMENT_GET : Step.SLOW, Field.FLAGS.put(bits, Heap.SLICE));
            case ARRAY_SET -> as(isNarrow ? Step.ELEMENT_SET : Step.SLOW, Field.FLAGS.put(bits, Heap.ARRAY));
            case SLICE_SET -> as(isNarrow ? Step.ELEMENT_SET : Step.SLOW, Field.FLAGS.put(bits, Heap.SLICE));
            case ARRAY_LEN -> as(Step.LENGTH, Field.FLAGS.put(bits, Heap.ARRAY));
            case SLICE_LEN -> as(Step.LENGTH, Field.FLAGS.put(bits, Heap.SLICE));
            case ADD_I -> as(Step.ADD_I, bits);
            case SUB_I -> as(Step.SUB_I, bits);
            case MUL_I -> as(Step.MUL_I, bits);
            case DIV_I -> as(Step.DIV_I, bits);
            case MOD_I -> as(Step.MOD_I, bits);
            case NEG_I -> as(Step.NEG_I, bits);
            case ADD_F -> as(Step.ADD_F, bits);
            case SUB_F -> as(Step.SUB_F, bits);
            case MUL_F -> as(Step.MUL_F, bits);
            case DIV_F -> as(Step.DIV_F, bits);
            case NEG_F -> as(Step.NEG_F, bits);
            case EQ_I, EQ_REF -> as(Step.EQ_I, bits);
            case NE_I, NE_REF -> as(Step.NE_I, bits);
            case LT_I -> as(Step.LT_I, bits);
            case LE_I -> as(Step.LE_I, bits);
            case GT_I -> as(Step.LT_I, swapped(instruction));
            case GE_I -> as(Step.LE_I, swapped(instruction));
            case EQ_F -> as(Step.EQ_F, bits);
            case NE_F -> as(Step.NE_F, bits);
            case LT_F -> as(Step.LT_F, bits);
            case LE_F -> as(Step.LE_F, bits);
            case GT_F -> as(Step.LT_F, swapped(instruction));
            case GE_F -> as(Step.LE_F, swapped(instruction));
            case IS_NIL -> as(isNarrow ? Step.IS_ZERO : Step.SLOW, bits);
            case BOOL_NOT -> as(Step.IS_ZERO, bits);
            case AND -> as(Step.AND, bits);
            case OR -> as(Step.OR, bits);
            case XOR -> as(Step.XOR, bits);
            case NOT -> as(Step.NOT, bits);
            case SHL -> as(Step.SHL, bits);
            case SHR_S -> as(Step.SHR_S, bits);
            case SHR_U -> as(Step.SHR_U, bits);
            case CONV_I2F -> as(Step.INT_TO_FLOAT, bits);
            case CONV_F2I -> as(Step.FLOAT_TO_INT, bits);
            case CONV_I32_I64, CONV_I64_I32 -> as(Step.TO_INT32, bits);
            case JUMP -> as(Step.JUMP, absolute(instruction, index));
            case JUMP_IF -> as(Step.JUMP_IF, absolute(instruction, index));
            case JUMP_IF_NOT -> as(Step.JUMP_IF_NOT, absolute(instruction, index));
            case CALL -> call(instruction, address);
            case RETURN -> as(needsCleanup ? Step.SLOW : Step.RETURN, bits);
            default -> Step.SLOW;
        };
    }

    private static long as(int step, long bits) {
        return (bits & ~0xFFL) | step;
    }

    private static long swapped(Instruction instruction) {
        return instruction
                .with(Field.B, instruction.c())
                .with(Field.C, instruction.b())
                .bits();
    }

    private long absolute(Instruction jump, int index) {
        return Field.IMM.put(jump.bits(), image.addressOf(routine, (int) jump.target(index)));
    }

    /** A and B become the upper half of the frame's link; the extra word holds the callee's size and entry. */
    private long call(Instruction instruction, int address) {
        Routine callee = image.routine(instruction.a());
        image.extras[address] = (long) callee.frameSize() << 32 | callee.entry();
        return as(
                Step.CALL,
                instruction
                        .with(Field.A, instruction.b())
                        .with(Field.B, routine.frameSize())
                        .bits());
    }
}
