package mai.concurrent;

import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Fibers that are ready, oldest first. The lock guards them; {@link #size} is a hint that can be read without it. */
final class RunQueue extends SpinLock {
    private static final int MOST_STOLEN = 128;

    private final ArrayDeque<Fiber> fibers = new ArrayDeque<>();
    private int size;

    int size() {
        VarHandle.acquireFence();
        return size;
    }

    void add(Fiber fiber) {
        acquire();
        try {
            fibers.addLast(fiber);
            size++;
        } finally {
            release();
        }
    }

    @Nullable
    Fiber poll() {
        if (size() == 0) {
            return null;
        }
        acquire();
        Fiber fiber = fibers.pollFirst();
        size = fibers.size();
        release();
        return fiber;
    }

    /** Moves the older half to the other queue. The two are never locked together. */
    void shareWith(RunQueue thief) {
        if (size() == 0) {
            return;
        }
        var loot = new Fiber[MOST_STOLEN];
        acquire();
        int count = Math.min(MOST_STOLEN, (size + 1) / 2);
        for (int i = 0; i < count; i++) {
            loot[i] = fibers.removeFirst();
        }
        size -= count;
        release();
        for (int i = 0; i < count; i++) {
            thief.add(loot[i]);
        }
    }
}
