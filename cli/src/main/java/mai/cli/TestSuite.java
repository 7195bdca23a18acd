package mai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mai.bytecode.FunctionDef;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.check.Observer;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.Folders;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import mai.driver.Compiler;
import mai.driver.DeepStack;
import mai.driver.Engine;
import mai.runtime.Execution;
import mai.runtime.Halt;
import mai.runtime.Image;
import mai.typed.ClassSymbol;
import mai.typed.PackageSymbol;
import mai.typed.Routine;
import mai.typed.Symbol;

/** The tests that one compiled program holds: those of a script, or of a package and what it imports. */
record TestSuite(Program program, List<Routine> tests, boolean isScript) {
    private static final String SUFFIX = "_test.mai";
    private static final CheckOptions OPTIONS = new CheckOptions(false, false, false, true, Observer.NONE);

    /** Compiles all the test files at or below the path, so that every error is reported before a test runs. */
    static List<TestSuite> below(Path path, Terminal terminal) {
        var waiting = new LinkedHashMap<Path, Path>();
        Folders.filesAt(path, SUFFIX).forEach(file -> waiting.put(identity(file), file.normalize()));
        var suites = new ArrayList<TestSuite>();
        var problems = new LinkedHashMap<String, Diagnostic>();
        boolean broken = false;
        while (!waiting.isEmpty()) {
            Path file = waiting.firstEntry().getValue();
            List<Diagnostic> found;
            try {
                Compiler.Result compiled = DeepStack.run(
                        DeepStack.FOR_COMPILER,
                        () -> Compiler.compile(
                                loader -> loader.withMaiPath().withTests().load(file), OPTIONS));
                compiled.requireNatives(_ -> false);
                suites.add(claim(compiled, waiting.keySet()));
                found = compiled.warnings();
            } catch (InputException e) {
                found = e.diagnostics();
                broken = true;
            }
            found.forEach(problem -> problems.putIfAbsent(problem.headline(), problem));
            waiting.remove(identity(file));
        }
        if (broken) {
            throw new InputException(List.copyOf(problems.values()));
        }
        terminal.report(List.copyOf(problems.values()));
        return suites;
    }

    /** Takes the tests of the files that are still waiting, and those files off the list. */
    private static TestSuite claim(Compiler.Result compiled, Set<Path> waiting) {
        var tests = new ArrayList<Routine>();
        var problems = new Diagnostics();
        for (PackageSymbol home : compiled.typed().packages()) {
            for (Symbol member : home.members.values()) {
                if (member instanceof Routine test
                        && test.annotations.contains("Test")
                        && waiting.contains(identity(fileOf(test)))) {
                    if (!test.parameters().isEmpty() || !test.typeParameters().isEmpty()) {
                        problems.error(test.span, "a test cannot have parameters", null);
                    }
                    tests.add(test);
                } else if (member instanceof ClassSymbol type) {
                    Stream.concat(type.methods.values().stream(), type.statics.values().stream())
                            .filter(method -> method.annotations.contains("Test"))
                            .forEach(method ->
                                    problems.error(method.span, "a method cannot be a test", "make it a function"));
                }
            }
        }
        problems.throwIfErrors();
        tests.forEach(test -> waiting.remove(identity(fileOf(test))));
        Routine main = compiled.typed().main();
        return new TestSuite(compiled.program(), tests, main != null && !main.equals(main.home.members.get("main")));
    }

    /** The loader names a package's files from the project's root, which may be above the working folder. */
    private static Path identity(Path file) {
        return file.toAbsolutePath().normalize();
    }

    private static Path fileOf(Routine test) {
        return Path.of(test.span.source().name()).normalize();
    }

    void run(String filter, Engine engine, long timeout, Consumer<TestResult> listener) {
        List<Routine> chosen = tests.stream()
                .filter(test ->
                        test.name.contains(filter) || fileOf(test).toString().contains(filter))
                .toList();
        if (chosen.isEmpty()) {
            return;
        }
        DeepStack.run(DeepStack.forProgram(program), () -> {
            Image image = engine.load(program, Image.Mode.METERED);
            chosen.forEach(test -> listener.accept(run(image, test, timeout)));
            return true;
        });
    }

    private TestResult run(Image image, Routine test, long timeout) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var execution = new Execution(image, new Terminal(InputStream.nullInputStream(), out, err));
        var exited = new AtomicBoolean();
        var returned = new AtomicBoolean();
        var alarm = new CompletableFuture<Boolean>().completeOnTimeout(true, timeout, TimeUnit.MILLISECONDS);
        var _ = alarm.thenRun(
                () -> execution.halt(new Halt(ExitStatus.LIMIT, "the test took more than " + timeout + " ms")));
        long start = System.nanoTime();
        int status = execution.runInsteadOfMain(coroutine -> {
            try {
                if (isScript) {
                    image.function(program.main()).apply(coroutine);
                }
                image.function(indexOf(test)).apply(coroutine);
                returned.set(true);
            } catch (Halt halt) {
                exited.set(halt.getMessage() == null && !halt.isStuck && execution.halted() == null);
                throw halt;
            }
        });
        alarm.cancel(false);
        String failure = "";
        if (status != ExitStatus.OK || !returned.get()) {
            failure = err.toString(UTF_8)
                    + (exited.get() || err.size() == 0 ? "the test called exit(" + status + ")\n" : "");
        }
        return new TestResult(
                fileOf(test).toString(),
                test.span.line(),
                test.name,
                System.nanoTime() - start,
                failure,
                out.toString(UTF_8));
    }

    private int indexOf(Routine test) {
        return program.functions().stream().map(FunctionDef::name).toList().indexOf(test.home.name + "." + test.name);
    }
}
