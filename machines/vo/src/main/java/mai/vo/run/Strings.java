package mai.vo.run;

/**
 * Immutable strings of bytes. Nil is the empty string, and a slice shares the bytes of its owner.
 *
 * <pre>| header | owner, length | address of the first byte | bytes, eight to a word, if it is its own owner |</pre>
 */
final class Strings {
    private static final int START = 2;
    private static final int BYTES = 3;
    private static final int REPLACEMENT = 0xFFFD;

    private final Heap heap;

    Strings(Heap heap) {
        this.heap = heap;
    }

    static int owner(long[] words, int address) {
        return (int) (words[address + 1] >>> 32);
    }

    int length(long string) {
        return string == 0 ? 0 : (int) heap.words[heap.address(string, Heap.STRING) + 1];
    }

    /** Here and in the other private methods, {@link #length} has checked the reference. */
    private long start(long string) {
        return string == 0 ? 0 : heap.words[(int) string + START];
    }

    private int byteAt(long position) {
        return (int) (heap.words[(int) (position >>> 3)] >>> (position << 3)) & 0xFF;
    }

    /** The next eight bytes, or as many as are {@code left}, with the first in the low bits. */
    private long chunk(long position, int left) {
        int word = (int) (position >>> 3);
        int skipped = (int) position & 7;
        long bits = heap.words[word] >>> (8 * skipped);
        if (skipped > 0 && left > 8 - skipped) {
            bits |= heap.words[word + 1] << (64 - 8 * skipped);
        }
        return left >= 8 ? bits : bits & ((1L << (8 * left)) - 1);
    }

    private long allocate(long length) {
        if (length > Integer.MAX_VALUE - 8) {
            throw Halt.limit("a string is longer than the limit of 2 GB");
        }
        long string = heap.allocate(Heap.STRING, 0, BYTES + (length + 7) / 8);
        int address = (int) string;
        heap.words[address + 1] = (long) address << 32 | length;
        heap.words[address + START] = (address + BYTES) * 8L;
        return string;
    }

    long create(byte[] bytes) {
        if (bytes.length == 0) {
            return 0;
        }
        long string = allocate(bytes.length);
        for (int i = 0; i < bytes.length; i++) {
            heap.words[(int) string + BYTES + i / 8] |= (bytes[i] & 0xFFL) << (8 * (i % 8));
        }
        return string;
    }

    byte[] bytes(long string) {
        byte[] bytes = new byte[length(string)];
        long start = start(string);
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) byteAt(start + i);
        }
        return bytes;
    }

    int index(long string, long index) {
        int at = Fault.checkIndex(index, length(string));
        return byteAt(start(string) + at);
    }

    long concat(long left, long right) {
        int leftLength = length(left);
        int rightLength = length(right);
        if (leftLength == 0 || rightLength == 0) {
            return leftLength == 0 ? right : left;
        }
        long joined = allocate((long) leftLength + rightLength);
        copy(start(left), start(joined), leftLength);
        copy(start(right), start(joined) + leftLength, rightLength);
        return joined;
    }

    /** The bytes at {@code to} must still be zero. */
    private void copy(long from, long to, int length) {
        int word = (int) (to >>> 3);
        int shift = 8 * ((int) to & 7);
        for (int done = 0; done < length; done += 8, word++) {
            long bits = chunk(from + done, length - done);
            heap.words[word] |= bits << shift;
            if (shift > 0 && bits >>> (64 - shift) != 0) {
                heap.words[word + 1] = bits >>> (64 - shift);
            }
        }
    }

    long slice(long string, long low, long high) {
        int length = length(string);
        if (low < 0 || low > high || high > length) {
            throw new Fault("slice bounds out of range [" + low + ":" + high + "] with length " + length);
        }
        if (low == high) {
            return 0;
        }
        long slice = heap.allocate(Heap.STRING, 0, BYTES);
        heap.words[(int) slice + 1] = (long) owner(heap.words, (int) string) << 32 | (high - low);
        heap.words[(int) slice + START] = start(string) + low;
        return slice;
    }

    boolean equal(long left, long right) {
        return length(left) == length(right) && (left == right || compare(left, right) == 0);
    }

    int compare(long left, long right) {
        int common = Math.min(length(left), length(right));
        for (int done = 0; done < common; done += 8) {
            long a = chunk(start(left) + done, common - done);
            long b = chunk(start(right) + done, common - done);
            if (a != b) {
                return Long.compareUnsigned(Long.reverseBytes(a), Long.reverseBytes(b));
            }
        }
        return Integer.compare(length(left), length(right));
    }

    long hash(long seed, long string) {
        int length = length(string);
        long hash = Keys.mix(seed, length);
        for (int done = 0; done < length; done += 8) {
            hash = Keys.mix(hash, chunk(start(string) + done, length - done));
        }
        return hash;
    }

    /** A code point and the number of bytes that spell it. */
    record Rune(int value, int size) {}

    /** Decodes UTF-8 as Go does: a byte that starts no valid sequence is U+FFFD, one byte long. */
    Rune runeAt(long string, int offset) {
        int first = index(string, offset);
        if (first < 0x80) {
            return new Rune(first, 1);
        }
        int size = Integer.numberOfLeadingZeros(~first << 24);
        if (size < 2 || size > 4 || size > length(string) - offset) {
            return new Rune(REPLACEMENT, 1);
        }
        int value = first & (0x7F >> size);
        for (int i = 1; i < size; i++) {
            int next = index(string, (long) offset + i);
            if ((next & 0xC0) != 0x80) {
                return new Rune(REPLACEMENT, 1);
            }
            value = value << 6 | (next & 0x3F);
        }
        int shortest = value < 0x80 ? 1 : value < 0x800 ? 2 : value < 0x10000 ? 3 : 4;
        boolean valid = size == shortest && value <= Character.MAX_CODE_POINT && (value < 0xD800 || value > 0xDFFF);
        return valid ? new Rune(value, size) : new Rune(REPLACEMENT, 1);
    }
}
