package mai.concurrent;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A blocking call that a virtual thread makes for a mounted fiber, which frees the machine.
 *
 * <p>From the thread's start until it wakes the suspended half, the thread alone acts as the fiber, and holds the scheduler
 * as any fiber with a thread does.
 */
final class Errand<T extends @Nullable Object> implements Runnable {
    private final Fiber fiber;
    private final Supplier<T> call;
    private @Nullable T result;
    private @Nullable Throwable failure;

    Errand(Fiber fiber, Supplier<T> call) {
        this.fiber = fiber;
        this.call = call;
    }

    @SuppressWarnings("NullAway") // Without a failure, the result is whatever the call gave.
    T await() {
        Thread thread = Scheduler.virtualThread(this);
        fiber.machine = null;
        fiber.thread = thread;
        fiber.scheduler.hold();
        thread.start();
        Continuations.suspend();
        if (failure != null) {
            throw Continuations.unchecked(failure);
        }
        return result;
    }

    @Override
    public void run() {
        try {
            if (!fiber.scheduler.isStopped()) {
                result = call.get();
            }
        } catch (Throwable e) {
            failure = e;
        }
        fiber.thread = null;
        fiber.wakeFromAfar();
        fiber.scheduler.release();
    }
}
