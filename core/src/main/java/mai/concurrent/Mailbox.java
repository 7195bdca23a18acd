package mai.concurrent;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The messages of one fiber. Anyone may post; the owner searches them, oldest first, and accepts one.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>New letters join the {@code arrivals}, which the lock guards. The owner moves them all at once to the end of its own
 *       list, which it searches with no lock. Both lists keep the order of posting.
 *   <li>The cursor of a search only moves forward, so a letter is offered once however long the search waits.
 *   <li>{@code awaited} is set only while there are no arrivals, and whoever clears it by posting wakes the owner, or
 *       contends with the clock to do so.
 * </ul>
 */
public final class Mailbox extends SpinLock {
    private final Fiber owner;

    private @Nullable Letter arrivals;
    private @Nullable Letter lastArrival;
    private boolean awaited;
    private boolean closed;

    private @Nullable Letter oldest;
    private @Nullable Letter beforeCursor;
    private @Nullable Letter cursor;
    private boolean timed;
    private boolean expired;
    private long deadline;

    private static final class Letter {
        /** With room for a boxed number. */
        static final int BYTES = 48;

        final Object sender;
        final @Nullable Object content;

        @Nullable
        Letter next;

        Letter(Object sender, @Nullable Object content) {
            this.sender = sender;
            this.content = content;
        }
    }

    Mailbox(Fiber owner) {
        this.owner = owner;
    }

    /** Gives false if the owner has ended. */
    public boolean post(Fiber self, Object sender, @Nullable Object content) {
        self.checkHeadroom();
        var letter = new Letter(sender, content);
        self.allocated(letter, Letter.BYTES);
        acquire();
        if (closed) {
            release();
            return false;
        }
        if (lastArrival == null) {
            arrivals = letter;
        } else {
            lastArrival.next = letter;
        }
        lastArrival = letter;
        boolean wakes = awaited && (!timed || owner.claim());
        awaited = false;
        release();
        if (wakes) {
            self.wake(owner);
        }
        return true;
    }

    /** Starts a search that waits for so many milliseconds in all, or {@link Fiber#FOR_EVER}. */
    public void search(long millis) {
        beforeCursor = null;
        cursor = null;
        expired = false;
        timed = millis >= 0;
        deadline = timed ? Clock.deadline(millis) : 0;
    }

    /** Moves to the next letter, and waits for one if need be. Gives false when the time is up. */
    public boolean next() {
        Letter following = cursor == null ? oldest : cursor.next;
        if (following == null) {
            following = collect();
            if (following == null) {
                return false;
            }
            link(cursor, following);
        }
        beforeCursor = cursor;
        cursor = following;
        return true;
    }

    private void link(@Nullable Letter before, @Nullable Letter after) {
        if (before == null) {
            oldest = after;
        } else {
            before.next = after;
        }
    }

    /** After the deadline it looks just once more, so that a flood of unwanted letters cannot put the timeout off. */
    private @Nullable Letter collect() {
        owner.checkHeadroom();
        while (!expired) {
            expired = timed && deadline - System.nanoTime() <= 0;
            acquire();
            Letter letters = arrivals;
            arrivals = null;
            lastArrival = null;
            awaited = letters == null && !expired;
            if (timed) {
                owner.offerClaim();
            }
            release();
            if (letters != null || expired) {
                return letters;
            }
            awaitPost();
        }
        return null;
    }

    private void awaitPost() {
        if (timed) {
            try {
                owner.parkUntil(State.READING_MAIL, deadline);
            } catch (StackOverflowError overflow) {
                var _ = withdraw();
                throw overflow;
            }
        } else if (!owner.tryPark(State.READING_MAIL)) {
            owner.abandonWait(withdraw());
        }
    }

    /** Gives whether no letter had come. */
    private boolean withdraw() {
        acquire();
        boolean wasAwaited = awaited;
        awaited = false;
        release();
        return wasAwaited;
    }

    public @Nullable Object content() {
        return Objects.requireNonNull(cursor).content;
    }

    public Object sender() {
        return Objects.requireNonNull(cursor).sender;
    }

    /** Removes the letter at the cursor, and ends the search. */
    public void accept() {
        Letter letter = Objects.requireNonNull(cursor);
        link(beforeCursor, letter.next);
        letter.next = null;
        beforeCursor = null;
        cursor = null;
    }

    void close() {
        acquire();
        closed = true;
        awaited = false;
        arrivals = null;
        lastArrival = null;
        release();
        oldest = null;
        beforeCursor = null;
        cursor = null;
    }
}
