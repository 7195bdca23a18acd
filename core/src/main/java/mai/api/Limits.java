package mai.api;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import mai.runtime.Quota;

/** The budget of a context, which all its coroutines and all calls into it share. It is immutable, and each limit must be positive. */
public final class Limits {
    /** No limit but the size of the stack. A context can still be cancelled. */
    public static final Limits NONE =
            new Limits(new Quota(Quota.NONE, Quota.NONE, Quota.NONE, Quota.NONE, Quota.NONE, Quota.NONE, true));

    final Quota quota;

    private Limits(Quota quota) {
        this.quota = quota;
    }

    /**
     * Limits the time from the making of a context, whether it runs or waits.
     *
     * @param timeout the time, which is rounded up to a millisecond
     * @return these limits with that one changed
     */
    public Limits withTimeout(Duration timeout) {
        return new Limits(new Quota(
                millis(timeout),
                quota.steps(),
                quota.memory(),
                quota.depth(),
                quota.coroutines(),
                quota.output(),
                true));
    }

    /**
     * Limits the steps. A pass of a loop, a caught exception and a call of any but the shortest functions take one each, and built-ins take one for about 16 bytes
     * or elements. A program without coroutines stops at the same place on every run.
     *
     * @param count the most steps
     * @return these limits with that one changed
     */
    public Limits withSteps(long count) {
        return new Limits(new Quota(
                quota.millis(),
                positive(count),
                quota.memory(),
                quota.depth(),
                quota.coroutines(),
                quota.output(),
                true));
    }

    /**
     * Limits the memory that a context holds in strings, collections, objects, closures, messages and coroutines. Garbage does
     * not count. The figure is an estimate from a sample, and a context that seems to be over it causes a garbage collection.
     *
     * @param bytes the most bytes
     * @return these limits with that one changed
     */
    public Limits withMemory(long bytes) {
        return new Limits(new Quota(
                quota.millis(),
                quota.steps(),
                positive(bytes),
                quota.depth(),
                quota.coroutines(),
                quota.output(),
                true));
    }

    /**
     * Limits how deep the calls of one coroutine nest. A full stack counts as this limit, whether it is set or not.
     *
     * @param calls the most nested calls
     * @return these limits with that one changed
     */
    public Limits withCallDepth(long calls) {
        return new Limits(new Quota(
                quota.millis(),
                quota.steps(),
                quota.memory(),
                positive(calls),
                quota.coroutines(),
                quota.output(),
                true));
    }

    /**
     * Limits the coroutines that have been started and have not ended.
     *
     * @param count the most coroutines
     * @return these limits with that one changed
     */
    public Limits withCoroutines(long count) {
        return new Limits(new Quota(
                quota.millis(), quota.steps(), quota.memory(), quota.depth(), positive(count), quota.output(), true));
    }

    /**
     * Limits what is written to standard output and standard error together.
     *
     * @param bytes the most bytes
     * @return these limits with that one changed
     */
    public Limits withOutput(long bytes) {
        return new Limits(new Quota(
                quota.millis(),
                quota.steps(),
                quota.memory(),
                quota.depth(),
                quota.coroutines(),
                positive(bytes),
                true));
    }

    private static long millis(Duration timeout) {
        if (!timeout.isPositive()) {
            throw new IllegalArgumentException("a timeout must be positive, not " + timeout);
        }
        return Math.min(TimeUnit.MILLISECONDS.convert(timeout.minusNanos(1)), Quota.NONE - 1) + 1;
    }

    private static long positive(long limit) {
        if (limit <= 0) {
            throw new IllegalArgumentException("a limit must be positive, not " + limit);
        }
        return limit;
    }
}
