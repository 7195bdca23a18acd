package mai.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jetbrains.lincheck.Lincheck;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Lincheck explores the interleavings of threads that act as fibers. {@code -Dmai.interleavings=N} makes it try more of them.
 */
@Tag("plain-jvm")
public class InterleavingTest {
    private static final int INTERLEAVINGS = Integer.getInteger("mai.interleavings", 60);

    public static class Channels {
        private final Scheduler scheduler = new Scheduler(1, false);
        private final Channel first = new Channel(Width.BITS64, 2);
        private final Channel second = new Channel(Width.BITS64, 1);

        @Operation
        public int offer(boolean toFirst, int item) {
            Selection selection = TestFiber.unstarted(scheduler).selection();
            selection.addSend(toFirst ? first : second, item, null);
            return selection.choose(0);
        }

        @Operation
        public String poll(boolean fromFirst) {
            Fiber self = TestFiber.unstarted(scheduler);
            self.selection().addReceive(fromFirst ? first : second);
            int arm = self.selection().choose(0);
            return arm < 0 ? "none " + arm : "item " + self.bits;
        }

        @Operation
        public boolean close(boolean theFirst) {
            return (theFirst ? first : second).close(TestFiber.unstarted(scheduler));
        }

        @Operation
        public int length() {
            return first.length();
        }
    }

    public static class PlainChannels {
        private final List<ArrayDeque<Integer>> items = List.of(new ArrayDeque<>(), new ArrayDeque<>());
        private final boolean[] closed = new boolean[2];

        public int offer(boolean toFirst, int item) {
            int which = toFirst ? 0 : 1;
            if (closed[which] || items.get(which).size() == 2 - which) {
                return closed[which] ? Selection.ALL_CLOSED : Selection.TIMED_OUT;
            }
            items.get(which).add(item);
            return 0;
        }

        public String poll(boolean fromFirst) {
            int which = fromFirst ? 0 : 1;
            Integer item = items.get(which).poll();
            return item != null
                    ? "item " + item
                    : "none " + (closed[which] ? Selection.ALL_CLOSED : Selection.TIMED_OUT);
        }

        public boolean close(boolean theFirst) {
            boolean wasOpen = !closed[theFirst ? 0 : 1];
            closed[theFirst ? 0 : 1] = true;
            return wasOpen;
        }

        public int length() {
            return items.getFirst().size();
        }
    }

    public static class Mail {
        private final Scheduler scheduler = new Scheduler(1, false);
        private final Mailbox box = TestFiber.unstarted(scheduler).mailbox();

        @Operation
        public boolean post(int message) {
            return box.post(TestFiber.unstarted(scheduler), this, message);
        }

        @Operation(nonParallelGroup = "owner")
        public Object take(boolean even) {
            for (box.search(0); box.next(); ) {
                Integer message = (Integer) box.content();
                if ((message % 2 == 0) == even) {
                    box.accept();
                    return message;
                }
            }
            return null;
        }
    }

    public static class PlainMail {
        private final List<Integer> messages = new ArrayList<>();

        public boolean post(int message) {
            return messages.add(message);
        }

        public Object take(boolean even) {
            for (int i = 0; i < messages.size(); i++) {
                if ((messages.get(i) % 2 == 0) == even) {
                    return messages.subList(i, i + 1).removeFirst();
                }
            }
            return null;
        }
    }

    private static void linearizes(Class<?> subject, Class<?> model) {
        new ModelCheckingOptions()
                .iterations(5)
                .invocationsPerIteration(INTERLEAVINGS)
                .threads(2)
                .actorsPerThread(3)
                .actorsBefore(2)
                .actorsAfter(2)
                .sequentialSpecification(model)
                .check(subject);
    }

    @Test
    void channelsAndSelectsAreLinearizable() {
        linearizes(Channels.class, PlainChannels.class);
    }

    @Test
    void aMailboxIsLinearizable() {
        linearizes(Mail.class, PlainMail.class);
    }

    /** Threads that act as fibers. A lost wake-up leaves one parked, which Lincheck reports as a hang. */
    private static final class Cast {
        private final Scheduler scheduler = new Scheduler(1, false);
        private final List<Thread> threads = new ArrayList<>();

        Fiber add(Consumer<Fiber> part) {
            Fiber fiber = TestFiber.unstarted(scheduler);
            scheduler.hold();
            fiber.thread = new Thread(() -> part.accept(fiber));
            threads.add(fiber.thread);
            return fiber;
        }

        void play() {
            threads.forEach(Thread::start);
            try {
                for (Thread thread : threads) {
                    thread.join();
                }
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }
    }

    @Test
    void aChannelLosesNoWakeUp() {
        for (int capacity : new int[] {0, 1}) {
            Lincheck.runConcurrentTest(INTERLEAVINGS, () -> {
                var channel = new Channel(Width.BITS64, capacity);
                var sent = new ArrayList<Long>();
                var got = new ArrayList<Long>();
                var cast = new Cast();
                cast.add(self -> {
                    for (long item = 0; item < 3 && channel.send(self, item, null); item++) {
                        sent.add(item);
                    }
                });
                cast.add(self -> {
                    while (channel.receive(self)) {
                        got.add(self.bits);
                    }
                });
                cast.add(channel::close);
                cast.play();
                assertEquals(sent, got);
            });
        }
    }

    @Test
    void crossedSelectsAgreeOnOneArm() {
        Lincheck.runConcurrentTest(2 * INTERLEAVINGS, () -> {
            var left = new Channel(Width.BITS64, 0);
            var right = new Channel(Width.BITS64, 0);
            var arms = new int[2];
            var cast = new Cast();
            cast.add(self -> {
                self.selection().addSend(left, 1, null);
                self.selection().addReceive(right);
                arms[0] = self.selection().choose(Fiber.FOR_EVER);
            });
            cast.add(self -> {
                self.selection().addSend(right, 2, null);
                self.selection().addReceive(left);
                arms[1] = self.selection().choose(Fiber.FOR_EVER);
            });
            cast.play();
            assertEquals(1, arms[0] + arms[1]);
            assertTrue(left.senders.isEmpty()
                    && left.receivers.isEmpty()
                    && right.senders.isEmpty()
                    && right.receivers.isEmpty());
        });
    }

    @Test
    void aMailboxLosesNoWakeUp() {
        Lincheck.runConcurrentTest(6 * INTERLEAVINGS, () -> {
            var got = new ArrayList<Object>();
            var cast = new Cast();
            Fiber owner = cast.add(self -> {
                for (String wanted : List.of("b", "a")) {
                    Mailbox box = self.mailbox();
                    box.search(Fiber.FOR_EVER);
                    while (box.next() && !wanted.equals(box.content())) {
                        // The other letter stays for later.
                    }
                    got.add(box.content());
                    box.accept();
                }
            });
            cast.add(self -> {
                owner.mailbox().post(self, self, "a");
                owner.mailbox().post(self, self, "b");
            });
            cast.play();
            assertEquals(List.of("b", "a"), got);
        });
    }
}
