package mai.runtime;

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

    /** Set before the first machine starts, and read only by threads that either start after that or are no machines. */
    static boolean machinesExist;

    public final Execution execution;
    /** The execution's globals, one load nearer to the code that uses them. */
    public final Object globals;

    /** What the engine keeps for each coroutine: the interpreter's stacks. */
    public @Nullable Object engineState;

    private final Type type;
    private int fuel = STEPS_PER_POLL;

    @Nullable
    Strand strand;

    Coroutine(Execution execution, Type type) {
        this.execution = execution;
        this.globals = execution.globals;
        this.type = type;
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

    /** Metered code calls this on entering a function, jumping backward and catching an exception. */
    public void step() {
        if (--fuel < 0) {
            poll();
        }
    }

    private void poll() {
        fuel = STEPS_PER_POLL;
        execution.checkRunning();
        if (strand != null) {
            strand.poll();
        }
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
