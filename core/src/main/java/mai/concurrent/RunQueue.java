package mai.concurrent;

import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Fibers that are ready. The lock guards them; {@link #size} is a hint that can be read without it.
 *
 * <p>They run oldest first, except that new fibers pile up once the line is long, and the pile is taken from the top. A tree
 * of fibers is then walked depth first, and few are alive at once. Nobody starves: the line gets a fixed share of the turns,
 * and {@link #age} moves the bottom of the pile into it.
 */
final class RunQueue extends SpinLock {
    private static final int MOST_STOLEN = 128;
    private static final int LONG_LINE = 256;
    private static final int TURNS_PER_LINE_TURN = 8;

    private final ArrayDeque<Fiber> line = new ArrayDeque<>();
    private final ArrayDeque<Fiber> pile = new ArrayDeque<>();
    private int size;
    private int turns;

    int size() {
        VarHandle.acquireFence();
        return size;
    }

    void add(Fiber fiber) {
        add(fiber, false);
    }

    void add(Fiber fiber, boolean isNew) {
        acquire();
        try {
            (isNew && (size >= LONG_LINE || !pile.isEmpty()) ? pile : line).addLast(fiber);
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
        boolean fromLine = pile.isEmpty() || (++turns % TURNS_PER_LINE_TURN == 0 && !line.isEmpty());
        Fiber fiber = fromLine ? line.pollFirst() : pile.pollLast();
        size -= fiber == null ? 0 : 1;
        release();
        return fiber;
    }

    /** To be called at intervals. */
    void age() {
        acquire();
        try {
            if (!pile.isEmpty()) {
                line.addLast(pile.removeFirst());
            }
        } finally {
            release();
        }
    }

    /** Moves some of the older half to the other queue. The two are never locked together. */
    void shareWith(RunQueue thief) {
        if (size() == 0) {
            return;
        }
        var loot = new Fiber[MOST_STOLEN];
        acquire();
        int count = Math.min(MOST_STOLEN, (size + 1) / 2);
        for (int i = 0; i < count; i++) {
            loot[i] = (line.isEmpty() ? pile : line).removeFirst();
        }
        size -= count;
        release();
        for (int i = 0; i < count; i++) {
            thief.add(loot[i]);
        }
    }
}
