package mai.driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import mai.asm.RoundTrip;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;
import mai.project.Project;
import mai.project.ProjectLoader;
import mai.runtime.Execution;

/** What compiling and running a program in this process gave. */
public record Outcome(int status, String out, String err, List<Diagnostic> diagnostics) {
    public static final Path ROOT = Path.of(System.getProperty("mai.root"));

    public static Outcome of(String source, Engine engine) {
        return of(loader -> loader.load(new Source("test.mai", source)), engine, List.of(), "");
    }

    public static Outcome of(
            Function<ProjectLoader, Project> load, Engine engine, List<String> arguments, String input) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err);
        List<Diagnostic> diagnostics;
        int status;
        try {
            Compiler.Result compiled =
                    DeepStack.run(DeepStack.FOR_COMPILER, () -> Compiler.compile(load, CheckOptions.COMMAND));
            compiled.requireNatives(_ -> false);
            diagnostics = compiled.warnings();
            terminal.report(diagnostics);
            Program program = DeepStack.run(DeepStack.FOR_COMPILER, () -> RoundTrip.of(compiled.program()));
            status = DeepStack.run(
                    DeepStack.forProgram(program),
                    () -> new Execution(engine.loadForOneRun(program), terminal).run(arguments));
        } catch (InputException e) {
            diagnostics = e.diagnostics();
            terminal.report(diagnostics);
            status = ExitStatus.BAD_INPUT;
        }
        return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8), diagnostics);
    }
}
