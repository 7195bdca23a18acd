package mai.runtime;

/** The operations on numbers whose meaning in Mai differs from Java's. Both engines call these. */
public final class Arithmetic {
    private static final double TWO_TO_63 = 0x1p63;

    private Arithmetic() {}

    private static void checkDivisor(boolean isZero) {
        if (isZero) {
            throw Fault.DIVIDE_BY_ZERO.of("division by zero");
        }
    }

    public static int divide(int a, int b) {
        checkDivisor(b == 0);
        return a / b;
    }

    public static long divide(long a, long b) {
        checkDivisor(b == 0);
        return a / b;
    }

    public static int remainder(int a, int b) {
        checkDivisor(b == 0);
        return a % b;
    }

    public static long remainder(long a, long b) {
        checkDivisor(b == 0);
        return a % b;
    }

    public static int divideUnsigned(int a, int b) {
        checkDivisor(b == 0);
        return Integer.divideUnsigned(a, b);
    }

    public static long divideUnsigned(long a, long b) {
        checkDivisor(b == 0);
        return Long.divideUnsigned(a, b);
    }

    public static int remainderUnsigned(int a, int b) {
        checkDivisor(b == 0);
        return Integer.remainderUnsigned(a, b);
    }

    public static long remainderUnsigned(long a, long b) {
        checkDivisor(b == 0);
        return Long.remainderUnsigned(a, b);
    }

    /** Whether the count leaves any bit of a value this wide. */
    private static boolean within(long count, int width) {
        if (count < 0) {
            throw negativeCount(count);
        }
        return count < width;
    }

    private static Thrown negativeCount(long count) {
        return Fault.ARGUMENT.of("the shift count " + count + " is negative");
    }

    public static int shiftLeft(int value, long count) {
        return within(count, 32) ? value << count : 0;
    }

    public static long shiftLeft(long value, long count) {
        return within(count, 64) ? value << count : 0;
    }

    public static int shiftRight(int value, long count) {
        return within(count, 32) ? value >> count : value >> 31;
    }

    public static long shiftRight(long value, long count) {
        return within(count, 64) ? value >> count : value >> 63;
    }

    public static int shiftRightUnsigned(int value, long count) {
        return within(count, 32) ? value >>> count : 0;
    }

    public static long shiftRightUnsigned(long value, long count) {
        return within(count, 64) ? value >>> count : 0;
    }

    public static int toU32(double value) {
        return (int) Math.clamp((long) value, 0, 0xFFFFFFFFL);
    }

    public static long toU64(double value) {
        return value >= TWO_TO_63 ? (long) (value - TWO_TO_63) | Long.MIN_VALUE : Math.max(0, (long) value);
    }

    /** Halving keeps the lost bit in the lowest place, so that the result is rounded only once. */
    public static double u64ToF64(long bits) {
        return bits >= 0 ? (double) bits : (double) ((bits >>> 1) | (bits & 1)) * 2;
    }

    public static float u64ToF32(long bits) {
        return bits >= 0 ? (float) bits : (float) ((bits >>> 1) | (bits & 1)) * 2;
    }
}
