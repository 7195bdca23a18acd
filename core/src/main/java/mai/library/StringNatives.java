package mai.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import mai.runtime.ByteArray;
import mai.runtime.Fault;
import mai.runtime.IntArray;
import mai.runtime.Meter;
import mai.runtime.RefArray;
import mai.runtime.Sizes;
import mai.runtime.Str;
import mai.runtime.TextBuilder;
import mai.runtime.TextForm;
import mai.runtime.Thrown;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The natives of strings. */
public final class StringNatives {
    private StringNatives() {}

    public static long length(Str text) {
        return text.length;
    }

    public static int stringByte(Str text, long index) {
        if (index < 0 || index >= text.length) {
            throw outOfBounds(text, index);
        }
        return text.bytes[(int) index] & 0xFF;
    }

    private static Thrown outOfBounds(Str text, long index) {
        return Fault.INDEX.of("index " + index + " is out of bounds for length " + text.length);
    }

    public static int stringChar(Str text, int offset) {
        return text.charAt(offset);
    }

    public static int stringNext(Str text, int offset) {
        return offset + text.widthAt(offset);
    }

    public static Str stringConcat(Str a, Str b) {
        return a.concat(b);
    }

    public static boolean stringHas(Str part, Str text) {
        return text.indexOf(part, 0) >= 0;
    }

    public static Str substring(Str text, long from, long to) {
        ArrayNatives.checkRange(from, to, text.length);
        if (!text.isBoundary((int) from) || !text.isBoundary((int) to)) {
            throw Fault.INDEX.of("offset " + (text.isBoundary((int) from) ? to : from) + " is inside a character");
        }
        return text.slice((int) from, (int) to);
    }

    public static long indexOf(Str text, Str part) {
        return text.indexOf(part, 0);
    }

    public static boolean startsWith(Str text, Str prefix) {
        Meter.work(prefix.length);
        return text.hasAt(0, prefix);
    }

    public static boolean endsWith(Str text, Str suffix) {
        Meter.work(suffix.length);
        return text.hasAt(text.length - suffix.length, suffix);
    }

    public static Str trim(Str text) {
        Meter.work(text.length);
        int from = 0;
        while (from < text.length && NumberNatives.isSpace(text.charAt(from))) {
            from += text.widthAt(from);
        }
        int to = text.length;
        for (int last = to - 1; last >= from; last--) {
            if (text.isBoundary(last) && !NumberNatives.isSpace(text.charAt(last))) {
                break;
            }
            to = text.isBoundary(last) ? last : to;
        }
        return text.slice(from, to);
    }

    public static Str replace(Str text, Str old, Str replacement) {
        Meter.work(text.length);
        var out = new TextBuilder();
        int done = 0;
        for (int at = text.indexOf(old, 0); at >= 0; ) {
            out.add(text, done, at).add(replacement);
            done = at + old.length;
            at = old.length > 0 ? text.indexOf(old, done) : at < text.length ? at + text.widthAt(at) : -1;
        }
        return out.add(text, done, text.length).build();
    }

    public static Str repeat(Str text, long count) {
        if (count < 0) {
            throw Fault.ARGUMENT.of("cannot repeat a string " + count + " times");
        }
        var bytes = new byte[text.length == 0 ? 0 : Sizes.checked((long) Sizes.checked(count) * text.length)];
        System.arraycopy(text.bytes, 0, bytes, 0, Math.min(text.length, bytes.length));
        for (int done = text.length; done < bytes.length; done += Math.min(done, bytes.length - done)) {
            System.arraycopy(bytes, 0, bytes, done, Math.min(done, bytes.length - done));
        }
        return new Str(bytes);
    }

    public static Str toUpper(Str text) {
        return LetterCase.upper(text);
    }

    public static Str toLower(Str text) {
        return LetterCase.lower(text);
    }

    public static RefArray split(Type.Builtin type, Str text, Str separator) {
        Meter.work(text.length);
        var pieces = new RefArray(type, new Object[8], 0);
        if (separator.length == 0) {
            for (int at = 0; at < text.length; at += text.widthAt(at)) {
                pieces.add(text.slice(at, at + text.widthAt(at)));
            }
            return pieces;
        }
        int from = 0;
        for (int at = text.indexOf(separator, 0); at >= 0; at = text.indexOf(separator, from)) {
            pieces.add(text.slice(from, at));
            from = at + separator.length;
        }
        pieces.add(text.slice(from, text.length));
        return pieces;
    }

    public static Str stringPadding(Str text, long width, int fill) {
        return repeat(new TextBuilder().addChar(fill).build(), Math.max(0, Math.max(width, 0) - text.charCount()));
    }

    public static ByteArray toBytes(Type.Builtin type, Str text) {
        Meter.work(text.length);
        return new ByteArray(type, Arrays.copyOf(text.bytes, text.length), text.length);
    }

    public static IntArray toChars(Type.Builtin type, Str text) {
        int[] chars = new int[text.charCount()];
        for (int i = 0, at = 0; i < chars.length; i++, at += text.widthAt(at)) {
            chars[i] = text.charAt(at);
        }
        return new IntArray(type, chars, chars.length);
    }

    public static Str fromBytes(ByteArray array) {
        Meter.work(array.length);
        byte[] bytes = Arrays.copyOf(array.data, array.length);
        int invalid = firstInvalid(bytes);
        if (invalid >= 0) {
            throw Fault.ARGUMENT.of("the byte at index " + invalid + " is not valid UTF-8");
        }
        return new Str(bytes);
    }

    /** The index at which the bytes stop being UTF-8, or -1. */
    static int firstInvalid(byte[] bytes) {
        int ascii = 0;
        while (ascii < bytes.length && bytes[ascii] >= 0) {
            ascii++;
        }
        if (ascii == bytes.length) {
            return -1;
        }
        ByteBuffer rest = ByteBuffer.wrap(bytes, ascii, bytes.length - ascii);
        CharBuffer scratch = CharBuffer.allocate(Math.min(rest.remaining(), 4096));
        CharsetDecoder decoder = UTF_8.newDecoder();
        while (rest.hasRemaining()) {
            if (decoder.decode(rest, scratch.clear(), true).isError()) {
                return rest.position();
            }
        }
        return -1;
    }

    public static long toInt(Str text) {
        Meter.work(text.length);
        if (!(toIntOrNil(text) instanceof Long value)) {
            throw Fault.ARGUMENT.of(TextForm.brief(text) + " is not an int");
        }
        return value;
    }

    public static @Nullable Object toIntOrNil(Str text) {
        Meter.work(text.length);
        int start = afterSign(text, 0);
        if (start == text.length) {
            return null;
        }
        long negative = 0; // The least value has no positive twin.
        for (int i = start; i < text.length; i++) {
            int digit = text.bytes[i] - '0';
            if (digit < 0 || digit > 9 || negative < Long.MIN_VALUE / 10 || negative * 10 < Long.MIN_VALUE + digit) {
                return null;
            }
            negative = negative * 10 - digit;
        }
        if (text.bytes[0] == '-') {
            return negative;
        }
        return negative == Long.MIN_VALUE ? null : -negative;
    }

    public static double toF64(Str text) {
        Meter.work(text.length);
        if (!(toF64OrNil(text) instanceof Double value)) {
            throw Fault.ARGUMENT.of(TextForm.brief(text) + " is not a number");
        }
        return value;
    }

    public static @Nullable Object toF64OrNil(Str text) {
        Meter.work(text.length);
        int start = afterSign(text, 0);
        int point = afterDigits(text, start);
        int end = point < text.length && text.bytes[point] == '.' ? afterDigits(text, point + 1) : point;
        if (point == start && end <= point + 1) {
            return null;
        }
        if (end < text.length && (text.bytes[end] | ' ') == 'e') {
            int digits = afterSign(text, end + 1);
            end = afterDigits(text, digits) > digits ? afterDigits(text, digits) : end;
        }
        return end == text.length ? Double.valueOf(text.toString()) : null;
    }

    private static int afterSign(Str text, int at) {
        return at < text.length && (text.bytes[at] == '-' || text.bytes[at] == '+') ? at + 1 : at;
    }

    private static int afterDigits(Str text, int from) {
        int at = from;
        while (at < text.length && text.bytes[at] >= '0' && text.bytes[at] <= '9') {
            at++;
        }
        return at;
    }
}
