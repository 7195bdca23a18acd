package mai.vo.run;

/** Limits the memory that fibers take outside the heap: their stacks, deferred calls and iterators. */
final class StackBudget {
    private static final long MIN_BYTES = 64 << 20;

    private final long limit;
    private long used;

    StackBudget(long maxHeap) {
        this.limit = Math.max(MIN_BYTES, maxHeap);
    }

    /** A negative number gives slots back. */
    void charge(long slots) {
        used += slots * Long.BYTES;
        if (used > limit) {
            throw Halt.limit("out of memory: the stacks of all fibers are limited to " + limit + " bytes");
        }
    }
}
