package mai.concurrent;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs the fibers of one program, and knows when none of them can ever move again. Its threads start as they are needed, and
 * end when it stops.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>{@code holds} counts whatever can still wake a fiber: machines that are awake, fibers that run on threads, timed
 *       waits, and hosts' holds. A waker takes the hold of what it wakes before giving up its own, so zero is exact. A
 *       hand-off on one machine never touches it.
 *   <li>Zero with a root fiber left is a deadlock, and stops the scheduler.
 *   <li>The monitor guards {@code idle}, {@code evicted}, {@code roots} and the starting of threads. A machine joins the idle only if the shared
 *       queue is empty, and whoever fills that queue then looks for an idle machine, so no fiber is left behind.
 *   <li>Once stopped, it starts no thread, and every fiber unwinds at its next checkpoint or wait. Suspended ones are dropped.
 * </ul>
 */
public final class Scheduler {
    /** Address space only: pages are taken as a stack grows. */
    static final long STACK_BYTES = 1L << 30;

    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final Duration GRACE_OUTSIDE = Duration.ofMillis(100);
    private static final int STARTS_PER_DETOUR = 256;

    final Machine[] machines;
    final RunQueue shared = new RunQueue();
    final Clock clock = new Clock(this);

    private final int parallelism;
    private final Roster roster = new Roster();
    private final AtomicInteger holds = new AtomicInteger();
    private final AtomicInteger starts = new AtomicInteger();
    private final ArrayDeque<Machine> idle = new ArrayDeque<>();
    private final List<Tenant> evicted = new ArrayList<>();
    private volatile int idleCount;
    private int roots;
    private volatile boolean stopped;
    private volatile boolean deadlocked;
    private volatile @Nullable Throwable failure;

    /** @param machines how many fibers run at once; without continuations the JDK decides that */
    public Scheduler(int machines) {
        this(machines, Continuations.AVAILABLE);
    }

    /** @param mounts whether to use continuations, which must then be available, or else virtual threads */
    public Scheduler(int count, boolean mounts) {
        parallelism = mounts ? count : Runtime.getRuntime().availableProcessors();
        machines = new Machine[mounts ? count : 0];
        for (int i = 0; i < machines.length; i++) {
            machines[i] = new Machine(this, i);
            idle.addLast(machines[i]);
        }
        idleCount = machines.length;
    }

    public int parallelism() {
        return parallelism;
    }

    /** Starts a fiber for which the caller will {@link #awaitRest}. If it is left waiting for good, that is a deadlock. */
    public void startRoot(Fiber fiber) {
        enlistRoot(fiber);
        if (machines.length == 0) {
            var thread = new Thread(null, new ThreadBody(fiber, false), "mai-main", STACK_BYTES, false);
            fiber.thread = thread;
            launch(thread);
        } else {
            submit(fiber);
            release();
        }
    }

    /** Makes the calling thread act as the fiber, a root, until {@link #detach}. */
    public void attach(Fiber fiber) {
        fiber.borrowsThread = true;
        fiber.thread = Thread.currentThread();
        fiber.state = State.RUNNING;
        enlistRoot(fiber);
    }

    public void detach(Fiber fiber) {
        fiber.retire();
        fiber.thread = null;
        release();
    }

    private synchronized void enlistRoot(Fiber fiber) {
        hold();
        roots++;
        fiber.root = true;
        roster.add(fiber);
    }

    public void start(Fiber parent, Fiber child) {
        parent.checkHeadroom();
        Machine machine = parent.machine;
        if (machine != null) {
            machine.roster.add(child);
            machine.runLast(child);
        } else if (machines.length > 0) {
            roster.add(child);
            submit(child);
        } else {
            Thread thread = virtualThread(new ThreadBody(child, starts.incrementAndGet() % STARTS_PER_DETOUR == 0));
            child.thread = thread;
            roster.add(child);
            hold();
            thread.start();
        }
    }

    /** With a detour, the fiber first leaves its carrier, which an endless chain of starts would otherwise keep for itself. */
    private record ThreadBody(Fiber fiber, boolean detour) implements Runnable {
        @Override
        public void run() {
            try {
                if (detour) {
                    Fiber.leaveCarrier();
                }
                fiber.run();
            } finally {
                fiber.thread = null;
                fiber.scheduler.release();
            }
        }
    }

    void dismiss(Fiber fiber) {
        if (fiber.roster != null) {
            fiber.roster.remove(fiber);
            fiber.roster = null;
        }
        if (fiber.root) {
            synchronized (this) {
                roots--;
            }
        }
    }

    /** Says that something outside may yet wake a fiber. Until the matching {@link #release} there is no deadlock and no rest. */
    public void hold() {
        holds.incrementAndGet();
    }

    public void release() {
        if (holds.decrementAndGet() == 0) {
            cameToRest();
        }
    }

    private synchronized void cameToRest() {
        if (holds.get() == 0 && roots > 0 && !stopped) {
            deadlocked = true;
            stop();
        }
        notifyAll();
    }

    /** Waits until no fiber can move, or the scheduler has stopped. An interrupt stops it. */
    public synchronized void awaitRest() {
        try {
            while (!stopped && (holds.get() > 0 || roots > 0)) {
                wait();
            }
        } catch (InterruptedException e) {
            stop();
            Thread.currentThread().interrupt();
        }
    }

    void submit(Fiber fiber) {
        shared.add(fiber);
        rouse();
    }

    boolean hasIdleMachine() {
        return idleCount > 0;
    }

    boolean needsPatrol() {
        return machines.length > 1 && idleCount < machines.length;
    }

    /** Wakes an idle machine, if there is one. */
    synchronized void rouse() {
        Machine machine = stopped ? null : idle.pollFirst();
        if (machine == null) {
            return;
        }
        idleCount = idle.size();
        hold();
        machine.awake = true;
        if (machine.thread == null) {
            var thread = new Carrier(machine);
            machine.thread = thread;
            launch(thread);
        } else {
            LockSupport.unpark(machine.thread);
        }
        if (needsPatrol()) {
            clock.beginPatrol();
        }
    }

    /** Lists the machine as idle, unless work has arrived. */
    synchronized boolean rest(Machine machine) {
        if (shared.size() > 0) {
            return false;
        }
        machine.awake = false;
        idle.addFirst(machine);
        idleCount = idle.size();
        release();
        return true;
    }

    synchronized void startClock() {
        if (clock.thread == null && !stopped) {
            Thread thread = new Thread(null, clock, "mai-clock", 0, false);
            clock.thread = thread;
            launch(thread);
        }
    }

    private void launch(Thread thread) {
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((_, problem) -> fail(problem));
        thread.start();
    }

    void fail(Throwable problem) {
        if (!stopped) {
            failure = problem;
        }
        stop();
    }

    /** Throws what stopped the scheduler from within, such as a lack of memory, if anything did. */
    public void throwFailure() {
        Throwable problem = failure;
        if (problem != null) {
            throw Continuations.unchecked(problem);
        }
    }

    static Thread virtualThread(Runnable body) {
        return Thread.ofVirtual()
                .name("mai-coroutine")
                .inheritInheritableThreadLocals(false)
                .unstarted(body);
    }

    public boolean isStopped() {
        return stopped;
    }

    public boolean isDeadlocked() {
        return deadlocked;
    }

    /** Ends every fiber, and returns at once. Any thread may call it. */
    public synchronized void stop() {
        if (stopped) {
            return;
        }
        stopped = true;
        notifyAll();
        LockSupport.unpark(clock.thread);
        for (Machine machine : machines) {
            LockSupport.unpark(machine.thread);
        }
        var _ = evict();
    }

    /** A fiber on one of the scheduler's own threads. */
    private record Tenant(Fiber fiber, Thread thread) {}

    /** Disturbs every fiber that is on a thread, and gives all the tenants that this has ever found. */
    private synchronized List<Tenant> evict() {
        for (Fiber fiber : fibers(any -> any.thread != null)) {
            Thread thread = fiber.thread;
            if (thread != null && !fiber.borrowsThread) {
                evicted.add(new Tenant(fiber, thread));
                thread.interrupt();
            } else {
                LockSupport.unpark(thread);
            }
        }
        return List.copyOf(evicted);
    }

    /**
     * Stops, and waits for the scheduler's threads to end. It gives up on one that is stuck in a call that ignores interrupts,
     * such as a read of standard input. After a deadlock it also unwinds the suspended fibers, so that each can tell where it was.
     * The caller must not be one of the fibers.
     */
    public void close() {
        stop();
        boolean interrupted = Thread.interrupted();
        long patience = System.nanoTime() + GRACE.toNanos();
        for (Machine machine : machines) {
            interrupted |= join(machine.thread, patience);
        }
        interrupted |= join(clock.thread, patience);
        long patienceOutside = System.nanoTime() + GRACE_OUTSIDE.toNanos();
        for (Tenant tenant : evict()) {
            boolean outside = tenant.fiber.state == State.OUTSIDE;
            interrupted |= join(tenant.thread, outside ? patienceOutside : System.nanoTime() + GRACE.toNanos());
        }
        if (deadlocked) {
            fibers(fiber -> fiber.thread == null && fiber.continuation != null).forEach(fiber -> fiber.resumeOn(null));
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean join(@Nullable Thread thread, long deadline) {
        try {
            if (thread != null && thread.isAlive()) {
                var _ = thread.join(Duration.ofNanos(deadline - System.nanoTime()));
            }
            return false;
        } catch (InterruptedException e) {
            return true;
        }
    }

    /** The fibers that have not ended, and pass a test, which must be quick. */
    public List<Fiber> fibers(Predicate<Fiber> wanted) {
        var fibers = new ArrayList<Fiber>();
        for (Machine machine : machines) {
            machine.roster.copyTo(fibers, wanted);
        }
        roster.copyTo(fibers, wanted);
        return fibers;
    }

    public int fiberCount() {
        int count = roster.count();
        for (Machine machine : machines) {
            count += machine.roster.count();
        }
        return count;
    }
}
