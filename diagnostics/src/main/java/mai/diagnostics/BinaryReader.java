package mai.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reads what {@link BinaryWriter} wrote, in little-endian order, from bytes that may be cut or altered. Each fault is an
 * {@link InputException} of one sentence, and no length is believed before the bytes that it promises are known to exist.
 */
public final class BinaryReader {
    private final String name;
    private final byte[] bytes;
    private int position;
    private String section = "the header";

    public BinaryReader(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    /** Names what is read from here on, such as "the constants", for messages. */
    public void section(String description) {
        section = description;
    }

    /** Steps over {@code expected} if the input goes on with it. */
    public boolean accept(byte[] expected) {
        boolean found = expected.length <= remaining()
                && Arrays.equals(bytes, position, position + expected.length, expected, 0, expected.length);
        position += found ? expected.length : 0;
        return found;
    }

    public int position() {
        return position;
    }

    public int remaining() {
        return bytes.length - position;
    }

    public int u8() {
        return (int) fixed(1);
    }

    public int u16() {
        return (int) fixed(2);
    }

    public int i32() {
        return (int) fixed(4);
    }

    public long i64() {
        return fixed(8);
    }

    public double f64() {
        return Double.longBitsToDouble(i64());
    }

    public boolean bool() {
        return below(2, "truth value") == 1;
    }

    /** One byte that picks from {@code choices}, such as the values of an enum. */
    public <T> T choice(T[] choices, String what) {
        return choices[below(choices.length, what)];
    }

    /** A 32-bit count of items that take at least {@code bytesEach}, checked against what is left of the input. */
    public int count(int bytesEach) {
        long count = fixed(4);
        require(count * Math.max(1, bytesEach));
        return (int) count;
    }

    /** A count, then that many items of at least {@code bytesEach}. */
    public <T> List<T> list(int bytesEach, Supplier<T> item) {
        var items = new ArrayList<T>();
        for (int left = count(bytesEach); left > 0; left--) {
            items.add(item.get());
        }
        return List.copyOf(items);
    }

    public byte[] raw(int length) {
        require(Integer.toUnsignedLong(length));
        position += length;
        return Arrays.copyOfRange(bytes, position - length, position);
    }

    /** A count, then that many bytes. */
    public byte[] bytes() {
        return raw(count(1));
    }

    /** A count, then that many bytes of UTF-8. */
    public String string() {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes())).toString();
        } catch (CharacterCodingException _) {
            throw damaged("a text is not valid UTF-8");
        }
    }

    public void expectEnd() {
        if (remaining() > 0) {
            throw damaged("more data follows the end");
        }
    }

    /** The exception for a {@code problem} in what was just read. */
    public InputException damaged(String problem) {
        return new InputException(name + " is damaged in " + section + ", near byte " + position + ": " + problem);
    }

    private int below(int limit, String what) {
        int value = u8();
        if (value >= limit) {
            throw damaged(value + " is no " + what);
        }
        return value;
    }

    private long fixed(int size) {
        require(size);
        long value = 0;
        for (int i = 0; i < size; i++) {
            value |= (bytes[position++] & 0xFFL) << (8 * i);
        }
        return value;
    }

    private void require(long size) {
        if (size > remaining()) {
            throw new InputException(name + " is cut short or damaged: it ends at byte " + bytes.length
                    + ", in the middle of " + section);
        }
    }
}
