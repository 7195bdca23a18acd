package mai.tools.repl;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import mai.diagnostics.Source;
import org.jspecify.annotations.Nullable;

/** Input that the REPL shares with its entries. A read stops at the end of a line, so neither takes what is the other's. */
final class Lines extends InputStream {
    private final InputStream in;

    Lines(InputStream in) {
        this.in = new BufferedInputStream(in);
    }

    /** The next line with its end, or null if there is none. It is cut just past the limit for a source. */
    byte @Nullable [] next() throws IOException {
        var line = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0; next = in.read()) {
            line.write(next);
            if (next == '\n' || line.size() > Source.MAX_BYTES) {
                break;
            }
        }
        return line.size() == 0 ? null : line.toByteArray();
    }

    @Override
    public int read() throws IOException {
        return in.read();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = 0;
        while (count < length && (count == 0 || target[offset + count - 1] != '\n')) {
            int next = in.read();
            if (next < 0) {
                return count == 0 ? -1 : count;
            }
            target[offset + count++] = (byte) next;
        }
        return count;
    }
}
