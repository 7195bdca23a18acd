package mai.concurrent;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Fibers that have not ended. Each machine lists those that were started on it, so that starting one contends with nobody.
 * The lock guards the links in the fibers.
 */
final class Roster extends SpinLock {
    private @Nullable Fiber youngest;
    private int count;

    void add(Fiber fiber) {
        acquire();
        fiber.roster = this;
        fiber.older = youngest;
        if (youngest != null) {
            youngest.younger = fiber;
        }
        youngest = fiber;
        count++;
        release();
    }

    void remove(Fiber fiber) {
        acquire();
        if (fiber.younger == null) {
            youngest = fiber.older;
        } else {
            fiber.younger.older = fiber.older;
        }
        if (fiber.older != null) {
            fiber.older.younger = fiber.younger;
        }
        fiber.older = null;
        fiber.younger = null;
        count--;
        release();
    }

    int count() {
        acquire();
        int answer = count;
        release();
        return answer;
    }

    void copyTo(List<Fiber> fibers, Predicate<Fiber> wanted) {
        acquire();
        try {
            for (Fiber fiber = youngest; fiber != null; fiber = fiber.older) {
                if (wanted.test(fiber)) {
                    fibers.add(fiber);
                }
            }
        } finally {
            release();
        }
    }
}
