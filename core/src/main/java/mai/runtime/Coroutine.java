package mai.runtime;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import mai.bytecode.YieldCode;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * One thread of control in an {@link Execution}, and the value of its {@code Pid} or {@code Task}. All Mai code runs in one.
 * A coroutine on its caller's thread gets its {@link Strand} only when it first needs the scheduler, so a sequential program
 * loads none of that.
 *
 * <p>Any call into Mai code may move the coroutine to another thread. So a native must hold no Java lock while it makes one,
 * and must put whatever may block, or depends on its thread, in {@link #blocking}.
 */
public final class Coroutine implements Typed {
    private static final ThreadLocal<Coroutine> CURRENT = new ThreadLocal<>();
    private static final int STEPS_PER_POLL = 2048;
    private static final int RANDOM_YIELD_ODDS = 8;

    /**
     * A handler needs stack of its own. So a recursion through functions that have handlers must end before the JVM's stack does, or
     * its innermost {@code catch} and {@code defer} code overflows too.
     */
    private static final int MAX_GUARDED_CALLS = 120_000;

    /** Set before the first machine starts, and read only by threads that either start after that or are no machines. */
    static boolean machinesExist;

    public final Execution execution;
    /** The execution's globals, one load nearer to the code that uses them. */
    public final Object globals;

    /** What the engine keeps for each coroutine: the interpreter's stacks. */
    public @Nullable Object engineState;

    private final Type type;
    private int fuel = STEPS_PER_POLL;
    /** The fuel when the budget was last told; the difference is the steps that it has yet to hear of. */
    private int reported;

    private long callsLeft = MAX_GUARDED_CALLS;

    /** The bytes of instances and closures that it may make before the next is sampled. */
    private long untilSample = Long.MAX_VALUE;

    @Nullable
    Strand strand;

    Coroutine(Execution execution, Type type) {
        this.execution = execution;
        this.globals = execution.globals;
        this.type = type;
        Budget budget = execution.budget;
        if (budget != null) {
            fuel = budget.allowance(STEPS_PER_POLL);
            reported = fuel;
            callsLeft = execution.image.countsDepth() ? budget.quota.depth() : callsLeft;
            untilSample = budget.holdings == null ? untilSample : budget.holdings.nextGap();
        }
    }

    public static Coroutine current() {
        Coroutine mounted = machinesExist ? Strand.mountedCoroutine() : null;
        return mounted != null ? mounted : CURRENT.get();
    }

    /** Runs the task as this coroutine, on the calling thread, which it must not leave. */
    <T extends @Nullable Object> T enter(Function<Coroutine, T> task) {
        Coroutine outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return task.apply(this);
        } finally {
            CURRENT.set(outer);
        }
    }

    public Strand strand() {
        Strand own = strand;
        return own != null ? own : execution.concurrency().attach(this);
    }

    /**
     * Makes a call that may block its thread: a read, a wait for a process, a function of the host. Meanwhile other coroutines
     * run, and this one is not taken for deadlocked. The call stays on one thread, may call back into Mai with this coroutine,
     * and throws through to the caller. If the execution ends first, the thread is interrupted (unless it is the host's own) and
     * the outcome is replaced by a {@link Halt}. Among coroutines it costs a switch of threads, so wrap the read that fills a
     * buffer rather than each use of the buffer.
     */
    public <T extends @Nullable Object> T blocking(Supplier<T> call) {
        execution.out.flush();
        return strand == null ? call.get() : strand.blocking(() -> enter(_ -> call.get()));
    }

    /** Metered code calls this where {@link mai.bytecode.Steps} says. */
    public void step() {
        if (--fuel < 0) {
            poll();
        }
    }

    /** Takes the steps of several passes of a loop at once. */
    public void step(int passes) {
        fuel -= passes;
        if (fuel < 0) {
            poll();
        }
    }

    /** Takes steps that the fuel is known to cover. */
    public void owe(int passes) {
        fuel -= passes;
    }

    /** The steps that it may take before it polls. */
    public int fuel() {
        return fuel;
    }

    /** How far a loop may count from {@code from} toward {@code to} before it must {@link #step(int)}. */
    public int reach(int from, int to) {
        long full = from + 1L + Math.max(fuel, 0);
        return full < to ? (int) full : to;
    }

    /** Reports a small object that Mai code has made. It is {@link Meter#made} for code that has its coroutine at hand. */
    public void made(Object value, int bytes) {
        untilSample -= bytes;
        if (untilSample < 0) {
            sample(value);
        }
    }

    private void sample(Object value) {
        Holdings holdings = Objects.requireNonNull(Objects.requireNonNull(execution.budget).holdings);
        long samples = 0;
        for (; untilSample < 0; samples++) {
            untilSample += holdings.nextGap();
        }
        if (holdings.add(value, samples * holdings.meanGap)) {
            pollSoon();
        }
    }

    private void poll() {
        Budget budget = execution.budget;
        if (budget == null) {
            fuel = STEPS_PER_POLL;
        } else {
            settle();
            fuel = budget.allowance(STEPS_PER_POLL);
            reported = fuel;
            budget.review();
        }
        execution.checkRunning();
        if (strand != null) {
            strand.poll();
        }
    }

    /** Tells the budget of the steps taken. */
    void settle() {
        if (execution.budget != null && reported != fuel) {
            execution.budget.spend(reported - fuel);
            reported = fuel;
        }
    }

    /** Makes the next step poll. */
    void pollSoon() {
        reported -= fuel;
        fuel = 0;
    }

    /** Takes steps for a built-in. It may throw a limit, but leaves a switch of coroutines to the next real step. */
    void charge(long steps) {
        if (steps <= fuel) {
            fuel -= (int) steps;
        } else if (execution.budget != null) {
            pollSoon();
            settle();
            execution.budget.spend(steps);
            execution.budget.review();
            execution.checkRunning();
        }
    }

    /**
     * The JVM engine calls this on entering a function, and {@link #ascend} on leaving it: for every function if the image {@link
     * Image#countsDepth counts depth}, and else for those that have handlers.
     */
    public void descend() {
        if (callsLeft == 0) {
            throw execution.budget != null && execution.image.countsDepth()
                    ? execution.budget.tooDeep()
                    : Thrown.tooDeep();
        }
        callsLeft--;
    }

    public void ascend() {
        callsLeft++;
    }

    /** How many calls may nest, for an engine that does its own counting. */
    public long maxDepth() {
        return execution.budget == null ? Quota.NONE : execution.budget.quota.depth();
    }

    /** Whether other coroutines may need the thread, so that a call which may block must go through {@link #blocking}. */
    public boolean isScheduled() {
        return strand != null;
    }

    /** The instruction {@code Yield}, with its {@link YieldCode}. */
    public void yieldWith(int code) {
        if (strand == null) {
            return;
        }
        if (code == YieldCode.PROPOSE) {
            strand.checkpoint();
        } else if (code == YieldCode.FORCE || (int) (Math.random() * RANDOM_YIELD_ODDS) == 0) {
            strand.pass();
        }
    }

    @Override
    public Type type() {
        return type;
    }

    @Override
    public String toString() {
        return strand == null ? "<Pid>" : strand.label();
    }
}
