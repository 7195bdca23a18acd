package mai.driver;

import mai.runtime.Halt;
import mai.runtime.Output;

/** While it is open, buffered output is still written if Ctrl-C or another signal ends the process. */
public final class FlushOnSignal implements AutoCloseable {
    private static final long PATIENCE_MILLIS = 500;

    private final Thread hook;

    public FlushOnSignal(Output output) {
        hook = new Thread(() -> flushBriefly(output));
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** A full pipe that nobody reads must not keep the process from ending. */
    private static void flushBriefly(Output output) {
        Thread writer = Thread.ofPlatform().daemon().start(() -> {
            try {
                output.flush();
            } catch (Halt _) {
                // The reader has gone.
            }
        });
        try {
            writer.join(PATIENCE_MILLIS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException _) {
            // The signal has come, and the hook is running.
        }
    }
}
