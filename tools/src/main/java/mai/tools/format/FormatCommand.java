package mai.tools.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import mai.diagnostics.Arguments;
import mai.diagnostics.AtomicFile;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.Folders;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;
import mai.driver.DeepStack;

/** {@code mai fmt}. */
public final class FormatCommand implements Command {
    public FormatCommand() {}

    @Override
    public String help() {
        return """
            Usage: mai fmt [--check] PATH...

            Formats files, and the .mai files below folders, in place, as UTF-8 with LF. A file with a syntax error is
            reported and left as it is.

              --check   change nothing; list the files that would change, and end with status 1 if there are any

            Example:
              mai fmt --check examples
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        Arguments arguments = Arguments.parse(words, "--check");
        if (arguments.operands().isEmpty()) {
            throw new InputException("expected a file or a folder, as in `mai fmt src`");
        }
        return DeepStack.run(DeepStack.FOR_COMPILER, () -> {
            int status = ExitStatus.OK;
            for (String operand : arguments.operands()) {
                for (Path file : Folders.filesAt(Arguments.path(operand), ".mai")) {
                    status = Math.max(status, format(file, arguments.has("--check"), terminal));
                }
            }
            return status;
        });
    }

    private static int format(Path file, boolean onlyCheck, Terminal terminal) {
        try {
            byte[] before = Source.readBytes(file);
            byte[] after =
                    Formatter.format(Source.decode(file.toString(), before)).getBytes(UTF_8);
            if (Arrays.equals(before, after)) {
                return ExitStatus.OK;
            }
            if (onlyCheck) {
                terminal.print(file + "\n");
                return ExitStatus.FAILURE;
            }
            AtomicFile.write(file, after);
            return ExitStatus.OK;
        } catch (InputException e) {
            terminal.report(e.diagnostics());
            return ExitStatus.BAD_INPUT;
        }
    }
}
