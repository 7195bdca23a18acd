package mai.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.Consumer;

/** Writes what {@link BinaryReader} reads. A number too wide for its field is the caller's bug, and is never cut. */
public final class BinaryWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public void u8(int value) {
        unsigned(value, 1);
    }

    public void u16(int value) {
        unsigned(value, 2);
    }

    public void i32(int value) {
        fixed(value, 4);
    }

    public void i64(long value) {
        fixed(value, 8);
    }

    public void f64(double value) {
        i64(Double.doubleToRawLongBits(value));
    }

    public void bool(boolean value) {
        u8(value ? 1 : 0);
    }

    /** A count, then each item. */
    public <T> void list(List<T> items, Consumer<T> item) {
        i32(items.size());
        items.forEach(item);
    }

    public void raw(byte[] bytes) {
        out.writeBytes(bytes);
    }

    /** A count, then the bytes. */
    public void bytes(byte[] bytes) {
        i32(bytes.length);
        raw(bytes);
    }

    /** A count, then the text in UTF-8. */
    public void string(String text) {
        bytes(text.getBytes(UTF_8));
    }

    public byte[] toByteArray() {
        return out.toByteArray();
    }

    private void unsigned(int value, int size) {
        if (value >>> (8 * size) != 0) {
            throw new IllegalArgumentException(value + " does not fit in " + 8 * size + " bits");
        }
        fixed(value, size);
    }

    private void fixed(long value, int size) {
        for (int i = 0; i < size; i++) {
            out.write((int) (value >>> (8 * i)));
        }
    }
}
