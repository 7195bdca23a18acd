package mai.concurrent;

/**
 * A lock between fibers, which any of them may unlock.
 *
 * <p>Fibers wait only while it is locked. Unlocking hands it, still locked, to the one that has waited longest, so none starves.
 */
public final class Mutex extends SpinLock {
    private final WaitQueue waiters = new WaitQueue();
    private boolean locked;

    public void lock(Fiber self) {
        self.checkHeadroom();
        Waiter mine = self.waiter();
        acquire();
        boolean waits = locked;
        locked = true;
        if (waits) {
            waiters.add(mine);
        }
        release();
        if (waits) {
            self.parkIn(waiters, this, State.LOCKING);
        }
    }

    /** Gives false if it was not locked. */
    public boolean unlock(Fiber self) {
        self.checkHeadroom();
        acquire();
        boolean wasLocked = locked;
        Waiter heir = waiters.take();
        locked = heir != null;
        release();
        if (heir != null) {
            self.wake(heir.fiber);
        }
        return wasLocked;
    }
}
