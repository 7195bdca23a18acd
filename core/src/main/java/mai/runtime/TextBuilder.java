package mai.runtime;

import java.util.Arrays;
import mai.types.Primitive;
import org.jspecify.annotations.Nullable;

/** Builds a string from the text forms of values, straight in UTF-8. */
public final class TextBuilder {
    private static final int REPLACEMENT = 0xFFFD;

    private byte[] bytes = new byte[32];
    private int length;

    public int length() {
        return length;
    }

    public void clear() {
        length = 0;
    }

    private void reserve(int count) {
        if (count > bytes.length - length) {
            bytes = Arrays.copyOf(bytes, Sizes.grown(bytes.length, (long) length + count + 16));
            Meter.made(bytes, bytes.length);
        }
    }

    public TextBuilder add(Str text) {
        return add(text, 0, text.length);
    }

    public TextBuilder add(Str text, int from, int to) {
        reserve(to - from);
        System.arraycopy(text.bytes, from, bytes, length, to - from);
        length += to - from;
        return this;
    }

    public TextBuilder add(String text) {
        return add(Str.of(text));
    }

    public TextBuilder addChar(int value) {
        reserve(4);
        if (value >= 0 && value < 0x80) {
            bytes[length++] = (byte) value;
            return this;
        }
        int c = isScalar(value) ? value : REPLACEMENT;
        int following = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
        bytes[length++] = (byte) ((0xFF80 >> following) | (c >> (6 * following)));
        for (int shift = 6 * (following - 1); shift >= 0; shift -= 6) {
            bytes[length++] = (byte) (0x80 | ((c >> shift) & 0x3F));
        }
        return this;
    }

    public static boolean isScalar(long value) {
        return value >= 0
                && value <= Character.MAX_CODE_POINT
                && (value < Character.MIN_SURROGATE || value > Character.MAX_SURROGATE);
    }

    public TextBuilder add(long value) {
        reserve(20);
        if (value < 0) {
            bytes[length++] = '-';
        }
        long negative = value < 0 ? value : -value; // The least value has no positive twin.
        int digits = 1;
        for (long limit = -10; digits < 19 && negative <= limit; limit *= 10) {
            digits++;
        }
        length += digits;
        for (int at = length - 1; at >= length - digits; at--) {
            bytes[at] = (byte) ('0' - negative % 10);
            negative /= 10;
        }
        return this;
    }

    /** Adds a number, a char or a bool, given by its {@link Boxing bits}. */
    public TextBuilder add(long bits, Primitive type) {
        return switch (type) {
            case BOOL -> add(bits != 0 ? "true" : "false");
            case CHAR -> addChar((int) bits);
            case F32 -> add(FloatText.of(Float.intBitsToFloat((int) bits)));
            case F64 -> add(FloatText.of(Double.longBitsToDouble(bits)));
            case UINT -> bits >= 0 ? add(bits) : add(Long.toUnsignedString(bits));
            default -> add(type.wrap(bits));
        };
    }

    /** Adds the text form of any value. */
    public TextBuilder addValue(@Nullable Object value) {
        if (value instanceof Str text) {
            return add(text);
        }
        if (value instanceof Long number) {
            return add(number.longValue());
        }
        try {
            new TextForm(this).write(value, false);
        } catch (StackOverflowError overflow) {
            throw Thrown.tooDeep(overflow);
        }
        return this;
    }

    public Str build() {
        Meter.work(length);
        return new Str(Arrays.copyOf(bytes, length));
    }

    public void writeTo(Output output) {
        Meter.work(length);
        output.write(bytes, length);
    }
}
