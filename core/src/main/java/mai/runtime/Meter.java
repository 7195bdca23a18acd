package mai.runtime;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Where values and built-ins report their cost to the {@link Budget} of whichever coroutine is running. In a process that has never
 * had a budget, each report is one test of a flag.
 */
public final class Meter {
    /** At most one byte in so many is sampled, and stands for them all. */
    static final int SAMPLE_BYTES = 4096;
    /** Less work than this is covered by the step of the call or the loop around it. */
    private static final int LEAST_WORK = 256;

    private static final int WORK_PER_STEP = 16;

    /** Set by a thread that makes a budget, so before any thread can run under that budget. */
    private static boolean budgetsExist;

    private static boolean memoryIsLimited;

    private Meter() {}

    static void activate(boolean limitsMemory) {
        if (!budgetsExist) {
            budgetsExist = true;
        }
        if (limitsMemory && !memoryIsLimited) {
            memoryIsLimited = true;
        }
    }

    static boolean countsMemory() {
        return memoryIsLimited;
    }

    /** Reports bytes that stay in use for as long as the value is reachable. It never throws, so the caller may hold a lock. */
    public static void made(Object value, long bytes) {
        if (memoryIsLimited && (ThreadLocalRandom.current().nextInt() & (SAMPLE_BYTES - 1)) < bytes) {
            sample(value, Math.max(bytes, SAMPLE_BYTES));
        }
    }

    private static void sample(Object value, long bytes) {
        Coroutine running = Coroutine.current();
        Budget budget = running == null ? null : running.execution.budget;
        Holdings holdings = budget == null ? null : budget.holdings;
        if (holdings != null
                && ThreadLocalRandom.current().nextLong(holdings.meanGap) < bytes
                && holdings.add(value, Math.max(bytes, holdings.meanGap))) {
            running.pollSoon();
        }
    }

    /** To be called before so many bytes are allocated in one piece. */
    public static void reserve(long bytes) {
        if (budgetsExist && bytes >= LEAST_WORK) {
            charge(bytes / WORK_PER_STEP, bytes);
        }
    }

    /** To be called before so many bytes or elements are read. */
    public static void work(long items) {
        if (budgetsExist && items >= LEAST_WORK) {
            charge(items / WORK_PER_STEP, 0);
        }
    }

    /** To be called for each collection or object in a walk, which sharing can make far longer than the value is large. */
    public static void visit(int items) {
        if (budgetsExist) {
            charge(1 + items / WORK_PER_STEP, 0);
        }
    }

    /** Whether the running code has limits, for a built-in that can be made easier to stop at some cost in speed. */
    public static boolean isLimited() {
        Coroutine running = budgetsExist ? Coroutine.current() : null;
        return running != null && running.execution.budget != null;
    }

    /** To be called every few milliseconds of work that has been paid for. It throws if the execution must stop. */
    public static void checkpoint() {
        Coroutine running = budgetsExist ? Coroutine.current() : null;
        if (running != null && running.execution.budget != null) {
            running.execution.budget.review();
            running.execution.checkRunning();
        }
    }

    private static void charge(long steps, long bytes) {
        Coroutine running = Coroutine.current();
        Budget budget = running == null ? null : running.execution.budget;
        if (budget != null) {
            if (bytes > budget.quota.memory()) {
                throw budget.outOfMemory();
            }
            running.charge(steps);
        }
    }

    /** Throws the limit, if a full stack is one for the running coroutine. */
    public static void overflowed() {
        Coroutine running = budgetsExist ? Coroutine.current() : null;
        Budget budget = running == null ? null : running.execution.budget;
        if (budget != null && budget.quota.endsOnOverflow()) {
            // Stopping the other coroutines is left to whoever catches this, who has the stack to do it.
            throw new Halt(Quota.Resource.CALL_DEPTH, "the limit on the depth of calls was reached");
        }
    }
}
