package mai.vo.run;

/** One send or receive that a fiber offers. While the fiber is blocked, this is a link in the channel's queue. */
final class Waiter {
    final Fiber fiber;
    final long channel;
    final boolean sends;
    /** Where on the fiber's stack the value comes from or goes. A receiver with a width of zero drops it. */
    final int value;

    final int width;
    /** The slot that learns whether a value came, or {@link Fiber#NO_SLOT}. */
    final int ok;
    /** The position among the cases of its select. */
    final int position;

    /** The queue is a ring. */
    Waiter next = this;

    Waiter previous = this;

    Waiter(Fiber fiber, long channel, boolean sends, int value, int width, int ok, int position) {
        this.fiber = fiber;
        this.channel = channel;
        this.sends = sends;
        this.value = value;
        this.width = width;
        this.ok = ok;
        this.position = position;
    }
}
