package mai.vo.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mai.diagnostics.Arguments;
import mai.diagnostics.AtomicFile;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;
import mai.vo.code.Unit;
import mai.vo.code.VobFile;
import mai.vo.run.Halt;
import mai.vo.run.Machine;
import mai.vo.run.Settings;
import mai.vo.text.Disassembler;
import mai.vo.text.Loader;

/** {@code mai vo}: runs, assembles and disassembles Vo modules. */
public final class VoCommand implements Command {

    public VoCommand() {}

    @Override
    public String help() {
        return """
            Usage: mai vo run [FLAGS] FILE [ARGUMENTS...]
                   mai vo asm FILE.vos [-o FILE.vob]
                   mai vo dis FILE

            The Vo machine is a register machine for Go-like languages. `run` takes a module as text
            (.vos) or in binary (.vob), `asm` writes the binary, and `dis` prints text for either.

            Flags of run:
              --trace          print each instruction on standard error before it runs
              --max-heap=SIZE  limit the heap, as in 16m (default 1g)
              --max-steps=N    stop after N instructions
              --gc-stress      collect at every allocation

            Example: mai vo run examples/vo/fib.vos 30
            """;
    }

    @Override
    public int run(List<String> arguments, Terminal terminal) {
        String action = Arguments.action(arguments, "run", "asm", "dis");
        List<String> rest = arguments.subList(1, arguments.size());
        return switch (action) {
            case "run" ->
                execute(
                        Arguments.parseLeading(rest, "--trace", "--gc-stress", "--max-heap=", "--max-steps="),
                        terminal);
            case "asm" -> assemble(Arguments.parse(rest, "-o="));
            default -> disassemble(Arguments.parse(rest), terminal);
        };
    }

    private static int execute(Arguments arguments, Terminal terminal) {
        List<String> operands = arguments.operands();
        if (operands.isEmpty()) {
            throw new InputException("expected a .vos or .vob file to run");
        }
        Settings settings = settings(arguments, terminal);
        Unit unit = Loader.load(Arguments.path(operands.getFirst()));
        if (!unit.program().externs().isEmpty()) {
            StandardExterns.offer(settings, operands.subList(1, operands.size()));
        }
        try {
            Machine.run(unit, settings);
            return ExitStatus.OK;
        } catch (Halt halt) {
            if (halt.getCause() instanceof IOException cause && InputException.isClosedPipe(cause)) {
                return ExitStatus.OK;
            }
            terminal.printError(halt.report() + "\n");
            return halt.cause() == Halt.Cause.LIMIT ? ExitStatus.LIMIT : ExitStatus.FAILURE;
        }
    }

    private static Settings settings(Arguments arguments, Terminal terminal) {
        var settings = new Settings();
        settings.output = terminal.out();
        settings.unbuffered = terminal.interactive();
        settings.gcStress = arguments.has("--gc-stress");
        settings.maxSteps = arguments.count("--max-steps", settings.maxSteps);
        settings.maxHeap = arguments.size("--max-heap", settings.maxHeap);
        if (settings.maxHeap < Settings.MIN_HEAP || settings.maxHeap > Settings.MAX_HEAP) {
            throw new InputException("--max-heap must be from 1k to 8g");
        }
        if (arguments.has("--trace")) {
            settings.trace = terminal.err();
        }
        return settings;
    }

    private static int assemble(Arguments arguments) {
        String input = arguments.single("one .vos file");
        String named = arguments.value("-o");
        Path source = Arguments.path(input);
        Path target = Arguments.path(named != null ? named : input.replaceFirst("\\.vos$", "") + ".vob");
        if (target.toString().endsWith(".vos")) {
            throw new InputException(
                    "will not write a binary over the text " + target + "; name a `.vob` file after `-o`");
        }
        byte[] bytes = VobFile.write(Loader.load(source).program());
        if (bytes.length > Source.MAX_BYTES) {
            throw new InputException("the module would be larger than the limit of 64 MB");
        }
        try {
            if (Files.exists(target) && Files.isSameFile(source, target)) {
                throw new InputException("the output " + target + " would replace the input");
            }
        } catch (IOException e) {
            throw InputException.cannot("write " + target, e);
        }
        AtomicFile.write(target, bytes);
        return ExitStatus.OK;
    }

    private static int disassemble(Arguments arguments, Terminal terminal) {
        Unit unit = Loader.load(Arguments.path(arguments.single("one .vob file")));
        terminal.print(new Disassembler(unit.program()).module());
        return ExitStatus.OK;
    }
}
