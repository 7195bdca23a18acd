package mai.library;

import mai.runtime.Coroutine;

/** What a {@code Writer} of {@code mai.io} writes to. */
public interface Outflow {
    void write(Coroutine coroutine, byte[] bytes, int count);

    void flush(Coroutine coroutine);

    void close(Coroutine coroutine);

    /** A standard stream, which stays open. */
    record Standard(boolean isError) implements Outflow {
        @Override
        public void write(Coroutine coroutine, byte[] bytes, int count) {
            if (isError) {
                flush(coroutine);
            }
            (isError ? coroutine.execution.err : coroutine.execution.out).write(bytes, count);
        }

        @Override
        public void flush(Coroutine coroutine) {
            coroutine.execution.out.flush();
        }

        @Override
        public void close(Coroutine coroutine) {
            flush(coroutine);
        }
    }
}
