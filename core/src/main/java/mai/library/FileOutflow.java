package mai.library;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import mai.runtime.Coroutine;

/** A buffered file. One write is never mixed with another, and the lock that a machine takes is never held during I/O. */
final class FileOutflow implements Outflow, Closeable {
    private static final int CAPACITY = 1 << 16;

    private final Endpoint endpoint;
    private final OutputStream stream;
    private final Object draining = new Object();
    private ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private boolean closed;

    /** Whether bytes were lost, which the program may have caught and ignored. */
    private boolean failed;

    FileOutflow(Endpoint endpoint, OutputStream stream) {
        this.endpoint = endpoint;
        this.stream = stream;
    }

    @Override
    public void write(Coroutine coroutine, byte[] bytes, int count) {
        if (add(bytes, count) >= CAPACITY) {
            flush(coroutine);
        }
    }

    private synchronized int add(byte[] bytes, int count) {
        if (closed) {
            throw endpoint.failure("write", "it is closed");
        }
        buffer.write(bytes, 0, count);
        return buffer.size();
    }

    private synchronized ByteArrayOutputStream swap(boolean closes) {
        ByteArrayOutputStream full = buffer;
        buffer = new ByteArrayOutputStream();
        closed |= closes;
        return full;
    }

    private void drain(boolean closes) throws IOException {
        synchronized (draining) {
            ByteArrayOutputStream full = swap(closes);
            try {
                if (full.size() > 0) {
                    full.writeTo(stream);
                }
            } catch (IOException e) {
                failed = true;
                throw e;
            }
        }
    }

    boolean hasFailed() {
        synchronized (draining) {
            return failed;
        }
    }

    @Override
    public void flush(Coroutine coroutine) {
        endpoint.run(coroutine, "write", () -> drain(false));
    }

    @Override
    public void close(Coroutine coroutine) {
        coroutine.execution.disown(this);
        endpoint.run(coroutine, "write", this::close);
    }

    @Override
    public void close() throws IOException {
        try (stream) {
            drain(true);
        }
    }

    @Override
    public String toString() {
        return endpoint.name();
    }
}
