package mai.concurrent;

/** A count that fibers can wait to reach zero. It is never negative, and fibers wait only while it is positive. */
public final class WaitGroup extends SpinLock {
    private final WaitQueue waiters = new WaitQueue();
    private long count;

    /** Gives false, and changes nothing, if the count would leave its range. */
    public boolean add(Fiber self, long change) {
        self.checkHeadroom();
        acquire();
        boolean fits = count + change >= 0;
        if (fits) {
            count += change;
        }
        Waiter released = count == 0 ? waiters.drain() : null;
        release();
        self.wakeAll(released);
        return fits;
    }

    public void await(Fiber self) {
        self.checkHeadroom();
        Waiter mine = self.waiter();
        acquire();
        boolean waits = count > 0;
        if (waits) {
            waiters.add(mine);
        }
        release();
        if (waits) {
            self.parkIn(waiters, this, State.AWAITING_GROUP);
        }
    }
}
