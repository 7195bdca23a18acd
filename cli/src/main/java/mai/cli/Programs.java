package mai.cli;

import java.nio.file.Path;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.diagnostics.Arguments;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import mai.driver.Compiler;
import mai.driver.DeepStack;

/** Gets the program that a command line names. */
final class Programs {
    private Programs() {}

    /** Compiles a file or a project that is about to run, and prints the warnings. */
    static Program runnable(String word, Terminal terminal) {
        Path path = Arguments.path(word);
        Compiler.Result compiled = DeepStack.run(
                DeepStack.FOR_COMPILER,
                () -> Compiler.compile(loader -> loader.withMaiPath().load(path), CheckOptions.COMMAND));
        terminal.report(compiled.warnings());
        compiled.requireNatives(_ -> false);
        if (compiled.program().main() == Program.NONE) {
            throw new InputException(
                    "there is nothing to run in " + word + ": it is neither a script nor package `main`");
        }
        return compiled.program();
    }
}
