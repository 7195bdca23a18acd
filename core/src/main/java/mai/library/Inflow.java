package mai.library;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import mai.runtime.ByteArray;
import mai.runtime.Coroutine;
import mai.runtime.Sizes;
import mai.runtime.Str;
import org.jspecify.annotations.Nullable;

/**
 * A buffered stream of bytes that can be read as text. Text in another encoding is turned into UTF-8 on its way into the
 * buffer, so lines are found and checked in one way.
 */
public final class Inflow {
    private static final int CHUNK = 1 << 16;
    private static final int MAX_LINE = 16 << 20;

    private final Endpoint endpoint;
    private InputStream stream;
    private Charset charset;
    private byte[] buffer = {};
    private int start;
    private int end;
    private long lines;
    private boolean started;
    private volatile boolean closed;

    Inflow(Endpoint endpoint, InputStream stream, Charset charset) {
        this.endpoint = endpoint;
        this.stream = stream;
        this.charset = charset;
    }

    /** Reads more, keeping what has not been taken, and tells whether there was more. */
    private boolean fill(Coroutine coroutine) {
        if (start > 0) {
            System.arraycopy(buffer, start, buffer, 0, end - start);
            end -= start;
            start = 0;
        }
        if (end == buffer.length) {
            if (end > Sizes.MAX - CHUNK) {
                throw endpoint.failure("read", "it is too large to be held at once");
            }
            buffer = Arrays.copyOf(buffer, Sizes.grown(end, (long) end + CHUNK));
        }
        // The JDK copies through native memory of the size that is asked for.
        int count = endpoint.get(
                coroutine, "read", () -> stream.read(buffer, end, Math.min(buffer.length - end, 16 * CHUNK)));
        end += Math.max(count, 0);
        return count > 0;
    }

    private void checkOpen() {
        if (closed) {
            throw endpoint.failure("read", "it is closed");
        }
    }

    /** Waits for no byte past the first that differs, since a person or a peer may be waiting for an answer. */
    private boolean skipsMark(Coroutine coroutine, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if ((start + i == end && !fill(coroutine)) || buffer[start + i] != (byte) mark[i]) {
                return false;
            }
        }
        start += mark.length;
        return true;
    }

    private void startText(Coroutine coroutine) {
        checkOpen();
        if (started) {
            return;
        }
        if (skipsMark(coroutine, 0xEF, 0xBB, 0xBF)) {
            charset = UTF_8;
        } else if (charset.equals(UTF_8) || charset.name().startsWith("UTF-16")) {
            charset =
                    skipsMark(coroutine, 0xFF, 0xFE) ? UTF_16LE : skipsMark(coroutine, 0xFE, 0xFF) ? UTF_16BE : charset;
        }
        started = true;
        if (!charset.equals(UTF_8)) {
            var taken = new ByteArrayInputStream(take(end - start));
            stream = new Transcoder(taken, stream, charset);
        }
    }

    private byte[] take(int count) {
        start += count;
        return Arrays.copyOfRange(buffer, start - count, start);
    }

    @Nullable
    Str line(Coroutine coroutine) {
        startText(coroutine);
        int length = 0;
        do {
            int at = start + length;
            while (at < end && buffer[at] != '\n') {
                at++;
            }
            length = at - start;
            if (length > MAX_LINE) {
                throw endpoint.failure("read", "line " + (lines + 1) + " is longer than 16 MiB");
            }
        } while (start + length == end && fill(coroutine));
        if (start == end) {
            return null;
        }
        int from = start;
        start = Math.min(end, from + length + 1);
        length -= length > 0 && buffer[from + length - 1] == '\r' ? 1 : 0;
        return checked(Arrays.copyOfRange(buffer, from, from + length), ++lines);
    }

    Str text(Coroutine coroutine) {
        startText(coroutine);
        fillAll(coroutine);
        int kept = start;
        for (int i = start; i < end; i++) {
            if (buffer[i] != '\r' || i + 1 == end || buffer[i + 1] != '\n') {
                buffer[kept++] = buffer[i];
            }
        }
        end = kept;
        return checked(take(end - start), lines + 1);
    }

    private void fillAll(Coroutine coroutine) {
        while (fill(coroutine)) {
            coroutine.step();
        }
    }

    private Str checked(byte[] bytes, long firstLine) {
        int invalid = StringNatives.firstInvalid(bytes);
        if (invalid < 0) {
            return new Str(bytes);
        }
        long line = firstLine;
        for (int i = 0; i < invalid; i++) {
            line += bytes[i] == '\n' ? 1 : 0;
        }
        throw endpoint.failure("read", "line " + line + " is not valid " + charset.name());
    }

    ByteArray some(Coroutine coroutine, long limit) {
        int most = Bridge.inRange("the limit", limit, 1, Integer.MAX_VALUE);
        checkOpen();
        return Bridge.bytes(take(start < end || fill(coroutine) ? Math.min(most, end - start) : 0));
    }

    ByteArray rest(Coroutine coroutine) {
        checkOpen();
        fillAll(coroutine);
        return Bridge.bytes(take(end - start));
    }

    void close() {
        closed = true;
        try {
            stream.close();
        } catch (IOException e) {
            throw endpoint.failure("close", e);
        }
    }
}
