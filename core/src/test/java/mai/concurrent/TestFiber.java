package mai.concurrent;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** A fiber that runs a lambda. A failure in any of a family stops them all, and fails the test. */
final class TestFiber extends Fiber {
    private final Consumer<TestFiber> body;
    private final Queue<Throwable> failures;

    static final class Stopped extends RuntimeException {}

    private TestFiber(Scheduler scheduler, Queue<Throwable> failures, Consumer<TestFiber> body) {
        super(scheduler);
        this.failures = failures;
        this.body = body;
    }

    static TestFiber unstarted(Scheduler scheduler) {
        return new TestFiber(scheduler, null, null);
    }

    static TestFiber attached(Scheduler scheduler) {
        TestFiber fiber = unstarted(scheduler);
        scheduler.attach(fiber);
        return fiber;
    }

    /** Runs a program to its end, and gives its closed scheduler. */
    static Scheduler program(Scheduler scheduler, Consumer<TestFiber> main) {
        var failures = new ConcurrentLinkedQueue<Throwable>();
        scheduler.startRoot(new TestFiber(scheduler, failures, main));
        scheduler.awaitRest();
        scheduler.close();
        if (!failures.isEmpty()) {
            throw new AssertionError(failures.peek());
        }
        return scheduler;
    }

    static void completes(Scheduler scheduler, Consumer<TestFiber> main) {
        assertFalse(program(scheduler, main).isDeadlocked(), "deadlock");
    }

    TestFiber start(Consumer<TestFiber> work) {
        var child = new TestFiber(scheduler, failures, work);
        scheduler.start(this, child);
        return child;
    }

    /** Lincheck would take the probe for endless recursion. */
    @Override
    void checkHeadroom() {}

    @Override
    protected void work() {
        try {
            body.accept(this);
        } catch (Stopped _) {
            // The program has ended.
        } catch (Throwable e) {
            failures.add(e);
            scheduler.stop();
        }
    }

    @Override
    protected RuntimeException stopped() {
        return new Stopped();
    }
}
