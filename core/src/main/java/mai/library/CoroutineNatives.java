package mai.library;

import java.util.Objects;
import mai.concurrent.Mailbox;
import mai.concurrent.Mutex;
import mai.concurrent.Selection;
import mai.concurrent.WaitGroup;
import mai.runtime.Boxing;
import mai.runtime.ChannelValue;
import mai.runtime.Closure;
import mai.runtime.Coroutine;
import mai.runtime.Fault;
import mai.runtime.Instance;
import mai.runtime.Str;
import mai.runtime.Strand;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The natives of {@code coroutines.mai}. */
public final class CoroutineNatives {
    /** The message that {@code sendDone} sends. */
    private static final Object DONE = new Object();

    private CoroutineNatives() {}

    public static Object start(Coroutine self, Type type, Closure entry, Str name, Str origin) {
        return self.strand().start(type, entry, name, origin);
    }

    public static Object startTask(Coroutine self, Type type, Closure entry, Str name, Str origin) {
        return start(self, type, entry, name, origin);
    }

    public static Object currentPid(Coroutine self) {
        return self.strand().coroutine;
    }

    public static @Nullable Object join(Coroutine self, Coroutine task) {
        return self.strand().outcomeOf(task.strand());
    }

    public static long joinBits(Coroutine self, Coroutine task) {
        return Boxing.bits(join(self, task));
    }

    public static void watch(Coroutine self, Coroutine target, Instance notice) {
        self.strand().monitor(target.strand(), notice);
    }

    public static void sleep(Coroutine self, long millis) {
        showOutput(self, millis);
        self.strand().sleep(millis);
    }

    /** A program that waits for time to pass is likely being watched, through a pipe too. */
    private static void showOutput(Coroutine self, long millis) {
        if (millis > 0) {
            self.execution.out.flush();
        }
    }

    public static void yieldNow(Coroutine self) {
        self.strand().pass();
    }

    public static Object newChannel(Type type, long capacity) {
        if (capacity < 0) {
            throw Fault.ARGUMENT.of("the capacity of a channel cannot be " + capacity);
        }
        return new ChannelValue((Type.Builtin) type, capacity);
    }

    public static boolean channelSend(Coroutine self, ChannelValue target, long bits) {
        target.meterGrowth();
        return target.send(self.strand(), bits, null);
    }

    public static boolean channelSend(Coroutine self, ChannelValue target, @Nullable Object value) {
        target.meterGrowth();
        return target.send(self.strand(), 0, value);
    }

    public static boolean channelReceive(Coroutine self, ChannelValue source) {
        return source.receive(self.strand());
    }

    public static @Nullable Object received(Coroutine self) {
        return self.strand().takeReference();
    }

    public static long receivedBits(Coroutine self) {
        return self.strand().bits;
    }

    public static void channelTake(Coroutine self, ChannelValue source) {
        if (!channelReceive(self, source)) {
            throw Fault.CHANNEL.of("the channel is closed and empty");
        }
    }

    public static void close(Coroutine self, ChannelValue target) {
        if (!target.close(self.strand())) {
            throw Fault.CHANNEL.of("the channel is closed already");
        }
    }

    public static long length(ChannelValue channel) {
        return channel.length();
    }

    public static long capacity(ChannelValue channel) {
        return channel.capacity();
    }

    public static boolean isClosed(ChannelValue channel) {
        return channel.isClosed();
    }

    public static void selectReceive(Coroutine self, ChannelValue source) {
        self.strand().selection().addReceive(source);
    }

    public static void selectSend(Coroutine self, ChannelValue target, long bits) {
        target.meterGrowth();
        self.strand().selection().addSend(target, bits, null);
    }

    public static void selectSend(Coroutine self, ChannelValue target, @Nullable Object value) {
        target.meterGrowth();
        self.strand().selection().addSend(target, 0, value);
    }

    public static long selectWait(Coroutine self, long millis, boolean takesClosed) {
        showOutput(self, millis);
        int chosen = self.strand().selection().choose(millis);
        if (chosen == Selection.ALL_CLOSED && !takesClosed) {
            throw Fault.CHANNEL.of("every channel of the `select` is closed, and it has no `done` arm");
        }
        return chosen;
    }

    public static boolean mailSend(Coroutine self, Coroutine target, @Nullable Object message) {
        return target.strand().mailbox().post(self.strand(), self, message);
    }

    public static boolean sendDone(Coroutine self, Coroutine target) {
        return mailSend(self, target, DONE);
    }

    public static void mailOpen(Coroutine self, long millis) {
        showOutput(self, millis);
        self.strand().mailbox().search(millis);
    }

    public static boolean mailNext(Coroutine self) {
        Strand strand = self.strand();
        Mailbox box = strand.mailbox();
        boolean found = box.next();
        strand.correspondent = found ? (Coroutine) box.sender() : self;
        return found;
    }

    public static @Nullable Object mailValue(Coroutine self) {
        return self.strand().mailbox().content();
    }

    public static boolean mailIsDone(Coroutine self) {
        return DONE.equals(mailValue(self));
    }

    public static Object mailSender(Coroutine self) {
        return Objects.requireNonNull(self.strand().correspondent);
    }

    public static void mailAccept(Coroutine self) {
        self.strand().mailbox().accept();
    }

    public static Object newMutex() {
        return new Mutex();
    }

    public static void mutexLock(Coroutine self, Mutex mutex) {
        mutex.lock(self.strand());
    }

    public static void mutexUnlock(Coroutine self, Mutex mutex) {
        if (!mutex.unlock(self.strand())) {
            throw Fault.STATE.of("the Mutex is not locked");
        }
    }

    public static Object newGroup(Coroutine self, long count) {
        var group = new WaitGroup();
        groupAdd(self, group, count);
        return group;
    }

    public static void groupAdd(Coroutine self, WaitGroup group, long change) {
        if (!group.add(self.strand(), change)) {
            throw Fault.STATE.of(
                    "the count of a WaitGroup cannot go " + (change < 0 ? "below zero" : "past the largest int"));
        }
    }

    public static void groupWait(Coroutine self, WaitGroup group) {
        group.await(self.strand());
    }
}
