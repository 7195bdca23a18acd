package mai.runtime;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import mai.runtime.Quota.Resource;
import org.jspecify.annotations.Nullable;

/** What is left of a {@link Quota}. All coroutines of an execution draw on it, and the first limit reached halts them all. */
public final class Budget {
    final Quota quota;
    final @Nullable Holdings holdings;

    private final Execution execution;
    private final AtomicLong steps = new AtomicLong();
    private final AtomicLong coroutines = new AtomicLong();
    private final AtomicLong written = new AtomicLong();

    Budget(Execution execution, Quota quota) {
        this.execution = execution;
        this.quota = quota;
        this.holdings = quota.memory() == Quota.NONE ? null : new Holdings(quota.memory());
        Meter.activate(holdings != null);
    }

    /** A timer for deadlines. Its thread starts with the first of them. */
    public static ScheduledExecutorService newTimer() {
        var timer = new ScheduledThreadPoolExecutor(
                1, Thread.ofPlatform().name("mai-deadline").daemon().factory());
        timer.setRemoveOnCancelPolicy(true);
        return timer;
    }

    /** Starts the clock, if there is a deadline. */
    public @Nullable Future<?> startClock(ScheduledExecutorService timer) {
        Runnable expire = () -> exceed(Resource.TIME, "the time limit of " + quota.millis() + " ms was reached");
        return quota.millis() == Quota.NONE ? null : timer.schedule(expire, quota.millis(), TimeUnit.MILLISECONDS);
    }

    /** Halts the execution, and gives the reason that counts, which is an earlier one if there was one. */
    public Halt exceed(Resource resource, String message) {
        var halt = new Halt(resource, message);
        execution.halt(halt);
        Halt first = execution.halted();
        return first != null ? first : halt;
    }

    public Halt tooDeep() {
        return exceed(Resource.CALL_DEPTH, "the limit on the depth of calls was reached");
    }

    Halt outOfMemory() {
        return exceed(Resource.MEMORY, "the memory limit of " + quota.memory() + " bytes was reached");
    }

    public long stepsTaken() {
        return steps.get();
    }

    /** How many steps a coroutine may take before it reports again. */
    int allowance(int most) {
        return Math.clamp(quota.steps() - steps.get(), 0, most);
    }

    void spend(long count) {
        if (steps.addAndGet(count) > quota.steps()) {
            var _ = exceed(Resource.STEPS, "the limit of " + quota.steps() + " steps was reached");
        }
    }

    /** Looks at what no counter reports by itself. The caller holds no lock. */
    void review() {
        reviewMemory();
        if (Thread.currentThread().isInterrupted()) {
            throw exceed(Resource.CANCELLED, "interrupted");
        }
    }

    /** A host's calls may each be too short to poll, and still pile up values. */
    public void reviewMemory() {
        if (holdings != null && holdings.isOverLimit()) {
            throw outOfMemory();
        }
    }

    void coroutineStarts() {
        if (quota.coroutines() != Quota.NONE && coroutines.incrementAndGet() > quota.coroutines()) {
            throw exceed(Resource.COROUTINES, "the limit of " + quota.coroutines() + " coroutines was reached");
        }
    }

    void coroutineEnds() {
        if (quota.coroutines() != Quota.NONE) {
            coroutines.decrementAndGet();
        }
    }

    /** The stream, with what is written to it counted. A write that would pass the limit is left out whole. */
    OutputStream counted(OutputStream stream) {
        if (quota.output() == Quota.NONE) {
            return stream;
        }
        return new FilterOutputStream(stream) {
            @Override
            public void write(byte[] bytes, int from, int count) throws IOException {
                if (written.addAndGet(count) > quota.output()) {
                    throw exceed(Resource.OUTPUT, "the output limit of " + quota.output() + " bytes was reached");
                }
                stream.write(bytes, from, count);
            }
        };
    }
}
