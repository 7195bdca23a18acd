package mai.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mai.concurrent.Carrier;
import mai.concurrent.Fiber;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * The life of a {@link Coroutine} as a fiber: what it runs, how it ended, and who is told.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>{@code result} and {@code failure} are written, and a failure is listed as unseen, before anyone learns of the end.
 *   <li>The monitor guards {@code watchers} and {@code told}. A watcher is either in the list when it is told, or finds
 *       {@code told} set and tells itself, so it gets exactly one notice, after the mailbox has closed.
 * </ul>
 */
public final class Strand extends Fiber {
    private static final int EXIT_ERROR_FIELD = 1;
    private static final int COROUTINE_BYTES = 1024;
    private static final int MAX_FRAMES = 400_000;
    private static final int POLLS_WHILE_DEEPENING = 128;
    private static final int POLLS_WHILE_LEVEL = 1024;

    public final Coroutine coroutine;
    public final Concurrency home;

    /** What it runs and where it was started, or null for a root. */
    final @Nullable Str name;

    final @Nullable Str origin;

    @Nullable
    Thrown failure;

    /** Where it waited when a deadlock was found. */
    @Nullable
    Frame stuckAt;

    private @Nullable Closure entry;
    private @Nullable Object result;
    private @Nullable List<Watcher> watchers;
    private boolean told;
    private int number;
    private int pollsToSounding = POLLS_WHILE_DEEPENING;
    private int soundedDepth;

    /** Who sent the message that was last at hand. */
    public @Nullable Coroutine correspondent;

    private record Watcher(Strand strand, Instance notice) {}

    private static final class Walker {
        static final StackWalker INSTANCE = StackWalker.getInstance(StackWalker.Option.DROP_METHOD_INFO);

        private Walker() {}
    }

    Strand(Concurrency home, Coroutine coroutine, @Nullable Closure entry, @Nullable Str name, @Nullable Str origin) {
        super(home.scheduler);
        this.home = home;
        this.coroutine = coroutine;
        this.entry = entry;
        this.name = name;
        this.origin = origin;
    }

    static @Nullable Coroutine mountedCoroutine() {
        return Carrier.mountedFiber() instanceof Strand strand ? strand.coroutine : null;
    }

    /** Starts a coroutine, whose value has the given type. */
    public Coroutine start(Type type, Closure call, Str callee, Str place) {
        if (coroutine.execution.budget != null) {
            coroutine.execution.budget.coroutineStarts();
            coroutine.settle(); // Or a tree of short-lived coroutines could grow far before any of them reported.
            coroutine.execution.budget.review();
        }
        var child = new Coroutine(coroutine.execution, type);
        Meter.made(child, COROUTINE_BYTES);
        child.strand = new Strand(home, child, call, callee, place);
        scheduler.start(this, child.strand);
        return child;
    }

    @Override
    protected void work() {
        try {
            result = isMounted() ? runEntry() : coroutine.enter(_ -> runEntry());
            coroutine.settle();
            if (name != null && coroutine.execution.budget != null) {
                coroutine.execution.budget.coroutineEnds();
            }
            announceEnd();
        } catch (Halt halt) {
            if (!scheduler.isStopped()) {
                coroutine.execution.halt(halt);
            }
        }
    }

    private @Nullable Object runEntry() {
        Closure call = entry;
        entry = null;
        if (call == null) {
            coroutine.execution.runMain(coroutine);
            return null;
        }
        try {
            return call.apply(coroutine);
        } catch (RuntimeException | StackOverflowError problem) {
            failure = Thrown.from(problem);
            var _ = failure.instance(coroutine.execution.image); // Made now, so that all who see it get the same one.
            home.failed(this);
            return null;
        }
    }

    void announceEnd() {
        end();
        correspondent = null;
        List<Watcher> waiting;
        synchronized (this) {
            told = true;
            waiting = watchers;
            watchers = null;
        }
        if (waiting != null) {
            waiting.forEach(watcher -> tell(this, watcher));
        }
    }

    /** Has the {@code Exit} sent to this coroutine when the other ends. */
    public void monitor(Strand other, Instance notice) {
        var watcher = new Watcher(this, notice);
        synchronized (other) {
            if (!other.told) {
                if (other.watchers == null) {
                    other.watchers = new ArrayList<>(2);
                }
                other.watchers.add(watcher);
                return;
            }
        }
        other.tell(this, watcher);
    }

    private void tell(Strand self, Watcher watcher) {
        if (failure != null) {
            watcher.notice.set(EXIT_ERROR_FIELD, failure.instance(coroutine.execution.image));
        }
        if (watcher.strand.mailbox().post(self, coroutine, watcher.notice) && failure != null) {
            home.seen(this);
        }
    }

    /** Waits for the other to end, and gives its boxed result or throws its failure. */
    public @Nullable Object outcomeOf(Strand other) {
        join(other);
        if (other.failure != null) {
            other.home.seen(other);
            throw other.failure;
        }
        return other.result;
    }

    /** Reads standard input, once the coroutines that asked before have. */
    <T extends @Nullable Object> T inTurn(Supplier<T> read) {
        home.input.lock(this);
        try {
            return read.get();
        } finally {
            home.input.unlock(this);
        }
    }

    void poll() {
        if (--pollsToSounding < 0 && (isMounted() || Thread.currentThread().isVirtual())) {
            soundStack();
        }
        checkpoint();
    }

    /**
     * A continuation's stack moves to the heap at each switch, so endless recursion might fill the memory and never overflow. Counting
     * frames is slow, and is done the more rarely the more there are, unless their number is rising fast.
     */
    private void soundStack() {
        int depth = Walker.INSTANCE.walk(Strand::count);
        boolean deepening = depth - soundedDepth > MAX_FRAMES / 100;
        pollsToSounding = deepening ? POLLS_WHILE_DEEPENING : POLLS_WHILE_LEVEL + depth / 32;
        soundedDepth = depth;
        if (depth == MAX_FRAMES) {
            throw Thrown.tooDeep();
        }
    }

    private static int count(Stream<StackWalker.StackFrame> frames) {
        return (int) frames.limit(MAX_FRAMES).count();
    }

    @Override
    protected RuntimeException stopped() {
        if (scheduler.isDeadlocked() && stuckAt == null) {
            stuckAt = Census.placeIn(coroutine.execution.image.framesOfRunning(coroutine));
            home.stuck(this);
        }
        Halt reason = coroutine.execution.halted();
        return reason != null ? reason : Halt.stuck();
    }

    @Override
    protected void allocated(Object value, int bytes) {
        Meter.made(value, bytes);
    }

    String name() {
        return name == null ? "main" : name.toString();
    }

    /** Its text form. The number is drawn on first use, so that starting a coroutine touches nothing shared. */
    synchronized String label() {
        if (number == 0) {
            number = home.nextNumber();
        }
        return "<" + coroutine.type() + " " + name() + " #" + number + ">";
    }
}
