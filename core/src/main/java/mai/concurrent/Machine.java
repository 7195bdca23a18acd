package mai.concurrent;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A thread that runs fibers: first the one in its run-next slot, then its own queue, the shared one, and what it can steal.
 *
 * <p>Waking another core costs as much as a hundred hand-offs, so making a fiber ready wakes nobody. Only when a ready fiber
 * has been kept waiting does the machine call an idle one, to steal. Fibers that mostly talk thus stay on one core, and
 * fibers that compute spread over all.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>Only the machine's own thread fills its slot and its queue, and it sleeps only when both are empty. So a ready fiber
 *       always has a machine that is awake.
 *   <li>The slot is emptied atomically, because the clock takes its fiber if the machine is stuck in a long native call.
 *   <li>A fiber from the slot continues the turn of the one before it. A turn is bounded in time and in hand-offs, so fibers
 *       that wake each other cannot starve the queue.
 * </ul>
 */
final class Machine implements Runnable {
    static final long SLICE_NANOS = 2_000_000;

    private static final VarHandle NEXT = SpinLock.handle(MethodHandles.lookup(), "next", Fiber.class);
    private static final long PATIENCE_NANOS = 50_000;
    private static final long AGING_NANOS = 1_000_000;
    private static final int HAND_OFFS_PER_TURN = 256;
    private static final int DISPATCHES_PER_REVIEW = 64;

    final Roster roster = new Roster();
    final RunQueue queue = new RunQueue();
    volatile @Nullable Thread thread;
    volatile boolean awake;

    @Nullable
    Fiber running;

    private final Scheduler scheduler;
    private final int index;
    private volatile @Nullable Fiber next;
    private @Nullable Fiber passing;
    private int handOffs;
    private long dispatches;

    /** When others were first seen to wait during this turn, or 0. */
    private long contestedSince;

    /** The count of dispatches at which all that were ready at {@code backlogSince} will have run. */
    private long backlogEnd;

    private long backlogSince;
    private long agedAt = System.nanoTime();

    /** What the clock saw on its last round. */
    private long patrolled = -1;

    Machine(Scheduler scheduler, int index) {
        this.scheduler = scheduler;
        this.index = index;
    }

    @Override
    public void run() {
        while (!scheduler.isStopped()) {
            Fiber fiber = pick();
            if (fiber == null) {
                rest();
            } else {
                running = fiber;
                fiber.resumeOn(this);
            }
        }
    }

    private @Nullable Fiber pick() {
        if (++dispatches % DISPATCHES_PER_REVIEW == 0) {
            admitShared();
            if (queue.size() > 0) {
                watchBacklog(System.nanoTime());
            }
        }
        if (passing != null) {
            admitShared();
            demoteNext();
            queue.add(passing);
            passing = null;
        } else if (next != null && ++handOffs < HAND_OFFS_PER_TURN) {
            Fiber fiber = takeNext();
            if (fiber != null) {
                return fiber;
            }
        }
        demoteNext();
        handOffs = 0;
        contestedSince = 0;
        Fiber fiber = queue.poll();
        return fiber != null ? fiber : search();
    }

    private @Nullable Fiber search() {
        admitShared();
        Machine[] machines = scheduler.machines;
        for (int i = 1; i < machines.length && queue.size() == 0; i++) {
            machines[(index + i) % machines.length].queue.shareWith(queue);
        }
        return queue.poll();
    }

    private void admitShared() {
        scheduler.shared.shareWith(queue);
    }

    private void rest() {
        backlogEnd = 0;
        running = null;
        if (scheduler.rest(this)) {
            while (!awake && !scheduler.isStopped()) {
                LockSupport.park(this);
            }
        }
    }

    private @Nullable Fiber takeNext() {
        return next == null ? null : (Fiber) NEXT.getAndSet(this, (Fiber) null);
    }

    private void demoteNext() {
        Fiber fiber = takeNext();
        if (fiber != null) {
            queue.add(fiber);
        }
    }

    void runNext(Fiber fiber) {
        demoteNext();
        NEXT.setRelease(this, fiber);
    }

    /** Queues a new fiber behind those that are ready, so that fibers tend to begin in the order of their starts. */
    void runLast(Fiber fiber) {
        if (next == null && queue.size() == 0) {
            NEXT.setRelease(this, fiber);
        } else {
            queue.add(fiber, true);
        }
    }

    /** Has the running fiber queued last as soon as it suspends. */
    void requeue(Fiber fiber) {
        passing = fiber;
    }

    boolean hasWork() {
        return next != null || queue.size() > 0 || scheduler.shared.size() > 0;
    }

    /** Called by the running fiber while it computes; gives whether its turn is over. */
    boolean review() {
        if (!hasWork()) {
            contestedSince = 0;
            return false;
        }
        long now = System.nanoTime();
        watchBacklog(now);
        if (contestedSince == 0) {
            contestedSince = now;
        }
        return now - contestedSince > SLICE_NANOS;
    }

    private void watchBacklog(long now) {
        if (now - agedAt > AGING_NANOS) {
            agedAt = now;
            queue.age();
        }
        if (dispatches < backlogEnd && now - backlogSince < PATIENCE_NANOS) {
            return;
        }
        if (dispatches < backlogEnd && scheduler.hasIdleMachine()) {
            demoteNext();
            scheduler.rouse();
        }
        backlogEnd = dispatches + queue.size() + (next == null ? 0 : 1);
        backlogSince = now;
    }

    /** Called by the clock, which finds other machines for the fibers of one that has not moved on since its last round. */
    void patrol() {
        long seen = dispatches;
        if (seen == patrolled && scheduler.hasIdleMachine()) {
            scheduler.hold(); // The machine may come to rest while the fiber is in no queue.
            Fiber fiber = takeNext();
            if (fiber != null) {
                scheduler.submit(fiber);
            } else if (queue.size() > 0) {
                scheduler.rouse();
            }
            scheduler.release();
        }
        patrolled = seen;
    }
}
