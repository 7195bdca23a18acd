package mai.syntax;

import java.math.BigInteger;
import java.util.Set;
import mai.diagnostics.Span;

/** Reads the digits and the suffix of a number token. Whether the value fits its type is the checker's business. */
final class NumberLiterals {
    private static final Set<String> INTEGER_SUFFIXES =
            Set.of("", "i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64", "u");
    /** Enough for the largest float; parsing time grows with the square of the length. */
    private static final int MAX_DIGITS = 1100;

    private NumberLiterals() {}

    static Expr integer(String text, Span span, Damage damage) {
        char marker = text.length() > 1 && text.charAt(0) == '0' ? Character.toLowerCase(text.charAt(1)) : ' ';
        int radix = marker == 'x' ? 16 : marker == 'b' ? 2 : Character.isDigit(marker) || marker == '_' ? 8 : 10;
        int start = radix == 16 || radix == 2 ? 2 : 0;
        int end = start;
        while (end < text.length() && isDigit(text.charAt(end), Math.max(radix, 10))) {
            end++;
        }
        String digits = text.substring(start, end).replace("_", "");
        String suffix = text.substring(end);
        if (digits.isEmpty() || digits.length() > MAX_DIGITS) {
            damage.report(span, digits.isEmpty() ? "this number has no digits" : "this number is too long", null);
        } else if (!INTEGER_SUFFIXES.contains(suffix)) {
            damage.report(span, "unknown suffix `" + suffix + "`", "the suffixes are i8 ... u64, u, f and d");
        } else if (!allDigits(digits, radix)) {
            String hint = radix == 8 ? "a leading 0 makes a number octal" : null;
            damage.report(span, "this number has a digit that base " + radix + " lacks", hint);
        } else if (separatorsAreSound(text.substring(start, end), radix, span, damage)) {
            var value = new BigInteger(digits, radix);
            return new Expr.IntLiteral(value, radix == 10, suffix.equals("u") ? "uint" : suffix, span);
        }
        return new Expr.Invalid(span);
    }

    static Expr floating(String text, Span span, Damage damage) {
        int end = 0;
        while (end < text.length() && (isDigit(text.charAt(end), 10) || ".eE+-".indexOf(text.charAt(end)) >= 0)) {
            end++;
        }
        while (!isDigit(text.charAt(end - 1), 10)) {
            end--;
        }
        String suffix = text.substring(end);
        String digits = text.substring(0, end);
        boolean wellFormed = digits.indexOf('e') == digits.lastIndexOf('e')
                && !(digits.contains("e") && digits.contains("E"))
                && digits.indexOf('E') == digits.lastIndexOf('E');
        if (!wellFormed || !(suffix.isEmpty() || suffix.equals("f") || suffix.equals("d"))) {
            damage.report(span, "this float has an unknown suffix", "a float's suffix is f (f32) or d (f64)");
        } else if (separatorsAreSound(digits, 10, span, damage)) {
            String type = suffix.isEmpty() ? "" : suffix.equals("f") ? "f32" : "f64";
            return new Expr.FloatLiteral(digits.replace("_", ""), type, span);
        }
        return new Expr.Invalid(span);
    }

    private static boolean isDigit(char c, int radix) {
        return c == '_' || (c < 128 && Character.digit(c, radix) >= 0);
    }

    private static boolean allDigits(String digits, int radix) {
        for (int i = 0; i < digits.length(); i++) {
            if (!isDigit(digits.charAt(i), radix)) {
                return false;
            }
        }
        return true;
    }

    private static boolean separatorsAreSound(String digits, int radix, Span span, Damage damage) {
        for (int i = digits.indexOf('_'); i >= 0; i = digits.indexOf('_', i + 1)) {
            if (i == 0
                    || i == digits.length() - 1
                    || !isDigit(digits.charAt(i - 1), radix)
                    || !isDigit(digits.charAt(i + 1), radix)) {
                damage.report(span, "`_` may stand only between digits", null);
                return false;
            }
        }
        return true;
    }
}
