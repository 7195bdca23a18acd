package mai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Objects;
import mai.bytecode.Program;
import mai.diagnostics.Arguments;
import mai.diagnostics.AtomicFile;
import mai.diagnostics.Command;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import mai.driver.DeepStack;
import mai.driver.Engine;
import mai.driver.FlushOnSignal;
import mai.interpreter.InterpreterImage;
import mai.jvm.JvmImage;
import mai.runtime.Execution;
import mai.runtime.Image;
import org.jspecify.annotations.Nullable;

/** {@code mai run}. */
final class RunCommand implements Command {
    private static final int MAX_MACHINES = 1024;

    @Override
    public String help() {
        return """
            Usage: mai run [FLAGS] PATH [ARGUMENTS]

            Runs a script, a file with `package main`, a project folder or a `.maib` file. The words after PATH go to the program.
            A PATH of `-` reads the script from standard input.

              --engine=NAME   jvm (the default) or interpreter
              --trace         run on the interpreter, and write each of its instructions to standard error
              --machines=N    how many coroutines run at once (default: one for each core)
              --profile       print the hottest functions and lines to standard error when the program ends
              --flame=FILE    profile, and write a flame graph as SVG
              --sandbox       deny files, the network, processes, the environment and standard input
              --timeout=T     stop after a time such as 500ms or 2s; reaching a limit gives status 3
              --max-memory=N  stop when the program holds more than a size such as 16m
              --max-steps=N   stop after N calls, passes of loops, and like amounts of built-in work

            Example:
              mai run examples/hello.mai
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        Arguments arguments = Arguments.parseLeading(
                words,
                "--engine=",
                "--trace",
                "--machines=",
                "--profile",
                "--flame=",
                "--sandbox",
                "--timeout=",
                "--max-memory=",
                "--max-steps=");
        List<String> operands = arguments.operands();
        if (operands.isEmpty()) {
            throw new InputException("expected the path of a program, as in `mai run hello.mai`");
        }
        Engine engine = Engine.named(Objects.requireNonNullElse(arguments.value("--engine"), Engine.JVM.word()));
        long machines = arguments.count("--machines", 0);
        if (machines > MAX_MACHINES) {
            throw new InputException("--machines can be at most " + MAX_MACHINES);
        }
        boolean traces = arguments.has("--trace");
        if (traces && engine != Engine.INTERPRETER && arguments.value("--engine") != null) {
            throw new InputException("`--trace` works only with `--engine=interpreter`");
        }
        String flame = arguments.value("--flame");
        boolean profiles = flame != null || arguments.has("--profile");
        if (profiles && (traces || engine != Engine.JVM)) {
            throw new InputException("profiling works only with `--engine=jvm`");
        }
        var limits = new RunLimits(arguments);
        Program program = Programs.runnable(operands.getFirst(), terminal, limits.sandbox());
        return DeepStack.run(DeepStack.forProgram(program), () -> {
            Image image = traces
                    ? InterpreterImage.trace(program, limits.modeFor(program))
                    : engine.load(program, limits.modeFor(program));
            var execution = limits.start(image, terminal, (int) machines);
            try (limits;
                    var _ = new FlushOnSignal(execution.out)) {
                List<String> rest = operands.subList(1, operands.size());
                return profiles ? profile(execution, rest, flame) : execution.run(rest);
            }
        });
    }

    private static int profile(Execution execution, List<String> arguments, @Nullable String flame) {
        var profiler = new Profiler((JvmImage) execution.image);
        int status = profiler.record(() -> execution.run(arguments));
        execution.err.write(profiler.report());
        if (flame != null) {
            AtomicFile.write(
                    Arguments.path(flame), FlameGraph.of(profiler.stacks).getBytes(UTF_8));
        }
        return status;
    }
}
