package mai.concurrent;

import org.jspecify.annotations.Nullable;

/** Waiters in order of arrival, linked so that one that gives up leaves in constant time. Its owner's lock guards it. */
final class WaitQueue {
    private @Nullable Waiter first;
    private @Nullable Waiter last;

    boolean isEmpty() {
        return first == null;
    }

    void add(Waiter waiter) {
        waiter.queued = true;
        waiter.served = false;
        waiter.previous = last;
        if (last == null) {
            first = waiter;
        } else {
            last.next = waiter;
        }
        last = waiter;
    }

    void remove(Waiter waiter) {
        if (!waiter.queued) {
            return;
        }
        if (waiter.previous == null) {
            first = waiter.next;
        } else {
            waiter.previous.next = waiter.next;
        }
        if (waiter.next == null) {
            last = waiter.previous;
        } else {
            waiter.next.previous = waiter.previous;
        }
        waiter.queued = false;
        waiter.previous = null;
        waiter.next = null;
    }

    /** Removes the oldest waiter that can still be woken. The caller must wake it. */
    @Nullable
    Waiter take() {
        for (Waiter waiter = first; waiter != null; waiter = first) {
            remove(waiter);
            // In a REPL a channel outlives its scheduler, whose fibers must not be handed an item or a lock.
            if (!waiter.fiber.scheduler.isStopped() && (!waiter.contested || waiter.fiber.claim())) {
                return waiter;
            }
        }
        return null;
    }

    /** Takes them all, as a chain through {@code next}. */
    @Nullable
    Waiter drain() {
        Waiter head = take();
        for (Waiter tail = head; tail != null; tail = tail.next) {
            tail.next = take();
        }
        return head;
    }
}
