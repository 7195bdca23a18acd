package mai.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.HexFormat;
import mai.runtime.Scalar;
import mai.runtime.Str;
import mai.runtime.TextBuilder;
import mai.runtime.TextForm;
import mai.runtime.Thrown;
import mai.types.Primitive;
import org.jspecify.annotations.Nullable;

/** Reads the tokens of JSON straight from UTF-8. Lines and columns are counted only for an error. */
final class JsonScanner {
    static final int END = -1;
    private static final Str MARK = Str.of("\uFEFF");

    /** So many digits fit a {@code long}. */
    private static final int SAFE_DIGITS = 18;

    /** The powers of ten that a {@code double} holds exactly. */
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };

    final JsonPath path = new JsonPath();
    private final Str text;
    private final byte[] bytes;
    private final int start;
    private final int end;
    private int at;

    /** The digits of the number being read, as far as they fit. */
    private long mantissa;

    JsonScanner(Str text) {
        this.text = text;
        this.bytes = text.bytes;
        this.end = text.length;
        this.start = text.hasAt(0, MARK) ? MARK.length : 0;
        this.at = start;
    }

    int offset() {
        return at;
    }

    String textFrom(int from) {
        return new String(bytes, from, at - from, UTF_8);
    }

    /** Skips white space, and gives the next byte. */
    int peek() {
        for (; at < end; at++) {
            int next = bytes[at] & 0xFF;
            if (next > ' ' || (next != ' ' && next != '\n' && next != '\t' && next != '\r')) {
                return next;
            }
        }
        return END;
    }

    private int current() {
        return at < end ? bytes[at] : END;
    }

    void expectEnd() {
        if (peek() != END) {
            throw expected("the end of the text");
        }
    }

    /** Takes the bracket that {@link #peek} gave, and tells whether an item follows. */
    boolean open(char closer) {
        if (!path.enter()) {
            throw error(at, "nested more than " + JsonPath.MAX_DEPTH + " deep");
        }
        at++;
        return !closes(closer);
    }

    /** After an item, tells whether another follows. */
    boolean more(char closer) {
        path.between();
        if (peek() == ',') {
            at++;
            return true;
        }
        if (closes(closer)) {
            return false;
        }
        throw expected("`,` or `" + closer + "`");
    }

    private boolean closes(char closer) {
        if (peek() != closer) {
            return false;
        }
        at++;
        path.leave();
        return true;
    }

    /** Reads a key and its colon. A likely key, which must need no escapes, is given back if it stands here. */
    Str key(@Nullable Str likely) {
        if (peek() != '"') {
            throw expected("a key in double quotes");
        }
        Str key;
        if (likely != null
                && likely.length < end - at - 1
                && bytes[at + 1 + likely.length] == '"'
                && text.hasAt(at + 1, likely)) {
            key = likely;
            at += likely.length + 2;
        } else {
            key = string();
        }
        path.at(key);
        if (peek() != ':') {
            throw expected("`:`");
        }
        at++;
        return key;
    }

    static boolean isPlain(byte unit) {
        return unit != '"' && unit != '\\' && (unit & 0xE0) != 0;
    }

    private int plainEnd(int from) {
        int to = from;
        while (to < end && isPlain(bytes[to])) {
            to++;
        }
        return to;
    }

    Str string() {
        int from = at + 1;
        at = plainEnd(from);
        return current() == '"' ? text.slice(from, at++) : escapedString(from);
    }

    private Str escapedString(int from) {
        var built = new TextBuilder().add(text, from, at);
        while (current() != '"') {
            if (current() != '\\') {
                throw at == end
                        ? error(from - 1, "the string is never closed")
                        : error(at, "a control character in a string must be escaped");
            }
            built.addChar(escape());
            int plain = at;
            at = plainEnd(plain);
            built.add(text, plain, at);
        }
        at++;
        return built.build();
    }

    private int escape() {
        int backslash = at++;
        int simple = "\"\\/bfnrt".indexOf(current());
        if (simple >= 0) {
            at++;
            return "\"\\/\b\f\n\r\t".charAt(simple);
        }
        char unit = codeUnit();
        if (Character.isHighSurrogate(unit) && current() == '\\' && at + 1 < end && bytes[at + 1] == 'u') {
            at++;
            char low = codeUnit();
            if (Character.isLowSurrogate(low)) {
                return Character.toCodePoint(unit, low);
            }
        }
        if (Character.isSurrogate(unit)) {
            throw error(backslash, "half of a surrogate pair is no character");
        }
        return unit;
    }

    private char codeUnit() {
        if (current() != 'u') {
            throw expected("an escape");
        }
        at++;
        int unit = 0;
        for (int i = 0; i < 4; i++) {
            if (!HexFormat.isHexDigit(current())) {
                throw expected("a hexadecimal digit");
            }
            unit = 16 * unit + HexFormat.fromHexDigit(bytes[at++]);
        }
        return (char) unit;
    }

    void word(String word) {
        for (int i = 0; i < word.length(); i++, at++) {
            if (current() != word.charAt(i)) {
                throw expected("`" + word + "`");
            }
        }
    }

    /** A boxed {@code int}, {@code uint} or {@code f64}. */
    Object number() {
        int from = at;
        boolean negative = current() == '-';
        at += negative ? 1 : 0;
        mantissa = 0;
        int first = current();
        int whole = digits();
        if (first == '0' && whole > 1) {
            throw error(from, "a number cannot start with 0");
        }
        int fraction = 0;
        if (current() == '.') {
            at++;
            fraction = digits();
        }
        if (current() == 'e' || current() == 'E') {
            at++;
            at += current() == '+' || current() == '-' ? 1 : 0;
            digits();
            return inexact(from);
        }
        if (fraction == 0) {
            return whole <= SAFE_DIGITS ? Long.valueOf(negative ? -mantissa : mantissa) : large(from);
        }
        if (whole + fraction > SAFE_DIGITS || mantissa >= 1L << 53) {
            return inexact(from);
        }
        // Both operands are exact, so the one rounding of the division gives the nearest value.
        double size = mantissa / POWERS[fraction];
        return negative ? -size : size;
    }

    private int digits() {
        int from = at;
        while (at < end && bytes[at] >= '0' && bytes[at] <= '9') {
            mantissa = 10 * mantissa + (bytes[at++] - '0');
        }
        if (at == from) {
            throw expected("a digit");
        }
        return at - from;
    }

    private Object large(int from) {
        if (at - from <= SAFE_DIGITS + 2) {
            var value = new BigInteger(textFrom(from));
            if (value.bitLength() < Long.SIZE) {
                return value.longValue();
            }
            if (value.bitLength() == Long.SIZE && value.signum() > 0) {
                return new Scalar(Primitive.UINT, value.longValue());
            }
        }
        return inexact(from);
    }

    private Object inexact(int from) {
        double value = Double.parseDouble(textFrom(from));
        if (Double.isInfinite(value)) {
            throw error(from, "the number is too large for an `f64`");
        }
        return value;
    }

    Thrown expected(String what) {
        String found = at == end ? "the end of the text" : TextForm.quoted(new Scalar(Primitive.CHAR, text.charAt(at)));
        return error(at, "expected " + what + ", found " + found);
    }

    Thrown error(int offset, String problem) {
        int line = 1;
        int column = 1;
        for (int i = start; i < offset; i++) {
            if (bytes[i] == '\n') {
                line++;
                column = 1;
            } else if (text.isBoundary(i)) {
                column++;
            }
        }
        return path.error(problem, "line " + line + ", column " + column + ", ");
    }
}
