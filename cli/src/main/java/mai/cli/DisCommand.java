package mai.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.asm.Disassembler;
import mai.bytecode.FunctionDef;
import mai.bytecode.Program;
import mai.diagnostics.Arguments;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;
import mai.driver.DeepStack;
import mai.driver.Engine;
import mai.interpreter.InterpreterImage;
import mai.project.StandardLibrary;
import org.jspecify.annotations.Nullable;

/** {@code mai dis}. */
final class DisCommand implements Command {
    @Override
    public String help() {
        return """
            Usage: mai dis [--registers] PATH

            Prints a source, a project or a `.maib` file as assembly, with the source lines that can be found as comments.

              --registers   print instead the register code that the interpreter runs

            Example:
              mai dis examples/hello.mai > hello.mais
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        Arguments arguments = Arguments.parse(words, "--registers");
        Program program = Programs.load(arguments.single("the path of a program"), terminal);
        terminal.print(DeepStack.run(
                DeepStack.FOR_COMPILER,
                () -> arguments.has("--registers")
                        ? InterpreterImage.listing(program, Engine.modeForOneRun(program))
                        : Disassembler.text(program, sourcesOf(program)::get)));
        return ExitStatus.OK;
    }

    private static Map<String, @Nullable Source> sourcesOf(Program program) {
        Map<String, @Nullable Source> sources = new HashMap<>();
        for (StandardLibrary library : StandardLibrary.values()) {
            library.sources().forEach(source -> sources.put(source.name(), source));
        }
        for (FunctionDef function : program.functions()) {
            if (!sources.containsKey(function.file())) {
                sources.put(function.file(), read(function.file()));
            }
        }
        return sources;
    }

    /** A bytecode file may name any path, so only Mai sources are opened. */
    private static @Nullable Source read(String name) {
        try {
            Path path = Arguments.path(name);
            return name.endsWith(".mai") && Files.isRegularFile(path) ? Source.read(path) : null;
        } catch (InputException _) {
            return null; // The listing is whole without its comments.
        }
    }
}
