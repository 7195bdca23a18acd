package mai.concurrent;

import java.util.Arrays;
import java.util.Objects;
import mai.concurrent.Channel.Attempt;
import org.jspecify.annotations.Nullable;

/**
 * A fiber's {@code select}: arms are added, and then one is chosen. The arms are reused, so a select allocates nothing.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>Arms are tried in a fresh random order, so each ready arm is as likely as any other.
 *   <li>That no arm is ready is decided, and all are queued, with every channel locked at once. So nothing is missed in
 *       between, and a selection never meets its own arms.
 *   <li>Only the winner of the fiber's claim completes an arm, and no arm stays queued after the wait.
 * </ul>
 */
public final class Selection {
    public static final int TIMED_OUT = -1;
    public static final int ALL_CLOSED = -2;
    private static final int NONE = -3;
    private static final int QUEUED = -4;

    private final Fiber fiber;
    private Arm[] arms = {};
    private int count;
    private int random;

    static final class Arm extends Waiter {
        int number;
        boolean sends;
        boolean open;

        @Nullable
        Channel channel;

        @Nullable
        Waiter partner;

        Arm(Fiber fiber) {
            super(fiber, true);
        }

        Channel channel() {
            return Objects.requireNonNull(channel);
        }

        WaitQueue queue() {
            return sends ? channel().senders : channel().receivers;
        }
    }

    Selection(Fiber fiber) {
        this.fiber = fiber;
        random = Long.hashCode(System.nanoTime() * 0x9e3779b97f4a7c15L) | 1;
    }

    public void addSend(Channel channel, long bits, @Nullable Object reference) {
        Arm arm = add(channel, true);
        arm.bits = bits;
        arm.reference = reference;
    }

    public void addReceive(Channel channel) {
        add(channel, false);
    }

    private Arm add(Channel channel, boolean sends) {
        if (count == arms.length) {
            Arm[] more = Arrays.copyOf(arms, Math.max(2, 2 * count));
            for (int i = count; i < more.length; i++) {
                more[i] = new Arm(fiber);
            }
            arms = more;
        }
        Arm arm = arms[count];
        arm.number = count++;
        arm.channel = channel;
        arm.sends = sends;
        return arm;
    }

    /**
     * Completes one arm and gives its number, counted in the order of adding, or gives {@link #TIMED_OUT} or {@link #ALL_CLOSED}.
     *
     * @param millis how long to wait, or {@link Fiber#FOR_EVER}
     */
    public int choose(long millis) {
        try {
            fiber.checkHeadroom();
            int chosen = tryEach();
            return chosen != NONE ? chosen : await(millis);
        } finally {
            for (int i = 0; i < count; i++) {
                arms[i].channel = null;
                arms[i].reference = null;
            }
            count = 0;
        }
    }

    private int tryEach() {
        for (int i = 0; i < count; i++) {
            Arm arm = draw(i);
            Channel channel = arm.channel();
            if (channel.looksReady(arm.sends)) {
                Attempt attempt;
                channel.acquire();
                try {
                    attempt = channel.attempt(arm);
                } finally {
                    channel.release();
                }
                if (attempt == Attempt.DONE) {
                    return completed(arm);
                }
            }
        }
        return NONE;
    }

    /** One step of a shuffle: swaps a random later arm into the position. */
    private Arm draw(int position) {
        random ^= random << 13;
        random ^= random >>> 17;
        random ^= random << 5;
        int other = position + (int) ((Integer.toUnsignedLong(random) * (count - position)) >>> 32);
        Arm arm = arms[other];
        arms[other] = arms[position];
        arms[position] = arm;
        return arm;
    }

    private int completed(Arm arm) {
        Waiter partner = arm.partner;
        if (partner != null) {
            arm.partner = null;
            fiber.wake(partner.fiber);
        }
        return arm.number;
    }

    private int await(long millis) {
        long deadline = millis > 0 ? Clock.deadline(millis) : 0;
        sortByRank();
        while (true) {
            boolean mayWait = millis < 0 || (millis > 0 && deadline - System.nanoTime() > 0);
            int position = attemptAll(mayWait);
            if (position != QUEUED) {
                return position < 0 ? position : completed(arms[position]);
            }
            try {
                if (millis < 0) {
                    fiber.parkUntilClaimed(State.SELECTING);
                } else {
                    fiber.parkUntil(State.SELECTING, deadline);
                }
            } catch (StackOverflowError overflow) {
                var _ = withdraw();
                throw overflow;
            }
            int chosen = withdraw();
            if (chosen != NONE) {
                return chosen;
            }
        }
    }

    private void sortByRank() {
        for (int i = 0; i < count; i++) {
            Arm arm = arms[i];
            long rank = arm.channel().rank();
            int at = i;
            for (; at > 0 && arms[at - 1].channel().rank() > rank; at--) {
                arms[at] = arms[at - 1];
            }
            arms[at] = arm;
        }
    }

    /** Gives the position of the arm that it completed, or why there is none. A select with only a timeout just waits. */
    private int attemptAll(boolean mayWait) {
        lockAll(true);
        try {
            int closed = 0;
            for (int i = 0; i < count; i++) {
                Attempt attempt = arms[i].channel().attempt(arms[i]);
                if (attempt == Attempt.DONE) {
                    return i;
                }
                arms[i].open = attempt == Attempt.MUST_WAIT;
                closed += arms[i].open ? 0 : 1;
            }
            if (closed == count && count > 0) {
                return ALL_CLOSED;
            }
            if (!mayWait) {
                return TIMED_OUT;
            }
            fiber.offerClaim();
            for (int i = 0; i < count; i++) {
                if (arms[i].open) {
                    arms[i].queue().add(arms[i]);
                }
            }
            return QUEUED;
        } finally {
            lockAll(false);
        }
    }

    @SuppressWarnings("ReferenceEquality") // Two arms may name the very same channel.
    private void lockAll(boolean lock) {
        Channel previous = null;
        for (int i = 0; i < count; i++) {
            Channel channel = arms[i].channel();
            if (channel != previous && lock) {
                channel.acquire();
            } else if (channel != previous) {
                channel.release();
            }
            previous = channel;
        }
    }

    /** Takes the arms out of their queues, and gives the number of the one that was served, if a partner ended the wait. */
    private int withdraw() {
        int chosen = NONE;
        for (int i = 0; i < count; i++) {
            Arm arm = arms[i];
            if (arm.open && arm.served) {
                chosen = arm.number;
            } else if (arm.open) {
                arm.channel().acquire();
                arm.queue().remove(arm);
                arm.channel().release();
            }
        }
        return chosen;
    }
}
