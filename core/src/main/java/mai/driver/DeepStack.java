package mai.driver;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import mai.bytecode.FunctionDef;
import mai.bytecode.Program;

/** Runs work on a thread with a stack of a chosen size. Only the part of a stack that is used takes memory. */
public final class DeepStack {
    /** Enough for the longest chains and the deepest nesting that the parser lets through. */
    public static final long FOR_COMPILER = 512L << 20;

    private static final int PROMISED_CALLS = 100_000;

    private DeepStack() {}

    /**
     * Enough for the promised number of nested calls of the program's largest function. It is no more than that, since endless
     * recursion must fill it before it fails.
     */
    public static long forProgram(Program program) {
        int slots = 0;
        for (FunctionDef function : program.functions()) {
            slots = Math.max(slots, function.slots().size());
        }
        long bytesPerCall = 320 + 16L * Math.min(slots, 400);
        return (8L << 20) + PROMISED_CALLS * bytesPerCall;
    }

    public static <T> T run(long bytes, Callable<T> work) {
        var task = new FutureTask<>(work);
        var thread = new Thread(null, task, "mai", bytes);
        thread.setDaemon(true);
        thread.start();
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return task.get();
                } catch (InterruptedException _) {
                    interrupted = true;
                    thread.interrupt();
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException problem ? problem : new IllegalStateException(e.getCause());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
