package mai.runtime;

/**
 * The limits of one execution. Each is {@link #NONE} or positive.
 *
 * @param endsOnOverflow whether a full stack is a limit, rather than an exception that Mai code may catch
 */
public record Quota(
        long millis, long steps, long memory, long depth, long coroutines, long output, boolean endsOnOverflow) {
    public static final long NONE = Long.MAX_VALUE;

    /** What can run out. */
    public enum Resource {
        TIME,
        STEPS,
        MEMORY,
        CALL_DEPTH,
        COROUTINES,
        OUTPUT,
        /** The host's patience: it cancelled the execution, or interrupted its thread. */
        CANCELLED
    }
}
