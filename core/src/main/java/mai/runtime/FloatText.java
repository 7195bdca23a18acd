package mai.runtime;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes a float with the shortest digits that read back as the same value. */
public final class FloatText {
    private FloatText() {}

    public static String of(double value) {
        // Java never gives fewer than two digits, which matters only for the few values that have almost no bits.
        if (value != 0 && Math.abs(value) < Double.MIN_NORMAL && oneDigit(value).doubleValue() == value) {
            return layOut(oneDigit(value).toString());
        }
        return layOut(Double.toString(value));
    }

    public static String of(float value) {
        if (value != 0 && Math.abs(value) < Float.MIN_NORMAL && oneDigit(value).floatValue() == value) {
            return layOut(oneDigit(value).toString());
        }
        return layOut(Float.toString(value));
    }

    private static BigDecimal oneDigit(double value) {
        return new BigDecimal(value).round(new MathContext(1));
    }

    /** Java goes over to an exponent outside 1e-3 to 1e7, and Mai only outside 1e-4 to 1e16. */
    private static String layOut(String java) {
        int mark = java.indexOf('E');
        if (mark < 0) {
            return java;
        }
        int exponent = Integer.parseInt(java, mark + 1, java.length(), 10);
        if (exponent >= -4 && exponent < 16) {
            return withFraction(new BigDecimal(java).stripTrailingZeros().toPlainString());
        }
        return withFraction(java.substring(0, mark)) + "e" + exponent;
    }

    private static String withFraction(String digits) {
        return digits.indexOf('.') < 0 ? digits + ".0" : digits;
    }
}
