package mai.vo.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import mai.vo.code.Field;
import mai.vo.code.Instruction;
import mai.vo.code.Opcode;
import org.jspecify.annotations.Nullable;

/**
 * Channels and select. The buffer is a ring inside the channel's object. Blocked fibers queue in order of arrival, and
 * whoever ends a wait moves the value itself, so a woken fiber never has to try again.
 */
final class Channels {
    private static final int CAPACITY = 1;
    private static final int COUNT = 2;
    private static final int HEAD = 3;
    private static final int WIDTH = 4;
    private static final int CLOSED = 5;
    static final int BUFFER = 6;

    private final Heap heap;
    private final Scheduler scheduler;
    /** The first waiter of each queue that is not empty. */
    private final Map<Integer, Waiter> queues = new HashMap<>();
    /** Chooses among ready cases, so that none starves; the fixed seed keeps runs repeatable. */
    private final SplittableRandom choice = new SplittableRandom(1);

    Channels(Heap heap, Scheduler scheduler) {
        this.heap = heap;
        this.scheduler = scheduler;
    }

    long create(int type, long capacity) {
        if (capacity < 0) {
            throw new Fault("negative channel capacity " + capacity);
        }
        if (capacity > Integer.MAX_VALUE) {
            throw heap.exhausted();
        }
        int width = heap.types.get(type).width();
        long channel = heap.allocate(Heap.CHAN, type, BUFFER + capacity * width);
        heap.words[(int) channel + CAPACITY] = capacity;
        heap.words[(int) channel + WIDTH] = width;
        return channel;
    }

    /** Runs ChanSend or ChanRecv. */
    void communicate(Fiber fiber, Instruction instruction) {
        Waiter offer = offer(fiber, instruction, 0);
        if (isReady(offer)) {
            perform(offer);
        } else {
            block(fiber, List.of(offer), Fiber.NO_SLOT, offer.sends ? "chan send" : "chan receive");
        }
    }

    /** Runs a whole select, given from its SelectBegin to its SelectEnd. */
    void select(Fiber fiber, List<Instruction> group) {
        var offers = new ArrayList<Waiter>();
        Waiter chosen = null;
        int ready = 0;
        for (Instruction part : group.subList(1, group.size() - 1)) {
            Waiter offer = offer(fiber, part, offers.size());
            offers.add(offer);
            if (isReady(offer) && choice.nextInt(++ready) == 0) {
                chosen = offer;
            }
        }
        int result = fiber.bp + group.getLast().a();
        if (chosen != null) {
            perform(chosen);
            fiber.stack[result] = chosen.position;
        } else if (group.getFirst().b() != 0) {
            fiber.stack[result] = -1;
        } else {
            block(fiber, offers, result, "select");
        }
    }

    void close(long channel) {
        if (channel == 0) {
            throw new Fault("close of nil channel");
        }
        int address = heap.address(channel, Heap.CHAN);
        if (get(channel, CLOSED) != 0) {
            throw new Fault("close of closed channel");
        }
        heap.words[address + CLOSED] = 1;
        for (Waiter receiver = first(channel, false); receiver != null; receiver = first(channel, false)) {
            deliverNothing(receiver);
            wake(receiver);
        }
        for (Waiter sender = first(channel, true); sender != null; sender = first(channel, true)) {
            sender.fiber.fault = sendOnClosed();
            wake(sender);
        }
    }

    /** A blocked sender's value is traced by the channel's type, whatever slots it lies in. */
    void trace(Waiter waiter, Collector collector) {
        collector.mark(waiter.channel);
        if (waiter.sends && waiter.channel != 0) {
            collector.scan(
                    waiter.fiber.stack,
                    waiter.value,
                    heap.types.get(Heap.type(waiter.channel)).slots());
        }
    }

    private Waiter offer(Fiber fiber, Instruction instruction, int position) {
        boolean sends = instruction.opcode() == Opcode.CHAN_SEND || instruction.opcode() == Opcode.SELECT_SEND;
        long channel = fiber.stack[fiber.bp + (sends ? instruction.a() : instruction.b())];
        int width = instruction.flags();
        if (channel != 0) {
            int address = heap.address(channel, Heap.CHAN);
            if (width > 0) {
                Fault.checkWidth(width, (int) heap.words[address + WIDTH], "element");
            }
        }
        int value = fiber.bp + (sends ? instruction.b() : instruction.a());
        int ok = sends ? Fiber.NO_SLOT : fiber.optionalSlot(instruction, Field.C);
        return new Waiter(fiber, channel, sends, value, width, ok, position);
    }

    private int get(long channel, int field) {
        return (int) heap.words[(int) channel + field];
    }

    private boolean isReady(Waiter offer) {
        long channel = offer.channel;
        return channel != 0
                && (get(channel, CLOSED) != 0
                        || (offer.sends ? get(channel, COUNT) < get(channel, CAPACITY) : get(channel, COUNT) > 0)
                        || first(channel, !offer.sends) != null);
    }

    private void perform(Waiter offer) {
        if (offer.sends) {
            send(offer);
        } else {
            receive(offer);
        }
    }

    private void send(Waiter sender) {
        if (get(sender.channel, CLOSED) != 0) {
            throw sendOnClosed();
        }
        Waiter receiver = first(sender.channel, false);
        if (receiver == null) {
            enqueueValue(sender);
        } else {
            deliver(receiver, sender.fiber.stack, sender.value);
            wake(receiver);
        }
    }

    private void receive(Waiter receiver) {
        long channel = receiver.channel;
        Waiter sender = first(channel, true);
        if (get(channel, COUNT) > 0) {
            int cell = cell(channel, 0);
            deliver(receiver, heap.words, cell);
            Arrays.fill(heap.words, cell, cell + get(channel, WIDTH), 0);
            heap.words[(int) channel + HEAD] = (get(channel, HEAD) + 1L) % get(channel, CAPACITY);
            heap.words[(int) channel + COUNT]--;
            if (sender != null) {
                enqueueValue(sender);
            }
        } else if (sender != null) {
            deliver(receiver, sender.fiber.stack, sender.value);
        } else {
            deliverNothing(receiver);
        }
        if (sender != null) {
            wake(sender);
        }
    }

    private int cell(long channel, int position) {
        return (int) channel + BUFFER + (get(channel, HEAD) + position) % get(channel, CAPACITY) * get(channel, WIDTH);
    }

    private void enqueueValue(Waiter sender) {
        int cell = cell(sender.channel, get(sender.channel, COUNT));
        System.arraycopy(sender.fiber.stack, sender.value, heap.words, cell, sender.width);
        heap.words[(int) sender.channel + COUNT]++;
    }

    private static void deliver(Waiter receiver, long[] from, int start) {
        System.arraycopy(from, start, receiver.fiber.stack, receiver.value, receiver.width);
        if (receiver.ok != Fiber.NO_SLOT) {
            receiver.fiber.stack[receiver.ok] = 1;
        }
    }

    private static void deliverNothing(Waiter receiver) {
        Arrays.fill(receiver.fiber.stack, receiver.value, receiver.value + receiver.width, 0);
        if (receiver.ok != Fiber.NO_SLOT) {
            receiver.fiber.stack[receiver.ok] = 0;
        }
    }

    private static Fault sendOnClosed() {
        return new Fault("send on closed channel");
    }

    private static int queueOf(long channel, boolean sends) {
        return (int) channel + (sends ? 1 : 0);
    }

    private @Nullable Waiter first(long channel, boolean sends) {
        return queues.get(queueOf(channel, sends));
    }

    /** Offers on a nil channel join queues that nobody ever serves. */
    private void block(Fiber fiber, List<Waiter> offers, int chosenSlot, String reason) {
        for (Waiter offer : offers) {
            Waiter head = queues.putIfAbsent(queueOf(offer.channel, offer.sends), offer);
            if (head != null) {
                offer.next = head;
                offer.previous = head.previous;
                head.previous.next = offer;
                head.previous = offer;
            }
        }
        fiber.waiters = offers;
        fiber.chosenSlot = chosenSlot;
        fiber.waitReason = reason;
        fiber.status = Fiber.Status.SUSPENDED;
    }

    private void wake(Waiter served) {
        Fiber fiber = served.fiber;
        for (Waiter offer : fiber.waiters) {
            int queue = queueOf(offer.channel, offer.sends);
            if (offer.next == offer) {
                queues.remove(queue);
            } else {
                queues.replace(queue, offer, offer.next);
                offer.previous.next = offer.next;
                offer.next.previous = offer.previous;
            }
        }
        fiber.waiters = List.of();
        if (fiber.chosenSlot != Fiber.NO_SLOT) {
            fiber.stack[fiber.chosenSlot] = served.position;
        }
        scheduler.enqueue(fiber);
    }
}
