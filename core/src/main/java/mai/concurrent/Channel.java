package mai.concurrent;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A queue of bounded length between fibers. An item is 64 bits or a reference, and is received into the receiving fiber.
 *
 * <p>Invariants, all under the channel's lock:
 *
 * <ul>
 *   <li>A receiver waits only while the buffer is empty, and a sender only while it is full. So an item goes straight to a
 *       waiting receiver, and a receiver that makes room fills it from the oldest waiting sender.
 *   <li>A waiter's operation is completed by the partner that takes it from its queue, before it is woken.
 *   <li>Nobody waits on a closed channel.
 * </ul>
 */
public class Channel extends SpinLock {
    private static final AtomicLong RANKS = new AtomicLong();

    final WaitQueue senders = new WaitQueue();
    final WaitQueue receivers = new WaitQueue();

    private final long capacity;
    private final int room;
    private final Ring buffer;
    private boolean closed;
    private volatile long rank;

    /** What became of an attempt that does not wait. */
    enum Attempt {
        DONE,
        CLOSED,
        MUST_WAIT
    }

    public Channel(Width width, long capacity) {
        this.capacity = capacity;
        room = Math.clamp(capacity, 0, Ring.LIMIT);
        buffer = Ring.of(width);
    }

    /** Gives false if the channel is closed before it takes the item. */
    public final boolean send(Fiber self, long bits, @Nullable Object reference) {
        self.checkHeadroom();
        Waiter partner;
        Waiter mine = null;
        acquire();
        try {
            if (closed) {
                return false;
            }
            partner = handOver(bits, reference);
            if (partner == null) {
                if (store(bits, reference)) {
                    return true;
                }
                mine = self.waiter();
                mine.bits = bits;
                mine.reference = reference;
                senders.add(mine);
            }
        } finally {
            release();
        }
        return conclude(self, partner, mine, State.SENDING);
    }

    /** Gives false if the channel is closed and drained. */
    public final boolean receive(Fiber self) {
        self.checkHeadroom();
        Waiter partner;
        Waiter mine = null;
        acquire();
        try {
            partner = takeOver(self);
            if (partner == null) {
                if (fetch(self)) {
                    return true;
                }
                if (closed) {
                    return false;
                }
                mine = self.waiter();
                receivers.add(mine);
            }
        } finally {
            release();
        }
        return conclude(self, partner, mine, State.RECEIVING);
    }

    private boolean conclude(Fiber self, @Nullable Waiter partner, @Nullable Waiter mine, State reason) {
        if (partner != null) {
            self.wake(partner.fiber);
        }
        if (mine == null) {
            return true;
        }
        self.parkIn(reason == State.SENDING ? senders : receivers, this, reason);
        mine.reference = null;
        return mine.served;
    }

    /** Tries an arm of a selection, under the lock. A partner that must be woken is left in the arm. */
    final Attempt attempt(Selection.Arm arm) {
        if (arm.sends && closed) {
            return Attempt.CLOSED;
        }
        arm.partner = arm.sends ? handOver(arm.bits, arm.reference) : takeOver(arm.fiber);
        if (arm.partner != null || (arm.sends ? store(arm.bits, arm.reference) : fetch(arm.fiber))) {
            return Attempt.DONE;
        }
        return closed ? Attempt.CLOSED : Attempt.MUST_WAIT;
    }

    /** A guess, made without the lock. */
    final boolean looksReady(boolean toSend) {
        return toSend ? buffer.count < room || !receivers.isEmpty() : buffer.count > 0 || !senders.isEmpty();
    }

    private @Nullable Waiter handOver(long bits, @Nullable Object reference) {
        Waiter receiver = receivers.take();
        if (receiver != null) {
            receiver.fiber.bits = bits;
            receiver.fiber.reference = reference;
            receiver.served = true;
        }
        return receiver;
    }

    private @Nullable Waiter takeOver(Fiber self) {
        Waiter sender = senders.take();
        if (sender == null) {
            return null;
        }
        if (fetch(self)) {
            buffer.add(sender.bits, sender.reference);
        } else {
            self.bits = sender.bits;
            self.reference = sender.reference;
        }
        sender.served = true;
        return sender;
    }

    private boolean store(long bits, @Nullable Object reference) {
        if (buffer.count == room) {
            return false;
        }
        buffer.add(bits, reference);
        return true;
    }

    private boolean fetch(Fiber self) {
        if (buffer.count == 0) {
            return false;
        }
        buffer.removeInto(self);
        return true;
    }

    /** Gives false if it was closed already. */
    public final boolean close(Fiber self) {
        self.checkHeadroom();
        acquire();
        boolean wasOpen = !closed;
        closed = true;
        Waiter reading = receivers.drain();
        Waiter writing = senders.drain();
        release();
        self.wakeAll(reading);
        self.wakeAll(writing);
        return wasOpen;
    }

    public final long capacity() {
        return capacity;
    }

    public final int length() {
        acquire();
        int count = buffer.count;
        release();
        return count;
    }

    public final boolean isClosed() {
        acquire();
        boolean answer = closed;
        release();
        return answer;
    }

    /** Its place in the order of locking, drawn on first use so that making a channel touches nothing shared. */
    final long rank() {
        if (rank == 0) {
            acquire();
            if (rank == 0) {
                rank = RANKS.incrementAndGet();
            }
            release();
        }
        return rank;
    }
}
