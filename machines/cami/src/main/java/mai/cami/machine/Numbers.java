package mai.cami.machine;

import mai.cami.code.Kind;
import mai.cami.code.Opcode;

/** C's arithmetic, on values held as {@link Kind#wrap} describes. */
final class Numbers {
    private Numbers() {}

    static int promote(int kind) {
        return Math.max(kind, Kind.I32);
    }

    /** The usual arithmetic conversions. Kinds are numbered so that the greater one wins. */
    static int common(int left, int right) {
        return promote(Math.max(left, right));
    }

    static long convert(int from, long bits, int to) {
        if (to == Kind.BOOL) {
            return isZero(from, bits) ? 0 : 1;
        }
        if (Kind.isInteger(from)) {
            return Kind.isInteger(to) ? Kind.wrap(to, bits) : toFloat(bits, from == Kind.U64 && bits < 0, to);
        }
        double value = real(from, bits);
        if (Kind.isInteger(to)) {
            return truncate(value, to);
        }
        double magnitude = Math.abs(value);
        if (from == Kind.F64
                && to == Kind.F32
                && (magnitude > Float.MAX_VALUE || (value != 0 && magnitude < Float.MIN_NORMAL))) {
            throw Stop.undefined(17, value + " is outside the range of f32");
        }
        return bitsOf(to, value);
    }

    /** A value with the top bit set is halved first; the bit shifted out stays, to break ties. */
    private static long toFloat(long bits, boolean topBit, int to) {
        long value = topBit ? (bits >>> 1) | (bits & 1) : bits;
        double rounded = to == Kind.F32 ? (double) (float) value : (double) value;
        return bitsOf(to, topBit ? rounded * 2 : rounded);
    }

    private static long truncate(double value, int to) {
        double whole = value < 0 ? Math.ceil(value) : Math.floor(value);
        double limit = Math.scalb(1.0, 8 * Kind.size(to) - (Kind.isSigned(to) ? 1 : 0));
        if (whole < limit && whole >= (Kind.isSigned(to) ? -limit : 0)) {
            return whole < 0x1p63 ? (long) whole : (long) (whole - 0x1p63) | Long.MIN_VALUE;
        }
        throw Stop.undefined(16, value + " does not fit " + Kind.name(to));
    }

    static boolean isZero(int kind, long bits) {
        return Kind.isInteger(kind) ? bits == 0 : real(kind, bits) == 0;
    }

    private static double real(int kind, long bits) {
        return kind == Kind.F32 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    }

    private static long bitsOf(int kind, double value) {
        return kind == Kind.F32 ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value);
    }

    static long negate(int kind, long bits) {
        if (!Kind.isInteger(kind)) {
            return bitsOf(kind, -real(kind, bits));
        }
        return subtract(kind, 0, bits);
    }

    static boolean isComparison(Opcode opcode) {
        return opcode.compareTo(Opcode.SL) >= 0 && opcode.compareTo(Opcode.SNE) <= 0;
    }

    static boolean holds(Opcode comparison, int order) {
        return switch (comparison) {
            case SL -> order < 0;
            case SLE -> order <= 0;
            case SG -> order > 0;
            case SGE -> order >= 0;
            case SEQ -> order == 0;
            default -> order != 0;
        };
    }

    /** Exactly -1, 0 or 1. */
    static int order(int kind, long left, long right) {
        return left == right ? 0 : (kind == Kind.U64 ? Long.compareUnsigned(left, right) < 0 : left < right) ? -1 : 1;
    }

    /** Any binary operator but a shift, on two values that already have their common kind. */
    static long apply(Opcode opcode, int kind, long left, long right) {
        if (!Kind.isInteger(kind)) {
            return applyReal(opcode, kind, real(kind, left), real(kind, right));
        }
        return switch (opcode) {
            case ADD -> add(kind, left, right);
            case SUB -> subtract(kind, left, right);
            case MUL -> multiply(kind, left, right);
            case DIV -> divide(kind, left, right);
            case MOD -> remainder(kind, left, right);
            case AND -> left & right;
            case OR -> left | right;
            case XOR -> left ^ right;
            default -> holds(opcode, order(kind, left, right)) ? 1 : 0;
        };
    }

    /** f64 is wide enough that computing an f32 operation in it and rounding again gives the exact f32 result. */
    private static long applyReal(Opcode opcode, int kind, double left, double right) {
        if (isComparison(opcode)) {
            boolean unordered = Double.isNaN(left) || Double.isNaN(right);
            return (unordered ? opcode == Opcode.SNE : holds(opcode, Double.compare(left + 0.0, right + 0.0))) ? 1 : 0;
        }
        if (right == 0 && (opcode == Opcode.DIV || opcode == Opcode.MOD)) {
            throw Stop.undefined(41, "division of " + left + " by zero");
        }
        return bitsOf(
                kind,
                switch (opcode) {
                    case ADD -> left + right;
                    case SUB -> left - right;
                    case MUL -> left * right;
                    case DIV -> left / right;
                    default -> throw Stop.fault("`" + opcode.word() + "` needs integers, not " + Kind.name(kind));
                });
    }

    static long add(int kind, long left, long right) {
        long sum = left + right;
        if (kind == Kind.I32 ? sum != (int) sum : kind == Kind.I64 && ((left ^ sum) & (right ^ sum)) < 0) {
            throw overflow(35, kind, left, " + ", right);
        }
        return narrow(kind, sum);
    }

    static long subtract(int kind, long left, long right) {
        long rest = left - right;
        if (kind == Kind.I32 ? rest != (int) rest : kind == Kind.I64 && ((left ^ right) & (left ^ rest)) < 0) {
            throw overflow(35, kind, left, " - ", right);
        }
        return narrow(kind, rest);
    }

    static long multiply(int kind, long left, long right) {
        long product = left * right;
        if (kind == Kind.I32
                ? product != (int) product
                : kind == Kind.I64 && Math.multiplyHigh(left, right) != product >> 63) {
            throw overflow(35, kind, left, " * ", right);
        }
        return narrow(kind, product);
    }

    static long divide(int kind, long left, long right) {
        checkDivision(kind, left, " / ", right);
        return kind == Kind.U64 ? Long.divideUnsigned(left, right) : left / right;
    }

    static long remainder(int kind, long left, long right) {
        checkDivision(kind, left, " % ", right);
        return kind == Kind.U64 ? Long.remainderUnsigned(left, right) : left % right;
    }

    private static void checkDivision(int kind, long left, String operator, long right) {
        if (right == 0) {
            throw Stop.undefined(41, "division by zero: " + show(kind, left) + operator + "0");
        }
        if (right == -1 && kind != Kind.U64 && left == (kind == Kind.I32 ? Integer.MIN_VALUE : Long.MIN_VALUE)) {
            throw overflow(42, kind, left, operator, right);
        }
    }

    static long shift(boolean leftwards, int kind, long value, int countKind, long count) {
        int width = kind >= Kind.I64 ? 64 : 32;
        if (count < 0 || count >= width) {
            throw Stop.undefined(
                    48,
                    Kind.name(kind) + " is shifted by " + show(countKind, count) + ", but the count must be from 0 to "
                            + (width - 1));
        }
        if (!leftwards) {
            return kind == Kind.U64 ? value >>> count : value >> count;
        }
        if (Kind.isSigned(kind) && value < 0) {
            throw Stop.undefined(49, "left shift of a negative value: " + value + " << " + count);
        }
        if (Kind.isSigned(kind) && value >> (width - 1 - count) != 0) {
            throw overflow(49, kind, value, " << ", count);
        }
        return narrow(kind, value << count);
    }

    private static long narrow(int kind, long bits) {
        return kind == Kind.U32 ? bits & 0xFFFF_FFFFL : bits;
    }

    private static Stop overflow(int number, int kind, long left, String operator, long right) {
        return Stop.undefined(
                number, "signed overflow: " + left + operator + right + " does not fit " + Kind.name(kind));
    }

    static String show(int kind, long bits) {
        if (!Kind.isInteger(kind)) {
            return Double.toString(real(kind, bits));
        }
        return kind == Kind.U64 ? Long.toUnsignedString(bits) : Long.toString(bits);
    }
}
