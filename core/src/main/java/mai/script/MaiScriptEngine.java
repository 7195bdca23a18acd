package mai.script;

import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import mai.api.CompileException;
import mai.api.Context;
import mai.api.Diagnostic;
import mai.api.Isolate;
import mai.api.MaiException;
import mai.api.Script;
import mai.api.ScriptObject;
import mai.api.ThrownException;
import org.jspecify.annotations.Nullable;

/** Mai as a {@code javax.script} engine. Each evaluation is a context of its own, and the bindings carry values and {@link Declarations} from one to the next. */
final class MaiScriptEngine extends AbstractScriptEngine implements Compilable, Invocable, AutoCloseable {
    private final ScriptEngineFactory factory;
    /** The process's standard input, which the sandbox keeps from scripts. */
    private final Reader defaultReader;

    private final Map<Map<String, Class<?>>, Isolate> isolates = new HashMap<>();
    /** For each function, the latest evaluation that declared it. */
    private final Map<String, Home> homes = new HashMap<>();

    private record Home(Script script, Context context, Declarations.Whole source, Variables variables) {
        @Nullable
        Object call(String function, @Nullable Object[] arguments) {
            variables.refresh(script, context);
            Object result = context.call(function, arguments);
            variables.takeFrom(script, context);
            return result;
        }
    }

    MaiScriptEngine(ScriptEngineFactory factory) {
        this.factory = factory;
        this.defaultReader = context.getReader();
    }

    /** Mai is typed, so a source is compiled once for each list of types that its bindings have. */
    private final class Compiled extends CompiledScript {
        private final String name;
        private final Declarations declarations;
        private final Map<List<Object>, Script> versions = new HashMap<>();

        Compiled(String source, ScriptContext scopes) throws ScriptException {
            this.name = Objects.toString(scopes.getAttribute(FILENAME), "script.mai");
            this.declarations = new Declarations(name, source);
        }

        @Override
        public @Nullable Object eval(ScriptContext scopes) throws ScriptException {
            Declarations.Whole whole = declarations.withEarlier(scopes);
            var variables = new Variables(whole.words(), scopes);
            return MaiScriptEngine.<@Nullable Object>translating(whole, () -> {
                Script script = versions.computeIfAbsent(
                        List.of(variables.types(), whole.pieces()),
                        _ -> isolates.computeIfAbsent(variables.types(), Variables::isolateFor)
                                .compile(name, whole.text()));
                Context.Builder builder = script.contextBuilder()
                        .out(Streams.to(scopes::getWriter))
                        .err(Streams.to(scopes::getErrorWriter));
                Reader reader = scopes.getReader();
                if (reader != null && !reader.equals(defaultReader)) {
                    builder.in(Streams.from(reader));
                }
                variables.giveTo(builder);
                Context run = builder.build();
                Object result = run.run();
                variables.takeFrom(script, run);
                declarations.putIn(scopes.getBindings(ScriptContext.ENGINE_SCOPE));
                script.functionNames().stream()
                        .filter(declarations::declares)
                        .forEach(function -> homes.put(function, new Home(script, run, whole, variables)));
                return result;
            });
        }

        @Override
        public ScriptEngine getEngine() {
            return MaiScriptEngine.this;
        }
    }

    @Override
    public @Nullable Object eval(String source, ScriptContext scopes) throws ScriptException {
        return new Compiled(source, scopes).eval(scopes);
    }

    @Override
    public @Nullable Object eval(Reader source, ScriptContext scopes) throws ScriptException {
        return eval(textOf(source), scopes);
    }

    /** Only the syntax can be checked now, since the bindings may come later. */
    @Override
    public CompiledScript compile(String source) throws ScriptException {
        return new Compiled(source, context);
    }

    @Override
    public CompiledScript compile(Reader source) throws ScriptException {
        return compile(textOf(source));
    }

    @Override
    public @Nullable Object invokeFunction(String name, @Nullable Object... arguments)
            throws ScriptException, NoSuchMethodException {
        Home home = homes.get(Objects.requireNonNull(name));
        if (home == null) {
            throw new NoSuchMethodException(name);
        }
        return invoke(home.source, () -> home.call(name, arguments));
    }

    @Override
    public @Nullable Object invokeMethod(@Nullable Object object, String name, @Nullable Object... arguments)
            throws ScriptException, NoSuchMethodException {
        Objects.requireNonNull(name);
        ScriptObject target = scriptObject(object);
        return invoke(null, () -> target.call(name, arguments));
    }

    @Override
    public <T> @Nullable T getInterface(@Nullable Class<T> type) {
        Class<T> wanted = requireInterface(type);
        for (var method : wanted.getMethods()) {
            Home home = homes.get(method.getName());
            if (home != null) {
                return ifFitting(() -> home.context.functions(wanted));
            }
        }
        return null;
    }

    @Override
    public <T> @Nullable T getInterface(@Nullable Object object, @Nullable Class<T> type) {
        ScriptObject target = scriptObject(object);
        Class<T> wanted = requireInterface(type);
        return ifFitting(() -> target.as(wanted));
    }

    @Override
    public Bindings createBindings() {
        return new SimpleBindings();
    }

    @Override
    public ScriptEngineFactory getFactory() {
        return factory;
    }

    /** Ends the coroutines that scripts have left. */
    @Override
    public void close() {
        isolates.values().forEach(Isolate::close);
        isolates.clear();
        homes.clear();
    }

    private static ScriptObject scriptObject(@Nullable Object object) {
        if (object instanceof ScriptObject own) {
            return own;
        }
        throw new IllegalArgumentException(object + " is no Mai object");
    }

    private static <T> Class<T> requireInterface(@Nullable Class<T> type) {
        if (type == null || !type.isInterface()) {
            throw new IllegalArgumentException(type + " is not an interface");
        }
        return type;
    }

    private static <T> @Nullable T ifFitting(Supplier<T> binding) {
        try {
            return binding.get();
        } catch (IllegalArgumentException _) {
            return null;
        }
    }

    private static @Nullable Object invoke(Declarations.@Nullable Whole source, Supplier<@Nullable Object> call)
            throws ScriptException, NoSuchMethodException {
        try {
            return MaiScriptEngine.<@Nullable Object>translating(source, call);
        } catch (IllegalArgumentException unfit) {
            var missing = new NoSuchMethodException(unfit.getMessage());
            missing.initCause(unfit);
            throw missing;
        }
    }

    private static <T extends @Nullable Object> T translating(Declarations.@Nullable Whole source, Supplier<T> work)
            throws ScriptException {
        try {
            return work.get();
        } catch (MaiException problem) {
            ScriptException translated = located(problem, source);
            translated.initCause(problem);
            throw translated;
        }
    }

    private static ScriptException located(MaiException problem, Declarations.@Nullable Whole source) {
        if (problem instanceof CompileException errors) {
            Diagnostic first = errors.diagnostics().stream()
                    .filter(Diagnostic::isError)
                    .findFirst()
                    .orElseThrow();
            if (first.line() > 0) {
                return at(source, first.message(), first.file(), first.line(), first.column());
            }
        } else if (problem instanceof ThrownException thrown && !thrown.frames().isEmpty()) {
            StackTraceElement top = thrown.frames().getFirst();
            return at(
                    source,
                    thrown.className() + ": " + thrown.getMessage(),
                    top.getFileName(),
                    top.getLineNumber(),
                    -1);
        }
        return new ScriptException(problem.getMessage());
    }

    private static ScriptException at(
            Declarations.@Nullable Whole source, String message, @Nullable String file, int line, int column) {
        return source != null && source.pieces().getFirst().file().equals(file)
                ? source.at(message, line, column)
                : new ScriptException(message, file, line, column);
    }

    private static String textOf(Reader source) throws ScriptException {
        try {
            return source.readAllAsString();
        } catch (IOException e) {
            throw new ScriptException(e);
        }
    }
}
