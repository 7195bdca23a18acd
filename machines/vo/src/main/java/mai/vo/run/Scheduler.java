package mai.vo.run;

import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.Queue;
import java.util.Set;

/** Runs fibers first come, first served. A fiber runs until it blocks, yields or ends, so each run is like the last. */
final class Scheduler {
    private static final int MAX_REPORTED = 10;

    /** All that are not dead, oldest first. */
    final Set<Fiber> fibers = new LinkedHashSet<>();

    private final Queue<Fiber> ready = new ArrayDeque<>();
    private final Image image;
    private final StackBudget budget;
    private long started;

    Scheduler(Image image, StackBudget budget) {
        this.image = image;
        this.budget = budget;
    }

    Fiber spawn(Routine routine, long[] arguments, int first) {
        var fiber = new Fiber(++started, budget);
        fiber.pushDetached(routine, arguments, first);
        fibers.add(fiber);
        enqueue(fiber);
        return fiber;
    }

    /** Suspends the fiber, if it runs, until those before it have had their turn. */
    void enqueue(Fiber fiber) {
        fiber.status = Fiber.Status.SUSPENDED;
        ready.add(fiber);
    }

    void finish(Fiber fiber) {
        fiber.die();
        fibers.remove(fiber);
    }

    Fiber next() {
        Fiber fiber = ready.poll();
        if (fiber == null) {
            throw deadlock();
        }
        fiber.status = Fiber.Status.RUNNING;
        return fiber;
    }

    private Halt deadlock() {
        var report = new StringBuilder("fatal error: deadlock: all fibers are blocked");
        fibers.stream()
                .limit(MAX_REPORTED)
                .forEach(fiber -> report.append(Backtrace.of(image, fiber).render(image, fiber.waitReason)));
        if (fibers.size() > MAX_REPORTED) {
            report.append("\n\n... and ").append(fibers.size() - MAX_REPORTED).append(" more fibers");
        }
        return new Halt(Halt.Cause.DEADLOCK, report.toString());
    }
}
