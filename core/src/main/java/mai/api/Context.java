package mai.api;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import mai.bytecode.Program;
import mai.diagnostics.Terminal;
import mai.runtime.Budget;
import mai.runtime.ChannelValue;
import mai.runtime.Closure;
import mai.runtime.Coroutine;
import mai.runtime.Execution;
import mai.runtime.Halt;
import mai.runtime.Quota;
import mai.runtime.Thrown;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * One instance of a {@link Script}, with its own globals, streams, coroutines and budget. It is cheap, and has no thread until the
 * script starts a coroutine.
 *
 * <p>Mai code runs on the thread that calls it. Several threads may call at once, and then share the globals as coroutines do. The
 * first use of a context gives the globals their values, which for a script means running its top level.
 *
 * <p>Each method that runs Mai code may throw a {@link MaiException}.
 */
@SuppressWarnings("exports") // A host needs no JSpecify: an annotation whose class is absent is ignored.
public final class Context implements AutoCloseable {
    final Script script;
    final Execution execution;

    private final Budget budget;
    private final List<String> arguments;
    private final Map<String, @Nullable Object> variables;
    private final @Nullable Future<?> deadline;
    private final ReentrantLock starting = new ReentrantLock();
    private final AtomicBoolean expectsHost = new AtomicBoolean();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile boolean started;
    private volatile @Nullable MaiException failedStart;
    private @Nullable Object topLevelValue;

    private Context(Builder builder) {
        script = builder.script;
        arguments = builder.arguments;
        variables = new HashMap<>(builder.variables);
        execution = new Execution(
                script.image, new Terminal(builder.in, builder.out, builder.err, true, false), 0, builder.limits.quota);
        execution.host = this;
        budget = Objects.requireNonNull(execution.budget);
        deadline = script.isolate.adopt(this, budget);
    }

    /** Makes a {@link Context}. */
    public static final class Builder {
        private final Script script;
        private final Map<String, @Nullable Object> variables = new HashMap<>();
        private List<String> arguments = List.of();
        private InputStream in = InputStream.nullInputStream();
        private OutputStream out = System.out;
        private OutputStream err = System.err;
        private Limits limits;

        Builder(Script script) {
            this.script = script;
            this.limits = script.isolate.limits;
        }

        /**
         * Sets what {@code main} gets.
         *
         * @param words the arguments
         * @return this builder
         */
        public Builder arguments(String... words) {
            arguments = List.of(words);
            return this;
        }

        /**
         * Grants standard input, which is otherwise empty.
         *
         * @param stream what the script reads
         * @return this builder
         */
        public Builder in(InputStream stream) {
            in = Objects.requireNonNull(stream);
            return this;
        }

        /**
         * Sets standard output.
         *
         * @param stream gets UTF-8, and is never closed
         * @return this builder
         */
        public Builder out(OutputStream stream) {
            out = Objects.requireNonNull(stream);
            return this;
        }

        /**
         * Sets standard error.
         *
         * @param stream gets UTF-8, and is never closed
         * @return this builder
         */
        public Builder err(OutputStream stream) {
            err = Objects.requireNonNull(stream);
            return this;
        }

        /**
         * Gives its first value to a variable that {@link Isolate.Builder#variable} declared.
         *
         * @param name the variable
         * @param value its value
         * @return this builder
         * @throws IllegalArgumentException if there is no such variable
         */
        public Builder variable(String name, @Nullable Object value) {
            if (!script.isolate.variables.contains(name)) {
                throw new IllegalArgumentException("the isolate declares no variable `" + name + "`");
            }
            variables.put(name, value);
            return this;
        }

        /**
         * Replaces the isolate's limits for this context.
         *
         * @param own the limits
         * @return this builder
         * @throws IllegalArgumentException if they limit the call depth and the isolate's do not, since its code then counts no calls
         */
        public Builder limits(Limits own) {
            if (own.quota.depth() != Quota.NONE && !script.image.countsDepth()) {
                throw new IllegalArgumentException("a context can limit the call depth only if its isolate does");
            }
            limits = own;
            return this;
        }

        /**
         * Makes the context, and starts its clock.
         *
         * @return the context, in which nothing has run yet
         * @throws IllegalStateException if the isolate is closed
         */
        public Context build() {
            return new Context(this);
        }
    }

    /**
     * Runs the program: a script's top level, if that has not run, or else {@code main}. Then it waits until no coroutine can move,
     * unless the host has a {@link Channel} of this context.
     *
     * @return the value of a script's last expression or the result of {@code main}, or null
     */
    public @Nullable Object run() {
        Program program = script.image.program;
        Object result = this.<@Nullable Object>enter(coroutine -> {
            if (program.main() == Program.NONE || isScript()) {
                return Conversions.toJava(this, topLevelValue, Object.class);
            }
            Closure main = script.image.function(program.main());
            List<Type> parameters = main.type().parameters();
            Object value = parameters.isEmpty()
                    ? main.apply(coroutine)
                    : main.apply(coroutine, Conversions.toMai(this, arguments, parameters.getFirst()));
            return Conversions.toJava(this, value, Object.class);
        });
        if (!expectsHost.get() && running() == null) {
            try {
                execution.awaitRest();
                checkRunning();
            } catch (Halt | OutOfMemoryError problem) {
                throw translate(problem);
            }
        }
        return result;
    }

    /**
     * Binds a function of the script to an interface, and checks now that their types fit.
     *
     * @param <T> the interface
     * @param name the function
     * @param type an interface with one abstract method
     * @return an object that calls the function
     * @throws IllegalArgumentException if there is no such function, or it does not fit
     */
    public <T> T function(String name, Class<T> type) {
        return type.cast(Facade.ofFunctions(this, type, name));
    }

    /**
     * Binds each abstract method of an interface to the function of the same name, and checks now that their types fit.
     *
     * @param <T> the interface
     * @param type the interface
     * @return an object that calls the functions
     * @throws IllegalArgumentException if a function is missing, or does not fit
     */
    public <T> T functions(Class<T> type) {
        return type.cast(Facade.ofFunctions(this, type, null));
    }

    /**
     * Calls a function whose types the host does not know beforehand.
     *
     * @param name the function
     * @param values an argument for each parameter
     * @return the result, or null if there is none
     * @throws IllegalArgumentException if there is no such function, or it takes another number of arguments
     */
    public @Nullable Object call(String name, @Nullable Object... values) {
        return Facade.call(this, script.image.function(script.function(name)), null, values);
    }

    /**
     * Reads a global. An object or a closure may be read as an interface, and an object also as a record.
     *
     * @param <T> the Java type
     * @param name the global
     * @param type the Java type
     * @return its value, or null for {@code nil}
     * @throws IllegalArgumentException if there is no such global, or its type does not fit
     */
    @SuppressWarnings("unchecked") // The conversion checks the value; Class.cast would refuse a primitive's box.
    public <T> @Nullable T get(String name, Class<T> type) {
        int index = fittingGlobal(name, type);
        return (T) this.<@Nullable Object>enter(
                _ -> Conversions.toJava(this, script.image.global(execution, index), type));
    }

    /**
     * Assigns to a global that is declared with {@code var}.
     *
     * @param name the global
     * @param value its new value
     * @throws IllegalArgumentException if there is no such global, or it is a {@code val}
     */
    public void set(String name, @Nullable Object value) {
        int index = script.global(name);
        Program.Global global = script.image.program.globals().get(index);
        if (!global.mutable()) {
            throw new IllegalArgumentException("`" + name + "` is a `val`, and cannot be set");
        }
        var _ = enter(_ -> {
            script.image.setGlobal(execution, index, Conversions.toMai(this, value, global.type()));
            return true;
        });
    }

    /**
     * Gives the host's end of the channel in a global.
     *
     * @param <T> the Java type of its values
     * @param name the global
     * @param element the Java type of its values
     * @return the channel
     * @throws IllegalArgumentException if there is no such global, or it is no channel of such values
     */
    public <T> Channel<T> channel(String name, Class<T> element) {
        int index = script.global(name);
        Type type = script.image.program.globals().get(index).type();
        if (!(type instanceof Type.Builtin channel
                && channel.container() == Type.Container.CHANNEL
                && new Fit(script).value(element, channel.element()))) {
            throw new IllegalArgumentException(
                    "`" + name + "` is a " + type + ", not a channel of " + element.getName());
        }
        return enter(_ -> new Channel<T>(
                this, (ChannelValue) Objects.requireNonNull(script.image.global(execution, index)), element));
    }

    /** {@return the steps taken so far; those of a call or a coroutine that is under way are counted late} */
    public long steps() {
        return budget.stepsTaken();
    }

    /** Stops all that runs in the context with {@link Limit#CANCELLED}. Any thread may call it, and it does not wait. */
    public void cancel() {
        var _ = budget.exceed(Quota.Resource.CANCELLED, "the context was cancelled");
    }

    /**
     * Ends the coroutines and their threads, and closes the files and sockets that the script left open. The failures of coroutines
     * that nobody joined go to standard error. Closing again does nothing.
     */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            if (deadline != null) {
                deadline.cancel(false);
            }
            execution.abandon(new Halt(Quota.Resource.CANCELLED, "the context is closed"));
            script.isolate.release(this);
        }
    }

    @Nullable
    Object variable(String name) {
        return variables.get(name);
    }

    void expectHost() {
        if (expectsHost.compareAndSet(false, true)) {
            execution.expectHost();
        }
    }

    private int fittingGlobal(String name, Class<?> java) {
        int index = script.global(name);
        Type type = script.image.program.globals().get(index).type();
        if (!new Fit(script).value(java, type)) {
            throw new IllegalArgumentException(
                    "`" + name + "` is a " + type + ", which does not fit " + java.getName());
        }
        return index;
    }

    private boolean isScript() {
        Program program = script.image.program;
        return program.main() != Program.NONE
                && program.functions().get(program.main()).title().equals("<script>");
    }

    /** The coroutine of this context whose call to the host the thread is in, if it is in one. */
    private @Nullable Coroutine running() {
        Coroutine current = Coroutine.current();
        return current != null && current.execution.equals(execution) ? current : null;
    }

    /** The one way into Mai code. A nested call goes on in the coroutine that called out. */
    <T extends @Nullable Object> T enter(Function<Coroutine, T> task) {
        Coroutine caller = running();
        if (!started && caller == null) {
            start();
        }
        return guarded(caller, task);
    }

    private <T extends @Nullable Object> T guarded(@Nullable Coroutine caller, Function<Coroutine, T> task) {
        try {
            checkRunning();
            T result = caller != null ? task.apply(caller) : execution.call(task);
            budget.reviewMemory();
            execution.checkRunning();
            return result;
        } catch (Thrown | Halt | OutOfMemoryError problem) {
            throw translate(problem);
        } catch (StackOverflowError overflow) {
            if (caller != null) {
                throw overflow; // The stack may still be too full to stop the context.
            }
            throw translate(budget.tooDeep());
        }
    }

    private void checkRunning() {
        if (Thread.currentThread().isInterrupted()) {
            throw budget.exceed(Quota.Resource.CANCELLED, "interrupted");
        }
        execution.checkRunning();
    }

    private void start() {
        starting.lock();
        try {
            if (failedStart != null) {
                throw failedStart;
            }
            if (!started) {
                topLevelValue = this.<@Nullable Object>guarded(null, this::initialize);
                started = true;
                execution.initialized();
            }
        } catch (MaiException e) {
            failedStart = e;
            throw e;
        } finally {
            starting.unlock();
        }
    }

    private @Nullable Object initialize(Coroutine coroutine) {
        Program program = script.image.program;
        if (program.initializer() != Program.NONE) {
            script.image.function(program.initializer()).apply(coroutine);
        }
        return isScript() && !script.onlyDeclares()
                ? script.image.function(program.main()).apply(coroutine)
                : null;
    }

    MaiException translate(Throwable problem) {
        if (problem instanceof Thrown thrown && execution.halted() == null) {
            return ThrownException.of(this, thrown);
        }
        if (execution.isDeadlocked()) {
            execution.halt(new Halt(1, "deadlock: every coroutine is waiting, and none can wake another"));
        } else if (Thread.currentThread().isInterrupted()) {
            execution.halt(new Halt(Quota.Resource.CANCELLED, "interrupted"));
        }
        execution.halt(problem instanceof Halt halt ? halt : new Halt(Quota.Resource.MEMORY, "out of memory"));
        Halt reason = Objects.requireNonNull(execution.halted());
        return reason.resource == null
                ? new ExitException(reason.status, reason.getMessage())
                : new LimitException(Limit.valueOf(reason.resource.name()), String.valueOf(reason.getMessage()));
    }
}
