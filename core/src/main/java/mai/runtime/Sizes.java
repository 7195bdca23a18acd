package mai.runtime;

import mai.types.Primitive;
import mai.types.Type;

/** The sizes of arrays and strings, which the JVM counts in 31 bits. */
public final class Sizes {
    public static final int MAX = Integer.MAX_VALUE - 16;

    private Sizes() {}

    public static int checked(long size) {
        Meter.reserve(size);
        if (size > MAX) {
            throw new OutOfMemoryError();
        }
        return (int) size;
    }

    /** A capacity for {@code needed} items, with enough to spare that growing takes constant time on average. */
    public static int grown(int current, long needed) {
        return (int) Math.max(checked(needed), Math.min(MAX, Math.max(8, current + (long) (current >> 1))));
    }

    /** What one element of the type counts for in a collection. */
    static int bytesOf(Type element) {
        return element instanceof Primitive scalar && scalar.bits > 0 ? scalar.bits / 8 : 8;
    }

    /** As {@link #checked}, for a length that may be reached with no allocation. */
    static int fitting(long size) {
        return size > MAX ? checked(size) : (int) size;
    }
}
