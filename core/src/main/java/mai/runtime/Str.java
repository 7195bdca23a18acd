package mai.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A string: the first {@code length} of its bytes, which are valid UTF-8 and never change.
 *
 * <p>A long result of {@code +} gets spare bytes, marked with a value that UTF-8 never uses. The first string that is
 * joined onto it claims them, so building a string by {@code s += ...} takes linear time.
 */
public final class Str implements Comparable<Str> {
    public static final Str EMPTY = new Str(new byte[0]);

    private static final byte UNCLAIMED = (byte) 0xFF;
    private static final int LEAST_WITH_SPARE = 256;
    /** Unknown to a program's users, so that they cannot pick keys that all collide. */
    private static final long SEED = System.nanoTime();

    /** Nobody may write to these. */
    public final byte[] bytes;

    public final int length;
    private int hash;

    /** Takes over bytes that are valid UTF-8. */
    public Str(byte[] bytes) {
        this.bytes = bytes;
        this.length = bytes.length;
        Meter.made(bytes, 40L + bytes.length);
    }

    private Str(byte[] bytes, int length) {
        this.bytes = bytes;
        this.length = length;
        Meter.made(this, 24);
    }

    public static Str of(String text) {
        return new Str(text.getBytes(UTF_8));
    }

    /** The bytes between two offsets that are not inside a character. */
    public Str slice(int from, int to) {
        Meter.work(to - from);
        return to - from == length ? this : from == to ? EMPTY : new Str(Arrays.copyOfRange(bytes, from, to));
    }

    public Str concat(Str tail) {
        if (length == 0 || tail.length == 0) {
            return length == 0 ? tail : this;
        }
        int total = Sizes.fitting((long) length + tail.length);
        Meter.work(tail.length);
        if (total <= bytes.length && claim(tail)) {
            return new Str(bytes, total);
        }
        int capacity = length < LEAST_WITH_SPARE || length < tail.length ? total : Sizes.grown(length, total);
        Meter.reserve(total);
        byte[] joined = Arrays.copyOf(bytes, capacity);
        Meter.made(joined, 16L + capacity);
        System.arraycopy(tail.bytes, 0, joined, length, tail.length);
        Arrays.fill(joined, total, capacity, UNCLAIMED);
        return new Str(joined, total);
    }

    private boolean claim(Str tail) {
        synchronized (bytes) {
            boolean free = bytes[length] == UNCLAIMED;
            if (free) {
                System.arraycopy(tail.bytes, 0, bytes, length, tail.length);
            }
            return free;
        }
    }

    public boolean isBoundary(int offset) {
        return offset == length || (bytes[offset] & 0xC0) != 0x80;
    }

    /** The char that starts at the offset. */
    public int charAt(int offset) {
        int first = bytes[offset];
        if (first >= 0) {
            return first;
        }
        int width = widthAt(offset);
        int value = first & (0x7F >> width);
        for (int i = 1; i < width; i++) {
            value = (value << 6) | (bytes[offset + i] & 0x3F);
        }
        return value;
    }

    public int widthAt(int offset) {
        int first = bytes[offset];
        return first >= 0 ? 1 : Integer.numberOfLeadingZeros(~first << 24);
    }

    public int charCount() {
        Meter.work(length);
        int count = 0;
        for (int i = 0; i < length; i++) {
            count += (bytes[i] & 0xC0) != 0x80 ? 1 : 0;
        }
        return count;
    }

    public boolean hasAt(int offset, Str part) {
        return offset >= 0
                && part.length <= length - offset
                && Arrays.equals(bytes, offset, offset + part.length, part.bytes, 0, part.length);
    }

    /** The first offset from {@code from} on at which the part stands, or -1. */
    public int indexOf(Str part, int from) {
        int found = search(part, from);
        Meter.work((found < 0 ? length : found + part.length) - from);
        return found;
    }

    private int search(Str part, int from) {
        if (part.length == 0) {
            return from;
        }
        byte first = part.bytes[0];
        long compared = 0;
        for (int i = from; i <= length - part.length; i++) {
            if (bytes[i] != first) {
                continue;
            }
            if (part.length == 1 || hasAt(i, part)) {
                return i;
            }
            compared += part.length;
            if (compared > 64L * (i - from + part.length)) {
                return indexInLinearTime(part, i);
            }
        }
        return -1;
    }

    /** Knuth, Morris and Pratt's search, for a long part that keeps almost matching. */
    private int indexInLinearTime(Str part, int from) {
        int[] border = new int[part.length + 1];
        border[0] = -1;
        for (int i = 0, k = -1; i < part.length; border[++i] = ++k) {
            while (k >= 0 && part.bytes[k] != part.bytes[i]) {
                k = border[k];
            }
        }
        for (int i = from, k = 0; i < length; i++) {
            while (k >= 0 && part.bytes[k] != bytes[i]) {
                k = border[k];
            }
            if (++k == part.length) {
                return i + 1 - k;
            }
        }
        return -1;
    }

    public boolean sameText(Str other) {
        Meter.work(length == other.length ? length : 0);
        return sameBytes(other);
    }

    boolean sameBytes(Str other) {
        return length == other.length && Arrays.equals(bytes, 0, length, other.bytes, 0, length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Str text && sameText(text);
    }

    @Override
    public int hashCode() {
        int known = hash;
        if (known == 0) {
            long state = SEED;
            for (int i = 0; i < length; i++) {
                state = Long.rotateLeft((state ^ bytes[i]) * Values.GOLDEN, 29);
            }
            known = (int) (state ^ (state >>> 32));
            hash = known;
        }
        return known;
    }

    /** As {@link #toString}, for a built-in that must pay for the copy. */
    public String meteredText() {
        Meter.work(length);
        return toString();
    }

    /** UTF-8 bytes sort as their code points do. */
    @Override
    public int compareTo(Str other) {
        Meter.work(Math.min(length, other.length));
        return Arrays.compareUnsigned(bytes, 0, length, other.bytes, 0, other.length);
    }

    @Override
    public String toString() {
        return new String(bytes, 0, length, UTF_8);
    }
}
