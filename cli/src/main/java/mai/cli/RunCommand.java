package mai.cli;

import java.util.List;
import java.util.Objects;
import mai.bytecode.Program;
import mai.diagnostics.Arguments;
import mai.diagnostics.Command;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import mai.driver.DeepStack;
import mai.driver.Engine;
import mai.runtime.Execution;

/** {@code mai run}. */
final class RunCommand implements Command {
    @Override
    public String help() {
        return """
            Usage: mai run [FLAGS] PATH [ARGUMENTS]

            Runs a script, a file with `package main`, or a project folder. The words after PATH go to the program.

              --engine=NAME   jvm (the default)

            Example:
              mai run examples/hello.mai
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        Arguments arguments = Arguments.parseLeading(words, "--engine=");
        List<String> operands = arguments.operands();
        if (operands.isEmpty()) {
            throw new InputException("expected the path of a program, as in `mai run hello.mai`");
        }
        Engine engine = Engine.named(Objects.requireNonNullElse(arguments.value("--engine"), Engine.JVM.word()));
        Program program = Programs.runnable(operands.getFirst(), terminal);
        return DeepStack.run(DeepStack.forProgram(program), () -> {
            var execution = new Execution(engine.loadForOneRun(program), terminal);
            try (var _ = new FlushOnSignal(execution.out)) {
                return execution.run(operands.subList(1, operands.size()));
            }
        });
    }
}
