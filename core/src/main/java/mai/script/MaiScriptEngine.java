package mai.script;

import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
import mai.diagnostics.Diagnostics;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.driver.DeepStack;
import mai.syntax.Parser;
import org.jspecify.annotations.Nullable;

/** Mai as a {@code javax.script} engine. Each evaluation is a context of its own, and the bindings carry values from one to the next. */
final class MaiScriptEngine extends AbstractScriptEngine implements Compilable, Invocable, AutoCloseable {
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

    private final ScriptEngineFactory factory;
    /** The process's standard input, which the sandbox keeps from scripts. */
    private final Reader defaultReader;

    private final Map<Map<String, Class<?>>, Isolate> isolates = new HashMap<>();
    /** For each function, the latest evaluation that declared it. */
    private final Map<String, Context> homes = new HashMap<>();

    MaiScriptEngine(ScriptEngineFactory factory) {
        this.factory = factory;
        this.defaultReader = context.getReader();
    }

    /** Mai is typed, so a source is compiled once for each list of types that its bindings have. */
    private final class Compiled extends CompiledScript {
        private final String name;
        private final String source;
        private final Set<String> words;
        private final Map<Map<String, Class<?>>, Script> versions = new HashMap<>();

        Compiled(String source, ScriptContext scopes) {
            this.name = Objects.toString(scopes.getAttribute(FILENAME), "script.mai");
            this.source = source;
            this.words = WORD.matcher(source).results().map(MatchResult::group).collect(Collectors.toSet());
        }

        @Override
        public @Nullable Object eval(ScriptContext scopes) throws ScriptException {
            var variables = new Variables(words, scopes);
            return MaiScriptEngine.<@Nullable Object>translating(() -> {
                Script script = versions.computeIfAbsent(
                        variables.types(),
                        types -> isolates.computeIfAbsent(types, Variables::isolateFor)
                                .compile(name, source));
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
                script.functionNames().forEach(function -> homes.put(function, run));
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
        var compiled = new Compiled(source, context);
        var problems = new Diagnostics();
        var _ = DeepStack.run(DeepStack.FOR_COMPILER, () -> Parser.parse(new Source(compiled.name, source), problems));
        for (var problem : problems.sorted()) {
            Span span = problem.span();
            if (span != null && problem.severity() == mai.diagnostics.Diagnostic.Severity.ERROR) {
                throw new ScriptException(problem.message(), compiled.name, span.line(), span.column());
            }
        }
        return compiled;
    }

    @Override
    public CompiledScript compile(Reader source) throws ScriptException {
        return compile(textOf(source));
    }

    @Override
    public @Nullable Object invokeFunction(String name, @Nullable Object... arguments)
            throws ScriptException, NoSuchMethodException {
        Context home = homes.get(Objects.requireNonNull(name));
        if (home == null) {
            throw new NoSuchMethodException(name);
        }
        return invoke(() -> home.call(name, arguments));
    }

    @Override
    public @Nullable Object invokeMethod(@Nullable Object object, String name, @Nullable Object... arguments)
            throws ScriptException, NoSuchMethodException {
        Objects.requireNonNull(name);
        ScriptObject target = scriptObject(object);
        return invoke(() -> target.call(name, arguments));
    }

    @Override
    public <T> @Nullable T getInterface(@Nullable Class<T> type) {
        Class<T> wanted = requireInterface(type);
        for (var method : wanted.getMethods()) {
            Context home = homes.get(method.getName());
            if (home != null) {
                return ifFitting(() -> home.functions(wanted));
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

    private static @Nullable Object invoke(Supplier<@Nullable Object> call)
            throws ScriptException, NoSuchMethodException {
        try {
            return MaiScriptEngine.<@Nullable Object>translating(call);
        } catch (IllegalArgumentException unfit) {
            var missing = new NoSuchMethodException(unfit.getMessage());
            missing.initCause(unfit);
            throw missing;
        }
    }

    private static <T extends @Nullable Object> T translating(Supplier<T> work) throws ScriptException {
        try {
            return work.get();
        } catch (MaiException problem) {
            ScriptException translated = located(problem);
            translated.initCause(problem);
            throw translated;
        }
    }

    private static ScriptException located(MaiException problem) {
        if (problem instanceof CompileException errors) {
            Diagnostic first = errors.diagnostics().stream()
                    .filter(Diagnostic::isError)
                    .findFirst()
                    .orElseThrow();
            if (first.line() > 0) {
                return new ScriptException(first.message(), first.file(), first.line(), first.column());
            }
        } else if (problem instanceof ThrownException thrown && !thrown.frames().isEmpty()) {
            StackTraceElement top = thrown.frames().getFirst();
            return new ScriptException(
                    thrown.className() + ": " + thrown.getMessage(), top.getFileName(), top.getLineNumber());
        }
        return new ScriptException(problem.getMessage());
    }

    private static String textOf(Reader source) throws ScriptException {
        try {
            return source.readAllAsString();
        } catch (IOException e) {
            throw new ScriptException(e);
        }
    }
}
