package mai.concurrent;

import org.jspecify.annotations.Nullable;

/** A fiber's place in a {@link WaitQueue}. While it is queued, the lock of the queue's owner guards it. */
class Waiter {
    final Fiber fiber;

    /** Whether the fiber waits for other things too, so that waking it needs its claim. */
    final boolean contested;

    @Nullable
    Waiter previous;

    @Nullable
    Waiter next;

    boolean queued;

    /** Whether a partner completed the operation; otherwise the channel was closed, or something else ended the wait. */
    boolean served;

    long bits;

    @Nullable
    Object reference;

    Waiter(Fiber fiber, boolean contested) {
        this.fiber = fiber;
        this.contested = contested;
    }
}
