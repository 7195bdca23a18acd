package mai.interpreter;

import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.runtime.Arithmetic;
import mai.types.Kind;
import mai.types.Primitive;

/** The operations on numbers that are too rare for an opcode of their own. Operands and results are bits. */
final class Numbers {
    private Numbers() {}

    static long compute(Opcode opcode, long a, long b) {
        Primitive type = opcode.type;
        Operation operation = opcode.operation;
        return switch (operation) {
            case CONVERT -> type.isFloat() ? fromFloat(real(a, type), opcode.target) : toFloat(a, type, opcode.target);
            case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL -> test(operation, type, a, b) ? 1 : 0;
            default -> {
                if (type.isFloat()) {
                    yield bits(onFloats(operation, real(a, type), real(b, type)), type);
                }
                yield type.kind() == Kind.I32 ? on32Bits(opcode, (int) a, b) : on64Bits(opcode, a, b);
            }
        };
    }

    private static double real(long bits, Primitive type) {
        return type == Primitive.F32 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    }

    private static long bits(double value, Primitive type) {
        return type == Primitive.F32 ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value);
    }

    /** A double has over twice the digits of a float, so rounding its result again gives what the float operation would. */
    private static double onFloats(Operation operation, double a, double b) {
        return switch (operation) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            default -> -a;
        };
    }

    private static int on32Bits(Opcode opcode, int a, long b) {
        return switch (opcode) {
            case IDIV32 -> Arithmetic.divide(a, (int) b);
            case DIV32 -> Arithmetic.divideUnsigned(a, (int) b);
            case UMOD32 -> Arithmetic.remainderUnsigned(a, (int) b);
            case BITWISE_SHL32 -> Arithmetic.shiftLeft(a, b);
            case BITWISE_LOGIC_SHR32 -> Arithmetic.shiftRightUnsigned(a, b);
            case BITWISE_NOT32 -> ~a;
            default -> -a;
        };
    }

    private static long on64Bits(Opcode opcode, long a, long b) {
        return switch (opcode) {
            case DIV64 -> Arithmetic.divideUnsigned(a, b);
            case UMOD64 -> Arithmetic.remainderUnsigned(a, b);
            case BITWISE_NOT64 -> ~a;
            default -> -a;
        };
    }

    private static long fromFloat(double value, Primitive to) {
        return switch (to) {
            case I32 -> (int) value;
            case U32 -> Arithmetic.toU32(value);
            case INT -> (long) value;
            case UINT -> Arithmetic.toU64(value);
            default -> bits(value, to);
        };
    }

    private static long toFloat(long bits, Primitive from, Primitive to) {
        long value = from.wrap(bits);
        if (to == Primitive.F32) {
            return Float.floatToRawIntBits(from == Primitive.UINT ? Arithmetic.u64ToF32(value) : (float) value);
        }
        return Double.doubleToRawLongBits(from == Primitive.UINT ? Arithmetic.u64ToF64(value) : (double) value);
    }

    private static boolean test(Operation relation, Primitive type, long a, long b) {
        if (!type.isFloat()) {
            return holds(relation, Long.compareUnsigned(a, b));
        }
        double x = real(a, type);
        double y = real(b, type);
        return (Double.isNaN(x) || Double.isNaN(y))
                ? relation == Operation.NOT_EQUAL
                : holds(relation, x < y ? -1 : x > y ? 1 : 0);
    }

    /** Whether the relation holds between two values that compare with this sign. */
    static boolean holds(Operation relation, int order) {
        return switch (relation) {
            case EQUAL -> order == 0;
            case NOT_EQUAL -> order != 0;
            case LESS -> order < 0;
            case LESS_EQUAL -> order <= 0;
            case GREATER -> order > 0;
            default -> order >= 0;
        };
    }
}
