package mai.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import mai.diagnostics.InputException;
import org.jspecify.annotations.Nullable;

/** Standard input, read as lines of UTF-8. */
public final class Input {
    private static final int CHUNK = 1 << 15;

    private final InputStream stream;
    /** Flushed before each wait for input, so that a prompt appears. */
    private final Output prompt;

    private byte[] buffer = {};
    private int start;
    private int end;
    private boolean started;

    public Input(InputStream stream, Output prompt) {
        this.stream = stream;
        this.prompt = prompt;
    }

    /** The next line without its LF or CRLF, or null at the end. Bytes that are no UTF-8 become U+FFFD. */
    public @Nullable Str readLine(Coroutine reader) {
        if (reader.strand == null) {
            return readLine();
        }
        // Coroutines take turns, or one would stall its machine on the monitor while another waits for input.
        return reader.strand.inTurn(() -> hasLine() ? readLine() : reader.blocking(this::readLine));
    }

    /** What {@link #readLine} has not given out yet, as bytes. Closing it does nothing. */
    public InputStream rest() {
        return new InputStream() {
            @Override
            public int read(byte[] target, int offset, int length) {
                return take(target, offset, length);
            }

            @Override
            public int read() {
                byte[] one = new byte[1];
                return take(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }
        };
    }

    private synchronized int take(byte[] target, int offset, int length) {
        if (start == end && !fill()) {
            return -1;
        }
        int count = Math.min(length, end - start);
        System.arraycopy(buffer, start, target, offset, count);
        start += count;
        return count;
    }

    private synchronized boolean hasLine() {
        int at = start;
        while (at < end && buffer[at] != '\n') {
            at++;
        }
        return at < end;
    }

    private synchronized @Nullable Str readLine() {
        int length = 0;
        int highBits = 0;
        while ((start + length < end || fill()) && buffer[start + length] != '\n') {
            highBits |= buffer[start + length++];
        }
        if (start == end) {
            return null;
        }
        int from = start;
        start = Math.min(end, start + length + 1);
        length -= length > 0 && buffer[from + length - 1] == '\r' ? 1 : 0;
        boolean isFirst = !started;
        started = true;
        if (highBits >= 0) {
            return new Str(Arrays.copyOfRange(buffer, from, from + length));
        }
        String text = new String(buffer, from, length, UTF_8);
        return Str.of(isFirst && text.startsWith("\uFEFF") ? text.substring(1) : text);
    }

    /** Reads more, keeping what has not been taken; it tells whether there was more. */
    private boolean fill() {
        prompt.flush();
        if (start > 0) {
            System.arraycopy(buffer, start, buffer, 0, end - start);
            end -= start;
            start = 0;
        }
        if (end == buffer.length) {
            buffer = Arrays.copyOf(buffer, Sizes.grown(end, (long) end + CHUNK));
        }
        try {
            int count = stream.read(buffer, end, buffer.length - end);
            end += Math.max(count, 0);
            return count > 0;
        } catch (IOException e) {
            throw Fault.STATE.of("cannot read the standard input: " + InputException.reason(e));
        }
    }
}
