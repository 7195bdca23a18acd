package mai.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;

/** A buffered standard stream. One {@code write} is never mixed with another. */
public final class Output {
    private static final int CAPACITY = 1 << 15;

    private final OutputStream stream;
    private final boolean immediate;
    /** It grows as needed, since a host may make an execution for each request. */
    private byte[] buffer = {};

    private int length;

    public Output(OutputStream stream, boolean immediate) {
        this.stream = stream;
        this.immediate = immediate;
    }

    public void write(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        write(bytes, bytes.length);
    }

    public synchronized void write(byte[] bytes, int count) {
        if (count > CAPACITY - length) {
            flush();
        }
        if (immediate || count > CAPACITY) {
            send(bytes, count);
            return;
        }
        if (count > buffer.length - length) {
            buffer = Arrays.copyOf(buffer, Math.min(CAPACITY, 2 * (length + count)));
        }
        System.arraycopy(bytes, 0, buffer, length, count);
        length += count;
    }

    public synchronized void flush() {
        int count = length;
        if (count > 0) {
            length = 0;
            send(buffer, count);
        }
    }

    private void send(byte[] bytes, int count) {
        try {
            stream.write(bytes, 0, count);
            stream.flush();
        } catch (IOException e) {
            throw InputException.isClosedPipe(e)
                    ? new Halt(ExitStatus.OK, null)
                    : new Halt(ExitStatus.FAILURE, "cannot write the output: " + InputException.reason(e));
        }
    }
}
