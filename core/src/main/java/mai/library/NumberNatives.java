package mai.library;

import java.math.BigInteger;
import mai.runtime.Fault;
import mai.runtime.FloatText;
import mai.runtime.Str;

/** The methods of numbers and chars. */
public final class NumberNatives {
    /** No float has more digits after the point. */
    private static final int MAX_DIGITS = 1100;

    private NumberNatives() {}

    public static Str toRadix(long value, long base) {
        return Str.of(Long.toString(value, radix(base)));
    }

    public static Str toUnsignedRadix(long value, long base) {
        return Str.of(Long.toUnsignedString(value, radix(base)));
    }

    private static int radix(long base) {
        if (base < Character.MIN_RADIX || base > Character.MAX_RADIX) {
            throw Fault.ARGUMENT.of("the base must be from 2 to 36, not " + base);
        }
        return (int) base;
    }

    public static Str toFixed(double value, long digits) {
        if (digits < 0 || digits > MAX_DIGITS) {
            throw Fault.ARGUMENT.of("the number of digits must be from 0 to " + MAX_DIGITS + ", not " + digits);
        }
        if (!Double.isFinite(value)) {
            return Str.of(FloatText.of(value));
        }
        String scaled = timesPowerOfTen(Math.abs(value), (int) digits).toString();
        String padded = "0".repeat(Math.max(0, (int) digits + 1 - scaled.length())) + scaled;
        int point = padded.length() - (int) digits;
        String magnitude = digits == 0 ? padded : padded.substring(0, point) + "." + padded.substring(point);
        return Str.of(Math.copySign(1, value) < 0 ? "-" + magnitude : magnitude);
    }

    /** The exact product, rounded half to even. BigDecimal would do it, but takes a long time to initialise. */
    private static BigInteger timesPowerOfTen(double value, int power) {
        int exponent = Math.getExponent(value) - (Double.PRECISION - 1);
        BigInteger product =
                BigInteger.valueOf((long) Math.scalb(value, -exponent)).multiply(BigInteger.TEN.pow(power));
        BigInteger floor = product.shiftLeft(exponent);
        int half = -exponent - 1;
        boolean roundsUp = half >= 0 && product.testBit(half) && (product.getLowestSetBit() < half || floor.testBit(0));
        return roundsUp ? floor.add(BigInteger.ONE) : floor;
    }

    public static boolean isDigit(int c) {
        return Character.isDigit(c);
    }

    public static boolean isLetter(int c) {
        return Character.isLetter(c);
    }

    /** Unicode's White_Space. */
    public static boolean isSpace(int c) {
        return (c >= '\t' && c <= '\r') || c == ' ' || (c >= 0x85 && (c == 0x85 || Character.isSpaceChar(c)));
    }
}
