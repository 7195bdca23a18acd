package mai.runtime;

/** The sizes of arrays and strings, which the JVM counts in 31 bits. */
public final class Sizes {
    public static final int MAX = Integer.MAX_VALUE - 16;

    private Sizes() {}

    public static int checked(long size) {
        if (size > MAX) {
            throw new OutOfMemoryError();
        }
        return (int) size;
    }

    /** A capacity for {@code needed} items, with enough to spare that growing takes constant time on average. */
    public static int grown(int current, long needed) {
        return (int) Math.max(checked(needed), Math.min(MAX, Math.max(8, current + (long) (current >> 1))));
    }
}
