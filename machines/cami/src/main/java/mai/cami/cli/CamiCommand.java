package mai.cami.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mai.cami.Outcome;
import mai.cami.Report;
import mai.cami.code.Image;
import mai.cami.load.ExecutableWriter;
import mai.cami.load.Loader;
import mai.cami.machine.Machine;
import mai.cami.machine.Settings;
import mai.diagnostics.Arguments;
import mai.diagnostics.AtomicFile;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;

/** {@code mai cami}. */
@SuppressWarnings("exports") // Only mai.cli reads this package, and it reads mai.diagnostics too.
public final class CamiCommand implements Command {
    public CamiCommand() {}

    @Override
    public String help() {
        return """
            Usage: mai cami run FILE... [--root=DIR] [--max-steps=N] [--trace] [--format=text|json]
                   mai cami check FILE...
                   mai cami link FILE... -o OUT

            Runs C abstract-machine bytecode (.tbc), and stops at the first undefined behaviour.
            `check` loads and links without running; `link` writes one executable file.

              --root=DIR       let the program use the files below DIR; without it, it can use none
              --max-steps=N    stop after N instructions
              --trace          print each instruction on standard error
              --format=json    print the report as one line of JSON

            The status is the low byte of the program's result, 1 after undefined behaviour or a
            fault, 2 for a file that cannot be loaded, and 3 at a limit.

            Example: mai cami run prog.tbc --max-steps=1000000
            """;
    }

    @Override
    public int run(List<String> arguments, Terminal terminal) {
        String action = Arguments.action(arguments, "run", "check", "link");
        List<String> rest = arguments.subList(1, arguments.size());
        switch (action) {
            case "run" -> {
                return execute(Arguments.parse(rest, "--root=", "--max-steps=", "--trace", "--format="), terminal);
            }
            case "check" -> load(Arguments.parse(rest));
            default -> link(Arguments.parse(rest, "-o="));
        }
        return ExitStatus.OK;
    }

    private static int execute(Arguments arguments, Terminal terminal) {
        String format = arguments.value("--format");
        if (format != null && !format.equals("text") && !format.equals("json")) {
            throw new InputException("--format needs text or json, not `" + format + "`");
        }
        String folder = arguments.value("--root");
        Path root = folder == null ? null : Arguments.path(folder);
        if (root != null && (root.toString().isEmpty() || !Files.isDirectory(root))) {
            throw new InputException("--root needs a folder, and `" + root + "` is none");
        }
        long maxSteps = Math.min(arguments.count("--max-steps", Machine.MAX_STEPS), Machine.MAX_STEPS);
        var settings = new Settings(
                terminal.in(),
                terminal.out(),
                terminal.err(),
                root,
                maxSteps,
                arguments.has("--trace"),
                terminal.interactive());
        var machine = new Machine(load(arguments), settings);
        Outcome outcome = machine.run();
        if (machine.lostItsReader()) {
            return ExitStatus.OK;
        }
        if (outcome.report().isPresent()) {
            Report report = outcome.report().get();
            terminal.printError(("json".equals(format) ? report.toJson() : report.toString()) + "\n");
        }
        return outcome.status();
    }

    private static void link(Arguments arguments) {
        String name = arguments.value("-o");
        if (name == null) {
            throw new InputException("link needs -o and the file to write");
        }
        Path output = Arguments.path(name);
        Image image = load(arguments);
        try {
            for (String input : image.files) {
                if (Files.exists(output) && Files.isSameFile(output, Path.of(input))) {
                    throw new InputException("cannot write " + output + ": it is one of the files being linked");
                }
            }
        } catch (IOException e) {
            throw InputException.cannot("write " + output, e);
        }
        AtomicFile.write(output, ExecutableWriter.write(image).getBytes(UTF_8));
    }

    private static Image load(Arguments arguments) {
        var files = new ArrayList<Path>();
        for (String operand : arguments.operands()) {
            files.add(Arguments.path(operand));
        }
        if (files.isEmpty()) {
            throw new InputException("expected at least one .tbc file");
        }
        return Loader.load(files);
    }
}
