package mai.concurrent;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A lock for a few instructions, which costs one atomic operation and belongs to no thread. Classes extend it so that the
 * lock shares a cache line with what it guards. It is not re-entrant, and its holder never waits for anything but another
 * such lock.
 */
class SpinLock {
    private static final VarHandle HELD = handle(MethodHandles.lookup(), "held", int.class);
    private static final int SPINS_BEFORE_YIELD = 64;

    private volatile int held;

    static VarHandle handle(MethodHandles.Lookup lookup, String field, Class<?> type) {
        try {
            return lookup.findVarHandle(lookup.lookupClass(), field, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(field, e);
        }
    }

    /** Passes one turn of a busy wait. A virtual thread keeps its carrier: it may hold another lock, and those that spin for that one could keep it from ever getting a carrier again. */
    @SuppressWarnings("ThreadPriorityCheck") // The awaited thread may have lost its core, and then spinning is futile.
    static void pause(int turn) {
        if (turn < SPINS_BEFORE_YIELD || Thread.currentThread().isVirtual()) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
    }

    final void acquire() {
        if (!HELD.compareAndSet(this, 0, 1)) {
            contend();
        }
    }

    private void contend() {
        for (int turn = 0; held != 0 || !HELD.compareAndSet(this, 0, 1); turn++) {
            pause(turn);
        }
    }

    final void release() {
        HELD.setRelease(this, 0);
    }
}
