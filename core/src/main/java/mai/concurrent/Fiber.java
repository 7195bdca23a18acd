package mai.concurrent;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The part of a coroutine that is scheduled. Unless a method says otherwise, only the fiber itself calls it.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>While it runs, either {@code machine} or {@code thread} is set, never both.
 *   <li>It can be woken, and so queued, before it has left its machine. {@code mounted} is true until it has, and the next
 *       machine waits for that.
 *   <li>{@code claimed} is cleared only while no waiter or alarm of the fiber is queued, so a late waker cannot win a later wait.
 *   <li>Its lock guards {@code ended}, {@code joiners} and the creation of its mailbox.
 * </ul>
 */
public abstract class Fiber extends SpinLock implements Runnable {
    /** Stands for the milliseconds of a wait that has no limit. */
    public static final long FOR_EVER = -1;

    private static final VarHandle CLAIMED = handle(MethodHandles.lookup(), "claimed", int.class);
    private static final VarHandle MOUNTED = handle(MethodHandles.lookup(), "mounted", boolean.class);
    private static final int HEADROOM_FRAMES = 64;

    public final Scheduler scheduler;

    /** What the latest receive got, if that is a number. */
    public long bits;

    @Nullable
    Object reference;

    @Nullable
    Machine machine;

    volatile @Nullable Thread thread;

    @Nullable
    Object continuation;

    State state = State.RUNNABLE;
    boolean root;
    boolean borrowsThread;

    @Nullable
    Roster roster;

    @Nullable
    Fiber older;

    @Nullable
    Fiber younger;

    @SuppressWarnings("UnusedVariable") // Used through CLAIMED.
    private volatile int claimed;

    private volatile boolean mounted;
    private volatile boolean permit;
    private boolean ended;
    private long sliceStart;
    private volatile @Nullable Mailbox mailbox;
    private @Nullable WaitQueue joiners;
    private @Nullable Waiter waiter;
    private @Nullable Selection selection;

    protected Fiber(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** Does the fiber's work. If it throws, the scheduler stops with that failure. */
    protected abstract void work();

    /** Called on the fiber's own stack when it finds that its scheduler has stopped; gives what to throw to unwind it. */
    protected abstract RuntimeException stopped();

    /** Is told of memory that the fiber has taken, and that the value keeps. */
    protected void allocated(Object value, int bytes) {}

    @Override
    public final void run() {
        state = State.RUNNING;
        try {
            if (!scheduler.isStopped()) {
                work();
            }
        } catch (Throwable e) {
            scheduler.fail(e);
        } finally {
            retire();
        }
    }

    void retire() {
        end();
        scheduler.dismiss(this);
        continuation = null;
        reference = null;
        selection = null;
        waiter = null;
    }

    /** Refuses further mail and releases those who join. It happens after {@link #work} at the latest. */
    protected final void end() {
        if (ended) {
            return;
        }
        acquire();
        ended = true;
        state = State.ENDED;
        Waiter first = joiners == null ? null : joiners.drain();
        Mailbox box = mailbox;
        if (box != null) {
            box.close();
        }
        release();
        if (!scheduler.isStopped()) {
            wakeAll(first);
        }
    }

    /** Waits until the other has ended. */
    public final void join(Fiber other) {
        checkHeadroom();
        Waiter mine = waiter();
        WaitQueue queue;
        other.acquire();
        try {
            if (other.ended) {
                return;
            }
            if (other.joiners == null) {
                other.joiners = new WaitQueue();
            }
            queue = other.joiners;
            queue.add(mine);
        } finally {
            other.release();
        }
        parkIn(queue, other, State.JOINING);
    }

    /** Anyone may ask, and gets a recent answer. */
    public final State state() {
        return state;
    }

    /** Whether it is on a machine, rather than on a thread of its own. */
    protected final boolean isMounted() {
        return machine != null;
    }

    /** Anyone may ask. */
    public final Mailbox mailbox() {
        Mailbox box = mailbox;
        return box != null ? box : openMailbox();
    }

    private Mailbox openMailbox() {
        var fresh = new Mailbox(this);
        acquire();
        Mailbox box = mailbox;
        if (box == null) {
            box = fresh;
            if (ended) {
                box.close();
            }
            mailbox = box;
        }
        release();
        return box;
    }

    public final Selection selection() {
        if (selection == null) {
            selection = new Selection(this);
        }
        return selection;
    }

    /** What the latest receive got, if that is a reference. The fiber lets go of it. */
    public final @Nullable Object takeReference() {
        Object value = reference;
        reference = null;
        return value;
    }

    public final void sleep(long millis) {
        if (millis <= 0) {
            pass();
            return;
        }
        checkHeadroom();
        offerClaim();
        parkUntil(State.SLEEPING, Clock.deadline(millis));
    }

    /** Lets the others that are ready go first. */
    @SuppressWarnings("ThreadPriorityCheck") // For a virtual thread this is how to give up the carrier.
    public final void pass() {
        Machine current = machine;
        if (current == null) {
            checkHeadroom();
            Thread.yield();
        } else if (current.hasWork()) {
            state = State.RUNNABLE;
            current.requeue(this);
            Continuations.suspend();
            state = State.RUNNING;
        }
        checkStopped();
    }

    /** To be called every few microseconds of work: this is where a fiber is preempted, or stopped. */
    public final void checkpoint() {
        checkStopped();
        if (machine != null) {
            if (machine.review()) {
                pass();
            }
        } else if (!borrowsThread && System.nanoTime() - sliceStart > Machine.SLICE_NANOS) {
            if (sliceStart != 0) {
                checkHeadroom();
                leaveCarrier();
            }
            sliceStart = System.nanoTime();
        }
    }

    /** Threads that merely yield stay in their carrier's own queue, and can keep it from ever looking at the shared one. */
    static void leaveCarrier() {
        LockSupport.parkNanos(1);
    }

    /**
     * Makes a call that may block its thread. Meanwhile the others run, and the fiber does not count as stuck. The call stays on
     * one thread, and may use this fiber to run code that waits. If the scheduler stops, that thread is interrupted, unless it
     * is a host's.
     */
    public final <T extends @Nullable Object> T blocking(Supplier<T> call) {
        checkHeadroom();
        state = State.OUTSIDE;
        try {
            return machine == null ? call.get() : new Errand<T>(this, call).await();
        } finally {
            state = State.RUNNING;
            checkStopped();
        }
    }

    /** The waiter for a wait on one thing. */
    final Waiter waiter() {
        if (waiter == null) {
            waiter = new Waiter(this, false);
        }
        return waiter;
    }

    final void offerClaim() {
        CLAIMED.setRelease(this, 0);
    }

    /** Anyone may try for the right to wake a fiber that waits for several things. */
    final boolean claim() {
        return CLAIMED.compareAndSet(this, 0, 1);
    }

    /**
     * Gives false if the stack is too deep, and the caller must then call {@link #abandonWait}. No headroom can rule that out, since
     * putting a virtual thread aside takes stack for each of its frames.
     */
    final boolean tryPark(State reason) {
        state = reason;
        if (machine != null) {
            Continuations.suspend();
        } else if (!parkThread()) {
            return false;
        }
        checkStopped();
        state = State.RUNNING;
        return true;
    }

    private boolean parkThread() {
        scheduler.release();
        while (!permit && !scheduler.isStopped()) {
            try {
                LockSupport.park(this);
            } catch (StackOverflowError _) {
                return false;
            }
            if (Thread.currentThread().isInterrupted()) {
                scheduler.stop();
            }
        }
        permit = false;
        return true;
    }

    /** Overflows if the fiber has taken back the right to wake it. If not, its waker is a few instructions from doing so. */
    final void abandonWait(boolean withdrawn) {
        state = State.RUNNING;
        if (withdrawn) {
            scheduler.hold();
            throw new StackOverflowError();
        }
        while (!permit) {
            checkStopped();
            Thread.onSpinWait();
        }
        permit = false;
    }

    /** Parks with its waiter in the queue. */
    final void parkIn(WaitQueue queue, SpinLock guard, State reason) {
        if (!tryPark(reason)) {
            guard.acquire();
            boolean withdrawn = waiter().queued;
            queue.remove(waiter());
            guard.release();
            abandonWait(withdrawn);
        }
    }

    /** Parks until someone wins its claim. */
    final void parkUntilClaimed(State reason) {
        if (!tryPark(reason)) {
            abandonWait(claim());
        }
    }

    /** Parks with the clock as one more contender for the claim. */
    final void parkUntil(State reason, long deadline) {
        Clock.Alarm alarm = scheduler.clock.set(this, deadline);
        scheduler.hold();
        try {
            parkUntilClaimed(reason);
        } finally {
            scheduler.clock.cancel(alarm);
            scheduler.release();
        }
    }

    /** Wakes another fiber, preferably to run on this machine as soon as this one waits. */
    final void wake(Fiber other) {
        Machine current = machine;
        if (current != null && other.thread == null && other.scheduler == scheduler) {
            other.state = State.RUNNABLE;
            current.runNext(other);
        } else {
            other.wakeFromAfar();
        }
    }

    /** Wakes the fibers of a chain that {@link WaitQueue#drain} gave. */
    final void wakeAll(@Nullable Waiter first) {
        while (first != null) {
            Waiter next = first.next;
            first.next = null;
            wake(first.fiber);
            first = next;
        }
    }

    /** Wakes this fiber; for callers that are on no machine. */
    final void wakeFromAfar() {
        Thread own = thread;
        if (own == null) {
            state = State.RUNNABLE;
            scheduler.submit(this);
        } else {
            scheduler.hold();
            permit = true;
            LockSupport.unpark(own);
        }
    }

    /** Runs the fiber on the caller's thread until it waits or ends. */
    final void resumeOn(@Nullable Machine host) {
        for (int turn = 0; mounted; turn++) {
            pause(turn);
        }
        MOUNTED.set(this, true);
        machine = host;
        if (continuation == null) {
            continuation = Continuations.create(this);
        }
        Continuations.resume(continuation);
        MOUNTED.setRelease(this, false);
    }

    private void checkStopped() {
        if (scheduler.isStopped()) {
            throw stopped();
        }
    }

    /**
     * Overflows now if the stack is nearly full, rather than half way through an operation, where a wake-up could be lost. A
     * machine's stack is far larger than any that a program is allowed.
     */
    void checkHeadroom() {
        if (machine == null) {
            var _ = descend(HEADROOM_FRAMES, 1, 2, 3, 4, 5, 6, 7, 8);
        }
    }

    /** The arguments outlive each call, which makes the frames large. */
    private static long descend(int frames, long a, long b, long c, long d, long e, long f, long g, long h) {
        return frames == 0
                ? 0
                : ((((descend(frames - 1, b, c, d, e, f, g, h, a) + a) ^ b) + c) ^ d) + ((e ^ f) & (g | h));
    }
}
