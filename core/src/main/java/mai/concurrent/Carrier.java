package mai.concurrent;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The thread of a machine. */
public final class Carrier extends Thread {
    /**
     * The JIT takes the current thread for a constant within a compiled method, which is wrong after a fiber has moved. It
     * cannot inline a handle that is not final, so asking through this one gives a fresh answer.
     */
    @SuppressWarnings("FieldCanBeFinal")
    private static MethodHandle currentThread = findCurrentThread();

    private final Machine machine;

    Carrier(Machine machine) {
        super(null, machine, "mai-machine", Scheduler.STACK_BYTES, false);
        this.machine = machine;
    }

    private static MethodHandle findCurrentThread() {
        try {
            return MethodHandles.lookup().findStatic(Thread.class, "currentThread", methodType(Thread.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("currentThread", e);
        }
    }

    /** The fiber that is mounted on the calling thread, or null if that is no machine's. */
    public static @Nullable Fiber mountedFiber() {
        try {
            return (Thread) currentThread.invokeExact() instanceof Carrier carrier ? carrier.machine.running : null;
        } catch (Throwable e) {
            throw Continuations.unchecked(e);
        }
    }
}
