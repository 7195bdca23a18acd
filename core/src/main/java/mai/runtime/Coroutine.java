package mai.runtime;

/** One thread of control in an {@link Execution}. All Mai code runs in one. */
public final class Coroutine {
    private static final ThreadLocal<Coroutine> CURRENT = new ThreadLocal<>();
    private static final int STEPS_PER_POLL = 10_000;

    public final Execution execution;
    /** The execution's globals, one load nearer to the code that uses them. */
    public final Object globals;

    private int fuel = STEPS_PER_POLL;

    Coroutine(Execution execution) {
        this.execution = execution;
        this.globals = execution.globals;
    }

    public static Coroutine current() {
        return CURRENT.get();
    }

    /** Runs the task as this coroutine, on the calling thread. */
    void enter(Runnable task) {
        Coroutine outer = CURRENT.get();
        CURRENT.set(this);
        try {
            task.run();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Metered code calls this on entering a function, jumping backward and catching an exception. */
    public void step() {
        if (--fuel < 0) {
            poll();
        }
    }

    private void poll() {
        fuel = STEPS_PER_POLL;
    }

    /** The instruction {@code Yield}, with its {@link mai.bytecode.YieldCode}. */
    public void yieldWith(int code) {
        poll();
    }
}
