package mai.vo.run;

import java.util.Arrays;
import java.util.TreeSet;

/** The holes between live objects. A hole is one long: its size above its address, so that holes sort by size. */
final class FreeSpace {
    /** Objects up to this size share a hole, which is filled from its start. */
    static final int SMALL = 32;

    static final long NONE = 0;

    private final TreeSet<Long> large = new TreeSet<>();
    private long[] small = new long[64];
    private int smallCount;

    static int address(long hole) {
        return (int) hole;
    }

    static int size(long hole) {
        return (int) (hole >>> 32);
    }

    private static long hole(int address, int size) {
        return (long) size << 32 | address;
    }

    void clear() {
        large.clear();
        smallCount = 0;
    }

    void add(int address, int size) {
        if (size > SMALL) {
            large.add(hole(address, size));
        } else if (size > 0) {
            if (smallCount == small.length) {
                small = Arrays.copyOf(small, smallCount * 2);
            }
            small[smallCount++] = hole(address, size);
        }
    }

    /** Takes from {@code least} to {@code most} words. Small holes that do not fit wait for the next collection. */
    long take(int least, int most) {
        while (least <= SMALL && smallCount > 0) {
            long hole = small[--smallCount];
            if (size(hole) >= least) {
                return split(hole, most);
            }
        }
        Long best = large.ceiling(hole(0, least));
        if (best == null) {
            return NONE;
        }
        large.remove(best);
        return split(best, most);
    }

    private long split(long hole, int most) {
        int taken = Math.min(most, size(hole));
        add(address(hole) + taken, size(hole) - taken);
        return hole(address(hole), taken);
    }
}
