package mai.api;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import mai.asm.BytecodeFile;
import mai.check.CheckOptions;
import mai.check.Observer;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.driver.Compiler;
import mai.driver.DeepStack;
import mai.driver.Sandbox;
import mai.project.Project;
import mai.project.ProjectLoader;
import mai.project.StandardLibrary;
import mai.runtime.Budget;
import mai.runtime.Fault;
import mai.runtime.Str;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * What a host offers to scripts and allows them, and the compiler for them. It is safe for many threads. Scripts are in a sandbox:
 * they reach no file, network, process or environment unless a package is {@linkplain Builder#grant granted}, and never a Java class.
 */
public final class Isolate implements AutoCloseable {
    private static final CheckOptions OPTIONS = new CheckOptions(false, true, false, Observer.NONE);

    final Engine engine;
    final Limits limits;
    final HostPackage host;
    final Set<String> variables;
    final NumberFacades numberFacades = new NumberFacades();

    private final Sandbox sandbox;
    private final ScheduledExecutorService timer = Budget.newTimer();
    /** The compiler recurses as deep as the source nests, so it never runs on the host's stack. */
    private final ExecutorService compilers = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            1,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            Thread.ofPlatform()
                    .name("mai-compiler")
                    .daemon()
                    .stackSize(DeepStack.FOR_COMPILER)
                    .factory());

    private final Map<List<Object>, MethodHandle> linked = new ConcurrentHashMap<>();
    /** The open contexts. Its monitor also guards the next two fields. */
    private final Set<Context> contexts = Collections.newSetFromMap(new WeakHashMap<>());
    /** Those that may have threads or files, and so must be closed even if the host has dropped them. */
    private final Set<Context> pinned = new HashSet<>();

    private boolean closed;

    static {
        // A class whose initialisation overflows the stack is lost for good, so those on the way of a fault go first.
        var _ = Fault.STACK_OVERFLOW.of(Str.EMPTY.toString());
    }

    private Isolate(Builder builder) {
        engine = builder.engine;
        limits = builder.limits;
        sandbox = new Sandbox(Set.copyOf(builder.granted));
        variables = Set.copyOf(builder.variables.keySet());
        host = new HostPackage(builder.functions, builder.types, builder.variables);
    }

    /** {@return an isolate on the JVM engine that grants nothing and has no limits} */
    public static Isolate create() {
        return builder().build();
    }

    /** {@return a builder, which starts with the options of {@link #create}} */
    public static Builder builder() {
        return new Builder();
    }

    /** The options of an {@link Isolate}. Each method throws {@link IllegalArgumentException} for what Mai cannot be given. */
    public static final class Builder {
        private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

        private final Set<StandardLibrary> granted = EnumSet.noneOf(StandardLibrary.class);
        private final Map<String, FunctionTemplate> functions = new LinkedHashMap<>();
        private final Set<Class<?>> types = new LinkedHashSet<>();
        private final Map<String, Class<?>> variables = new LinkedHashMap<>();
        private Engine engine = Engine.JVM;
        private Limits limits = Limits.NONE;

        private Builder() {}

        /**
         * Chooses the engine.
         *
         * @param choice the engine
         * @return this builder
         */
        public Builder engine(Engine choice) {
            engine = Objects.requireNonNull(choice);
            return this;
        }

        /**
         * Sets the budget that each context gets.
         *
         * @param each the limits
         * @return this builder
         */
        public Builder limits(Limits each) {
            limits = Objects.requireNonNull(each);
            return this;
        }

        /**
         * Lets scripts import packages that reach outside, with all the rights of the process.
         *
         * @param packages any of {@code io}, {@code os}, {@code net}, {@code http} and {@code runtime}
         * @return this builder
         */
        public Builder grant(String... packages) {
            for (String name : packages) {
                StandardLibrary library = StandardLibrary.find(name);
                if (library == null) {
                    throw new IllegalArgumentException("the standard library has no package `" + name + "`");
                }
                granted.add(library);
            }
            return this;
        }

        /**
         * Supplies a function. Scripts can call it with no declaration, by Mai types that follow from its Java types, or state other
         * types that fit in a {@code native def}.
         *
         * @param name its name; a full one, such as {@code main.Cart.total}, supplies that {@code native def} and declares nothing
         * @param function the function
         * @return this builder
         */
        public Builder function(String name, FunctionTemplate function) {
            for (String part : name.split("\\.", -1)) {
                checkName(part);
            }
            checkFree(name);
            functions.put(name, Objects.requireNonNull(function));
            return this;
        }

        /**
         * Supplies each {@link Export} method of an object as a {@linkplain #function function}.
         *
         * @param object the object, which all contexts share
         * @return this builder
         */
        public Builder functions(Object object) {
            List<Method> methods = JavaTypes.exported(object.getClass());
            if (methods.isEmpty()) {
                throw new IllegalArgumentException(
                        object.getClass().getName() + " has no public method marked @Export");
            }
            methods.forEach(method -> function(JavaTypes.exportedName(method), FunctionTemplate.bound(method, object)));
            return this;
        }

        /**
         * Declares a Mai class under the simple name of a Java type. A record becomes a class with the same fields, and is copied.
         * Objects of any other type stay Java's, and scripts can call only their {@link Export} methods.
         *
         * @param type the Java type
         * @return this builder
         */
        public Builder type(Class<?> type) {
            checkName(type.getSimpleName());
            types.add(type);
            return this;
        }

        /**
         * Declares a global that each context {@linkplain Context.Builder#variable gives its own value}.
         *
         * @param name its name
         * @param type the Java type from which its Mai type follows
         * @return this builder
         */
        public Builder variable(String name, Class<?> type) {
            checkName(name);
            checkFree(name);
            variables.put(name, Objects.requireNonNull(type));
            return this;
        }

        /** {@return an isolate with these options} */
        public Isolate build() {
            return new Isolate(this);
        }

        private static void checkName(String name) {
            if (!NAME.matcher(name).matches()) {
                throw new IllegalArgumentException("`" + name + "` is not a name in Mai");
            }
        }

        private void checkFree(String name) {
            if (functions.containsKey(name) || variables.containsKey(name)) {
                throw new IllegalArgumentException("`" + name + "` is declared twice");
            }
        }
    }

    /**
     * Compiles source text under the name {@code script.mai}.
     *
     * @param source a script, or a package of one file
     * @return the compiled program
     * @throws CompileException if it has errors
     */
    public Script compile(String source) {
        return compile("script.mai", source);
    }

    /**
     * Compiles source text.
     *
     * @param name the file name for diagnostics and frames
     * @param source a script, or a package of one file
     * @return the compiled program
     * @throws CompileException if it has errors
     */
    public Script compile(String name, String source) {
        return onDeepStack(() -> compileProject(loader -> loader.load(new Source(name, source))));
    }

    /**
     * Compiles a source file or a project folder, or loads and verifies a {@code .maib} file.
     *
     * @param path the file or folder
     * @return the compiled program
     * @throws CompileException if it cannot be read, or has errors
     */
    public Script compile(Path path) {
        if (path.toString().endsWith(BytecodeFile.EXTENSION) && !Files.isDirectory(path)) {
            return onDeepStack(() -> new Script(
                    this, sandbox.admit(BytecodeFile.read(path.toString(), Source.readBytes(path))), List.of()));
        }
        return onDeepStack(() -> compileProject(loader -> loader.load(path)));
    }

    /** Closes every context that is still open, and ends the isolate's threads. After it, compiling is an {@link IllegalStateException}. */
    @Override
    public void close() {
        List<Context> open;
        synchronized (contexts) {
            closed = true;
            open = new ArrayList<>(contexts);
        }
        open.forEach(Context::cancel);
        open.forEach(Context::close);
        timer.shutdownNow();
        timer.close();
        compilers.close();
    }

    private Script compileProject(Function<ProjectLoader, Project> load) {
        Compiler.Result result = Compiler.compile(loader -> host.addTo(sandbox.admit(load.apply(loader))), OPTIONS);
        result.requireNatives(routine ->
                host.find((routine.owner != null ? routine.owner.type.name() : routine.home.name) + "." + routine.name)
                        != null);
        List<Diagnostic> warnings = result.warnings().stream()
                .map(Diagnostic::of)
                .filter(warning -> !warning.file().equals(HostPackage.FILE))
                .toList();
        return new Script(this, sandbox.admit(result.program()), warnings);
    }

    private Script onDeepStack(Supplier<Script> work) {
        try {
            return CompletableFuture.supplyAsync(work, compilers).join();
        } catch (RejectedExecutionException e) {
            throw new IllegalStateException("the isolate is closed", e);
        } catch (CompletionException e) {
            throw switch (e.getCause()) {
                case InputException bad ->
                    new CompileException(
                            bad.diagnostics().stream().map(Diagnostic::of).toList());
                case RuntimeException other -> other;
                case Error error -> throw error;
                case null, default -> e;
            };
        }
    }

    /** Scripts share the handles for what the host declares. Those for their own types go when they do. */
    MethodHandle link(FunctionTemplate function, Type.Function type, boolean isDeclared) {
        return isDeclared
                ? linked.computeIfAbsent(List.of(function, type), _ -> HostCalls.link(function, type))
                : HostCalls.link(function, type);
    }

    /** Takes a new context into care, and gives its deadline if it has one. */
    @Nullable
    Future<?> adopt(Context context, Budget budget) {
        synchronized (contexts) {
            if (closed) {
                throw new IllegalStateException("the isolate is closed");
            }
            contexts.add(context);
            if (context.script.mayHaveThreads || !sandbox.granted().isEmpty()) {
                pinned.add(context);
            }
            return budget.startClock(timer);
        }
    }

    void release(Context context) {
        synchronized (contexts) {
            contexts.remove(context);
            pinned.remove(context);
        }
    }
}
