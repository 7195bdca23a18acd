package mai.proto.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import mai.diagnostics.Arguments;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;
import mai.proto.code.Layout;
import mai.proto.code.Program;
import mai.proto.js.Compiler;
import mai.proto.run.Console;
import mai.proto.run.Dump;
import mai.proto.run.Fault;
import mai.proto.run.Machine;
import mai.proto.text.Assembler;

/** {@code mai proto}: runs assembly or JavaScript, and compiles JavaScript. */
public final class ProtoCommand implements Command {
    public ProtoCommand() {}

    @Override
    public String help() {
        return """
            Usage: mai proto run [FLAGS] FILE
                   mai proto compile FILE.js

            The Proto machine shows closures and prototypes as registers and memory. `run` takes a subset
            of JavaScript (.js) or assembly (.pasm), and `compile` prints the assembly for JavaScript.

            Flags of run:
              --trace           print each instruction and what it changed, on standard error
              --dump            print the registers, frames and objects when the machine stops
              --dump=dot        print the objects for Graphviz; the program's output goes to standard error
              --max-heap=SIZE   limit the heap, from 64k to 256m (the default)
              --max-stack=SIZE  limit the stack, from 1k to 64m (default 1m)
              --max-steps=N     stop after N instructions
              --gc-stress       collect before every instruction

            Example: mai proto run --dump examples/proto/counter.js
            """;
    }

    @Override
    public int run(List<String> arguments, Terminal terminal) {
        String action = Arguments.action(arguments, "run", "compile");
        List<String> rest = arguments.subList(1, arguments.size());
        if (action.equals("compile")) {
            terminal.print(Compiler.compile(read(Arguments.parse(rest), "one .js file")));
            return ExitStatus.OK;
        }
        return execute(
                Arguments.parse(
                        rest,
                        "--trace",
                        "--dump",
                        "--dump=",
                        "--gc-stress",
                        "--max-heap=",
                        "--max-stack=",
                        "--max-steps="),
                terminal);
    }

    private static Source read(Arguments arguments, String what) {
        return Source.read(Arguments.path(arguments.single(what)));
    }

    private static int execute(Arguments arguments, Terminal terminal) {
        String format = arguments.value("--dump");
        boolean dot = "dot".equals(format);
        if (format != null && !format.isEmpty() && !dot) {
            throw new InputException("expected --dump or --dump=dot, not --dump=" + format);
        }
        Machine.Settings settings = settings(arguments);
        Source source = read(arguments, "one .js or .pasm file");
        boolean script = source.name().toLowerCase(Locale.ROOT).endsWith(".js");
        Program program = Assembler.assemble(script ? new Source(source.name(), Compiler.compile(source)) : source);
        // The graph has standard output to itself, so that it can be piped into dot.
        var console = new Console(dot ? new Terminal(terminal.in(), terminal.err(), terminal.err()) : terminal);
        Machine machine;
        try {
            machine = new Machine(program, settings, console);
        } catch (Fault fault) {
            terminal.printError(source.name() + ": fault: " + fault.getMessage() + "\n");
            return ExitStatus.FAILURE;
        }
        int status = runToEnd(machine, settings, terminal);
        if (format != null) {
            terminal.print(dot ? new Dump(machine).dot() : new Dump(machine).text());
        }
        return status;
    }

    private static int runToEnd(Machine machine, Machine.Settings settings, Terminal terminal) {
        try {
            if (machine.run()) {
                return ExitStatus.OK;
            }
            terminal.printError(new Dump(machine).report("stopped after " + settings.steps() + " steps"));
            return ExitStatus.LIMIT;
        } catch (Fault fault) {
            if (fault.getCause() instanceof IOException cause && InputException.isClosedPipe(cause)) {
                return ExitStatus.OK;
            }
            terminal.printError(new Dump(machine).report("fault: " + fault.getMessage()));
            return ExitStatus.FAILURE;
        }
    }

    private static Machine.Settings settings(Arguments arguments) {
        long heap = arguments.size("--max-heap", Layout.RANGE_SIZE);
        if (heap < 64 << 10 || heap > Layout.RANGE_SIZE) {
            throw new InputException("--max-heap must be from 64k to 256m");
        }
        long stack = arguments.size("--max-stack", 1 << 20);
        if (stack < 1 << 10 || stack > 64 << 20) {
            throw new InputException("--max-stack must be from 1k to 64m");
        }
        return new Machine.Settings(
                (int) heap,
                (int) stack,
                arguments.count("--max-steps", Long.MAX_VALUE),
                arguments.has("--trace"),
                arguments.has("--gc-stress"));
    }
}
