package mai.runtime;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import mai.bytecode.Program;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** One run of a program: its globals, its streams and its coroutines. */
public final class Execution {

    public final Image image;
    public final Object globals;
    public final Output out;
    public final Output err;
    public final Input in;
    public final @Nullable Budget budget;
    /** What an embedding host knows the execution by. */
    public @Nullable Object host;

    private final int machines;
    private final Set<Closeable> owned = new HashSet<>();
    private List<String> arguments = List.of();
    private @Nullable Consumer<Coroutine> entry;
    private volatile int status = ExitStatus.OK;
    private volatile @Nullable Instance failure;
    private volatile @Nullable Halt halted;
    private volatile @Nullable Concurrency concurrency;
    private volatile @Nullable Coroutine standIn;

    /** As {@code halted != null}, for a thread that need only see what it did itself. The JIT may hoist this read from a loop. */
    private boolean hasHalted;

    public Execution(Image image, Terminal terminal) {
        this(image, terminal, 0);
    }

    /** {@code machines} is how many coroutines may run at once, or 0 for one on each core. */
    public Execution(Image image, Terminal terminal, int machines) {
        this(image, terminal, machines, null);
    }

    /** A quota needs a {@link Image.Mode#METERED} image. */
    public Execution(Image image, Terminal terminal, int machines, @Nullable Quota quota) {
        this.machines = machines;
        this.image = image;
        this.globals = image.newGlobals();
        this.budget = quota == null ? null : new Budget(this, quota);
        this.out = new Output(budget == null ? terminal.out() : budget.counted(terminal.out()), terminal.interactive());
        this.err = new Output(budget == null ? terminal.err() : budget.counted(terminal.err()), true);
        this.in = new Input(terminal.in(), out);
    }

    /** Runs the program to its end, reports what failed, and gives the exit status. No thread of it outlives the call. */
    public int run(List<String> arguments) {
        this.arguments = arguments;
        try {
            // On a thread of its own, a main that is stuck in a read can be left behind at the deadline.
            if (image.program.startsCoroutines() || (budget != null && budget.quota.millis() != Quota.NONE)) {
                concurrency().startMain(new Coroutine(this, Primitive.PID));
            } else {
                call(new Main());
            }
        } catch (Halt halt) {
            halt(halt);
        } catch (OutOfMemoryError _) {
            halt(outOfMemory());
        }
        return finish();
    }

    /** As {@link #run}, but once the globals have their values the task runs in the place of {@code main}. */
    public int runInsteadOfMain(Consumer<Coroutine> task) {
        entry = task;
        return run(List.of());
    }

    /** Not a lambda, which would cost every program some milliseconds to link. */
    private final class Main implements Function<Coroutine, Integer> {
        @Override
        public Integer apply(Coroutine main) {
            runMain(main);
            return status;
        }
    }

    /**
     * Makes the calling thread a coroutine for the length of a task, which may call Mai code and wait on channels. Many threads
     * may do so at once. If all of them wait and nothing can wake them, that is a deadlock, and they get a {@link Halt}.
     */
    public <T extends @Nullable Object> T call(Function<Coroutine, T> task) {
        checkRunning();
        var coroutine = new Coroutine(this, Primitive.PID);
        try {
            return coroutine.enter(task);
        } finally {
            coroutine.settle();
            if (coroutine.strand != null) {
                concurrency().detach(coroutine.strand);
            }
        }
    }

    void runMain(Coroutine main) {
        Program program = image.program;
        try {
            if (program.initializer() != Program.NONE) {
                image.function(program.initializer()).apply(main);
            }
            if (entry != null) {
                entry.accept(main);
                return;
            }
            if (program.main() == Program.NONE) {
                return;
            }
            Closure function = image.function(program.main());
            Object result = function.type().parameters().isEmpty()
                    ? function.apply(main)
                    : function.apply(main, strings(arguments));
            status = function.type().result() == Primitive.INT ? (int) Boxing.bits(result) & 0xFF : ExitStatus.OK;
        } catch (RuntimeException | StackOverflowError problem) {
            failure = Thrown.caught(problem, image);
            throw new Halt(ExitStatus.FAILURE, null);
        }
    }

    synchronized Concurrency concurrency() {
        Concurrency made = concurrency;
        if (made == null) {
            Coroutine.machinesExist = true;
            made = new Concurrency(image, machines);
            concurrency = made;
            if (halted != null) {
                made.stop();
            }
        }
        return made;
    }

    /** Ends every coroutine at its next step or wait. Any thread may call it, and the first reason is the one that counts. */
    public synchronized void halt(Halt reason) {
        if (halted == null) {
            halted = reason;
        }
        hasHalted = true;
        standIn = null;
        if (concurrency != null) {
            concurrency.stop();
        }
    }

    /** Says that the globals have their values, so that {@link #standIn} may be used. */
    public synchronized void initialized() {
        standIn = halted == null ? new Coroutine(this, Primitive.PID) : null;
    }

    /** The coroutine for code that {@link Image#runsUnattended}, or null before the globals are set and after a halt. */
    public @Nullable Coroutine standIn() {
        return standIn;
    }

    /** Throws the reason if this thread has halted the execution. Another thread's halt may go unseen until the next poll. */
    public void checkOwnHalt() {
        if (hasHalted) {
            checkRunning();
        }
    }

    public @Nullable Halt halted() {
        return halted;
    }

    public void checkRunning() {
        Halt reason = halted;
        if (reason != null) {
            throw reason;
        }
    }

    /** Waits until no coroutine can move, ends them all and their threads, reports what failed, and gives the exit status. */
    public int finish() {
        Concurrency coroutines = concurrency;
        try {
            if (coroutines != null) {
                coroutines.finish();
                if (Thread.currentThread().isInterrupted()) {
                    halt(new Halt(ExitStatus.LIMIT, "interrupted"));
                }
            }
        } catch (OutOfMemoryError _) {
            halted = outOfMemory();
        }
        closeOwned();
        try {
            return report(coroutines == null ? null : coroutines.report());
        } catch (Halt unwritable) {
            return Math.max(failure != null ? ExitStatus.FAILURE : status, explain(unwritable));
        }
    }

    /** Waits until no coroutine can move. It throws what Java threw at one, if that stopped them. */
    public void awaitRest() {
        Concurrency coroutines = concurrency;
        if (coroutines != null) {
            coroutines.scheduler.awaitRest();
            coroutines.scheduler.throwFailure();
        }
    }

    /** Says that the host may wake a coroutine at any time from now on, so that waiting is never a deadlock. */
    public void expectHost() {
        concurrency().scheduler.hold();
    }

    public boolean isDeadlocked() {
        Concurrency coroutines = concurrency;
        return coroutines != null && coroutines.scheduler.isDeadlocked();
    }

    /** Ends the coroutines where they stand, and their threads, and reports the failures that nobody saw. */
    public void abandon(Halt reason) {
        halt(reason);
        Concurrency coroutines = concurrency;
        if (coroutines != null) {
            coroutines.scheduler.close();
        }
        closeOwned();
        String trouble = coroutines == null ? null : coroutines.report();
        if (trouble != null) {
            try {
                err.write(trouble);
            } catch (Halt unwritable) {
                halt(unwritable);
            }
        }
    }

    /** Has a file or a socket closed when the execution finishes, unless it is disowned before. */
    public <T extends Closeable> T own(T resource) {
        synchronized (owned) {
            owned.add(resource);
        }
        return resource;
    }

    public void disown(Closeable resource) {
        synchronized (owned) {
            owned.remove(resource);
        }
    }

    private void closeOwned() {
        List<Closeable> left;
        synchronized (owned) {
            left = List.copyOf(owned);
            owned.clear();
        }
        for (Closeable resource : left) {
            try {
                resource.close();
            } catch (IOException e) {
                halt(new Halt(ExitStatus.FAILURE, "cannot close " + resource + ": " + InputException.reason(e)));
            }
        }
    }

    private static Halt outOfMemory() {
        return new Halt(Quota.Resource.MEMORY, "out of memory");
    }

    private int report(@Nullable String trouble) {
        out.flush();
        if (trouble != null) {
            err.write(trouble);
        }
        if (failure != null) {
            err.write(Backtrace.of(failure, image));
        }
        Halt reason = halted;
        return reason != null ? explain(reason) : trouble != null ? ExitStatus.FAILURE : status;
    }

    private int explain(Halt reason) {
        try {
            if (reason.getMessage() != null) {
                err.write("error: " + reason.getMessage() + "\n");
            }
            return reason.status;
        } catch (Halt unwritable) {
            return Math.max(reason.status, unwritable.status);
        }
    }

    private static Object strings(List<String> texts) {
        ArrayValue array = ArrayValue.of(Type.Container.ARRAY.of(Primitive.STRING), texts.size());
        for (int i = 0; i < texts.size(); i++) {
            array.setBoxed(i, Str.of(texts.get(i)));
        }
        return array;
    }

    /** Writes to standard error, after what was printed before. */
    public void printError(String text) {
        Meter.work(text.length());
        out.flush();
        err.write(text);
    }
}
