package mai.concurrent;

import static mai.concurrent.TestFiber.completes;
import static mai.concurrent.TestFiber.program;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test runs on one machine, on more machines than a small computer has cores, and on virtual threads. */
@ParameterizedClass
@CsvSource({"1, true", "4, true", "4, false"})
@Timeout(120)
class SchedulerTest {
    private final int machines;
    private final boolean mounts;

    SchedulerTest(int machines, boolean mounts) {
        this.machines = machines;
        this.mounts = mounts;
    }

    private Scheduler scheduler() {
        return new Scheduler(machines, mounts);
    }

    private static Channel channel(int capacity) {
        return new Channel(Width.BITS64, capacity);
    }

    private static boolean await(CountDownLatch latch) {
        try {
            latch.await();
            return true;
        } catch (InterruptedException e) {
            return false;
        }
    }

    @Test
    void everyItemArrivesOnceThoughTimeoutsRace() {
        int senders = 4;
        int each = 1500;
        for (int seed = 0; seed < 4; seed++) {
            var seeds = new Random(seed);
            List<Channel> channels = List.of(channel(0), channel(seed), channel(20 * seed));
            var arrivals = new AtomicIntegerArray(senders * each);
            completes(scheduler(), main -> {
                var sending = new ArrayList<Fiber>();
                for (int i = 0; i < senders; i++) {
                    int first = i * each;
                    var forSender = new Random(seeds.nextLong());
                    var forReceiver = new Random(seeds.nextLong());
                    sending.add(main.start(self -> sendAll(self, channels, first, first + each, forSender)));
                    main.start(self -> receiveAll(self, channels, arrivals, forReceiver));
                }
                sending.forEach(main::join);
                channels.forEach(channel -> channel.close(main));
            });
            for (int i = 0; i < arrivals.length(); i++) {
                assertEquals(1, arrivals.get(i), "item " + i + " with seed " + seed);
            }
        }
    }

    private static void sendAll(Fiber self, List<Channel> channels, int from, int to, Random random) {
        for (int item = from; item < to; ) {
            if (random.nextInt(100) == 0) {
                self.sleep(1);
            }
            if (random.nextBoolean()) {
                assertTrue(channels.get(random.nextInt(3)).send(self, item++, null));
                continue;
            }
            self.selection().addSend(channels.get(random.nextInt(3)), item, null);
            self.selection().addSend(channels.get(random.nextInt(3)), item, null);
            item += self.selection().choose(random.nextInt(3) - 1) >= 0 ? 1 : 0;
        }
    }

    private static void receiveAll(Fiber self, List<Channel> channels, AtomicIntegerArray arrivals, Random random) {
        for (int arm = 0; arm != Selection.ALL_CLOSED; ) {
            channels.forEach(self.selection()::addReceive);
            arm = self.selection().choose(random.nextInt(3) - 1);
            if (arm >= 0) {
                arrivals.incrementAndGet((int) self.bits);
            }
        }
    }

    @Test
    void aSelectLeavesNoWaiterBehind() {
        completes(scheduler(), main -> {
            Channel silent = channel(0);
            Channel busy = channel(0);
            main.start(self -> busy.send(self, 1, null));
            for (int expected : new int[] {2, Selection.TIMED_OUT}) {
                main.selection().addReceive(silent);
                main.selection().addSend(silent, 0, null);
                main.selection().addReceive(busy);
                assertEquals(expected, main.selection().choose(expected == 2 ? Long.MAX_VALUE : 1));
                assertTrue(silent.receivers.isEmpty() && silent.senders.isEmpty() && busy.receivers.isEmpty());
            }
        });
    }

    @Test
    void aGrowingBufferKeepsItsOrderAtEveryWidth() {
        completes(scheduler(), main -> {
            var random = new Random(1);
            for (Width width : Width.values()) {
                var channel = new Channel(width, Long.MAX_VALUE);
                for (int sent = 0, got = 0; got < 2000; ) {
                    if (sent == got || random.nextInt(5) < 3) {
                        channel.send(main, sent % 100, sent++ % 100);
                    } else {
                        channel.receive(main);
                        assertEquals(
                                got++ % 100,
                                width == Width.REFERENCE ? main.takeReference() : (Object) (int) main.bits);
                    }
                }
            }
        });
    }

    @Test
    void mailKeepsEachSendersOrderAndIsOfferedOnce() {
        completes(scheduler(), main -> {
            int each = 2000;
            for (int i = 0; i < 3; i++) {
                Integer sender = i;
                main.start(self -> {
                    for (int n = 0; n < each; n++) {
                        main.mailbox().post(self, sender, n);
                        if (n % 400 == 0) {
                            self.sleep(1);
                        }
                    }
                });
            }
            Mailbox box = main.mailbox();
            var offered = new int[3];
            box.search(Fiber.FOR_EVER);
            for (int i = 0; i < 3 * each; i++) {
                assertTrue(box.next());
                assertEquals(offered[(Integer) box.sender()]++, box.content());
            }
        });
    }

    @Test
    void mailThatRacesATimeoutIsKept() {
        completes(scheduler(), main -> {
            main.start(self -> {
                for (int n = 0; n < 100; n++) {
                    self.sleep(n % 2);
                    main.mailbox().post(self, self, n);
                }
            });
            Mailbox box = main.mailbox();
            for (int expected = 0; expected < 100; ) {
                box.search(1);
                if (box.next()) {
                    assertEquals(expected++, box.content());
                    box.accept();
                }
            }
        });
    }

    @Test
    void aMutexExcludes() {
        completes(scheduler(), main -> {
            var mutex = new Mutex();
            var group = new WaitGroup();
            var total = new int[1];
            group.add(main, 8);
            for (int i = 0; i < 8; i++) {
                main.start(self -> {
                    for (int n = 0; n < 500; n++) {
                        mutex.lock(self);
                        int seen = total[0];
                        self.pass();
                        total[0] = seen + 1;
                        assertTrue(mutex.unlock(self));
                    }
                    group.add(self, -1);
                });
            }
            group.await(main);
            assertEquals(4000, total[0]);
        });
    }

    @Test
    void blockingCallsStallNobodyAndMayWaitAsTheirFiber() {
        completes(scheduler(), main -> {
            var allInside = new CountDownLatch(50);
            Channel answers = channel(0);
            for (int i = 0; i < 50; i++) {
                main.start(self -> self.blocking(() -> {
                    allInside.countDown();
                    await(allInside);
                    Thread before = Thread.currentThread();
                    self.start(child -> answers.send(child, 1, null));
                    self.blocking(() -> answers.send(self, 1, null));
                    assertSame(before, Thread.currentThread());
                    return null;
                }));
            }
            for (int i = 0; i < 100; i++) {
                assertTrue(answers.receive(main));
            }
            assertThrows(ArithmeticException.class, () -> main.blocking(() -> Math.toIntExact(Long.MAX_VALUE)));
        });
    }

    @Test
    void aMachineThatIsStuckLosesItsFibersToOthers() {
        var started = new CountDownLatch(2);
        completes(new Scheduler(machines + 1, mounts), main -> {
            main.start(_ -> started.countDown());
            main.start(_ -> started.countDown());
            assertTrue(await(started));
        });
    }

    @Test
    void spinnersAndHandOffsStarveNobody() {
        var reached = new AtomicBoolean();
        completes(scheduler(), main -> {
            for (int i = 0; i < 6; i++) {
                Channel channel = channel(0);
                main.start(self -> {
                    while (true) {
                        self.checkpoint();
                    }
                });
                main.start(self -> {
                    while (channel.send(self, 0, null)) {
                        self.checkpoint();
                    }
                });
                main.start(self -> {
                    while (channel.receive(self)) {
                        self.checkpoint();
                    }
                });
                main.start(SchedulerTest::chain);
            }
            main.sleep(5);
            main.join(main.start(_ -> reached.set(true)));
            main.scheduler.stop();
        });
        assertTrue(reached.get());
    }

    private static void chain(TestFiber self) {
        self.start(SchedulerTest::chain);
    }

    @Test
    void onlyAStuckRootIsADeadlock() {
        assertFalse(program(scheduler(), main -> main.start(self -> channel(0).receive(self)))
                .isDeadlocked());
        Scheduler stuck = program(
                scheduler(), main -> main.join(main.start(self -> channel(0).receive(self))));
        assertTrue(stuck.isDeadlocked());
        assertEquals(0, stuck.fiberCount());
    }

    @Test
    void aHostThreadActsAsAFiber() {
        Scheduler scheduler = scheduler();
        TestFiber host = TestFiber.attached(scheduler);
        Channel channel = channel(0);
        host.start(self -> channel.send(self, 42, null));
        assertTrue(channel.receive(host));
        assertEquals(42, host.bits);
        assertThrows(TestFiber.Stopped.class, () -> channel.receive(host));
        assertTrue(scheduler.isDeadlocked());
        scheduler.detach(host);
        scheduler.close();
        assertFalse(Thread.interrupted());
    }

    @Test
    void closingLeavesNoThread() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Scheduler scheduler = program(scheduler(), main -> {
            var inside = new CountDownLatch(1);
            main.start(self -> self.sleep(Long.MAX_VALUE));
            main.start(self -> channel(0).receive(self));
            main.start(self -> self.blocking(() -> {
                threads.add(Thread.currentThread());
                inside.countDown();
                return await(new CountDownLatch(1));
            }));
            main.blocking(() -> await(inside));
            main.sleep(1);
            main.scheduler.fibers(_ -> true).stream()
                    .map(fiber -> fiber.thread)
                    .filter(thread -> thread != null)
                    .forEach(threads::add);
            main.scheduler.stop();
        });
        assertNotNull(scheduler.clock.thread);
        threads.add(scheduler.clock.thread);
        for (Machine machine : scheduler.machines) {
            assertFalse(machine.thread != null && machine.thread.isAlive());
        }
        threads.forEach(thread -> assertFalse(thread.isAlive(), thread.toString()));
    }

    @Test
    void anEndedFiberAndItsMailCanBeCollected() {
        completes(scheduler(), main -> {
            List<WeakReference<Object>> remains = startAndForget(main);
            for (int i = 0; i < 50 && remains.stream().anyMatch(weak -> !weak.refersTo(null)); i++) {
                main.sleep(10);
                System.gc();
            }
            remains.forEach(weak -> assertTrue(weak.refersTo(null)));
        });
    }

    private static List<WeakReference<Object>> startAndForget(TestFiber main) {
        Channel gate = channel(0);
        var letter = new Object();
        TestFiber child = main.start(self -> {
            self.selection().addReceive(gate);
            self.selection().choose(1_000_000);
        });
        assertTrue(child.mailbox().post(main, main, letter));
        gate.send(main, 0, null);
        main.join(child);
        assertFalse(child.mailbox().post(main, main, letter));
        return List.of(new WeakReference<>(child), new WeakReference<>(letter));
    }
}
