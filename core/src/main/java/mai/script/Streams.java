package mai.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Joins Mai's streams of UTF-8 to the readers and writers of {@code javax.script}. */
final class Streams {
    private Streams() {}

    /** The writer is looked up each time, since a host may change it between calls. Mai never splits a character between writes. */
    static OutputStream to(Supplier<@Nullable Writer> current) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int count) throws IOException {
                Writer writer = current.get();
                if (writer != null) {
                    writer.write(new String(bytes, from, count, UTF_8));
                    writer.flush();
                }
            }
        };
    }

    /** It reads a line at a time, so that what one script leaves is there for the next. */
    static InputStream from(Reader reader) {
        return new InputStream() {
            private ByteBuffer line = ByteBuffer.allocate(0);

            @Override
            public int read() throws IOException {
                return fill() ? line.get() & 0xFF : -1;
            }

            @Override
            public int read(byte[] bytes, int from, int most) throws IOException {
                if (most > 0 && !fill()) {
                    return -1;
                }
                int count = Math.min(most, line.remaining());
                line.get(bytes, from, count);
                return count;
            }

            private boolean fill() throws IOException {
                if (!line.hasRemaining()) {
                    var text = new StringBuilder();
                    for (int next = reader.read(); next >= 0; next = next == '\n' ? -1 : reader.read()) {
                        text.append((char) next);
                    }
                    line = UTF_8.encode(text.toString());
                }
                return line.hasRemaining();
            }
        };
    }
}
