package mai.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import mai.check.CheckOptions;
import mai.diagnostics.Arguments;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.Terminal;
import mai.driver.Compiler;
import mai.driver.DeepStack;
import mai.driver.Engine;

/** {@code mai check}. */
final class CheckCommand implements Command {
    @Override
    public String help() {
        return """
            Usage: mai check PATH

            Compiles a file, or every package of a project, and reports errors and warnings. It runs nothing.
            A `.maib` or `.mais` file is verified.

              --engine=NAME   as for `mai run`; both engines take the same programs

            Example:
              mai check examples/hello.mai
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        Arguments arguments = Arguments.parse(words, "--engine=");
        var _ = Engine.named(Objects.requireNonNullElse(arguments.value("--engine"), Engine.JVM.word()));
        Path path = Arguments.path(arguments.single("the path of a program"));
        if (Programs.isBytecode(path)) {
            var _ = Programs.readBytecode(path);
            return ExitStatus.OK;
        }
        Compiler.Result compiled = DeepStack.run(
                DeepStack.FOR_COMPILER,
                () -> Compiler.compile(
                        loader -> loader.withMaiPath()
                                .withEveryPackage()
                                .withTests()
                                .load(path),
                        CheckOptions.COMMAND));
        terminal.report(compiled.warnings());
        return ExitStatus.OK;
    }
}
