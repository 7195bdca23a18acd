package mai.concurrent;

import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The thread that ends timed waits, and looks in on the machines while any is awake. It starts when first needed.
 *
 * <p>Invariants, under the lock:
 *
 * <ul>
 *   <li>The thread sleeps no later than {@code wakeAt}, and whoever needs it sooner moves that and unparks it.
 *   <li>An alarm claims its fiber only while it is in the set, and the fiber takes it out before it waits again.
 * </ul>
 */
final class Clock extends SpinLock implements Runnable {
    private static final long PATROL_NANOS = 5_000_000;
    private static final long LONGEST_NANOS = Long.MAX_VALUE / 4;

    private final Scheduler scheduler;
    private final TreeSet<Alarm> alarms = new TreeSet<>();
    private long serial;
    private long wakeAt = System.nanoTime() + LONGEST_NANOS;
    volatile @Nullable Thread thread;

    record Alarm(long deadline, long serial, Fiber fiber) implements Comparable<Alarm> {
        @Override
        public int compareTo(Alarm other) {
            return Long.signum(deadline != other.deadline ? deadline - other.deadline : serial - other.serial);
        }
    }

    Clock(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** The {@code nanoTime} after so many milliseconds, or after decades, so that differences never overflow. */
    static long deadline(long millis) {
        return System.nanoTime() + Math.min(TimeUnit.MILLISECONDS.toNanos(millis), LONGEST_NANOS);
    }

    Alarm set(Fiber fiber, long deadline) {
        Alarm alarm;
        acquire();
        try {
            alarm = new Alarm(deadline, serial++, fiber);
            alarms.add(alarm);
        } finally {
            release();
        }
        wakeBy(deadline);
        return alarm;
    }

    void cancel(Alarm alarm) {
        acquire();
        alarms.remove(alarm);
        release();
    }

    /** To be called after a machine has woken. */
    void beginPatrol() {
        wakeBy(System.nanoTime() + PATROL_NANOS);
    }

    private void wakeBy(long time) {
        acquire();
        boolean sooner = time - wakeAt < 0;
        if (sooner) {
            wakeAt = time;
        }
        release();
        if (thread == null) {
            scheduler.startClock();
        }
        if (sooner) {
            LockSupport.unpark(thread);
        }
    }

    @Override
    public void run() {
        long nextPatrol = System.nanoTime();
        while (!scheduler.isStopped()) {
            long now = System.nanoTime();
            for (Fiber fiber = due(now); fiber != null; fiber = due(now)) {
                fiber.wakeFromAfar();
            }
            if (now - nextPatrol >= 0) {
                nextPatrol = now + PATROL_NANOS;
                for (Machine machine : scheduler.machines) {
                    machine.patrol();
                }
            }
            acquire();
            long until = scheduler.needsPatrol() ? nextPatrol : now + LONGEST_NANOS;
            if (!alarms.isEmpty() && alarms.first().deadline - until < 0) {
                until = alarms.first().deadline;
            }
            wakeAt = until;
            release();
            LockSupport.parkNanos(this, until - System.nanoTime());
        }
    }

    private @Nullable Fiber due(long now) {
        acquire();
        try {
            while (!alarms.isEmpty() && alarms.first().deadline - now <= 0) {
                Fiber fiber = alarms.removeFirst().fiber;
                if (fiber.claim()) {
                    return fiber;
                }
            }
            return null;
        } finally {
            release();
        }
    }
}
