package mai.tools.repl;

import java.io.IOException;
import java.util.List;
import mai.diagnostics.Arguments;
import mai.diagnostics.Command;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;

/** {@code mai repl}. */
public final class ReplCommand implements Command {
    private static final int LONG_ENTRY = 4096;

    public ReplCommand() {}

    /** Whether a person both types the input and watches the output. */
    public static boolean isAtKeyboard(Terminal terminal) {
        return terminal.interactive() && System.getProperty("mai.tty", "0").contains("0");
    }

    @Override
    public String help() {
        return "Usage: mai repl\n\n" + Repl.HELP + "\nExample:\n  echo '6 * 7' | mai repl\n";
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        if (!Arguments.parse(words).operands().isEmpty()) {
            throw new InputException("`mai repl` takes no arguments; `:load FILE` runs a file in it");
        }
        try {
            return isAtKeyboard(terminal) ? Editor.serve(terminal) : pipe(terminal);
        } catch (IOException e) {
            throw InputException.cannot("read the standard input", e);
        }
    }

    private static int pipe(Terminal terminal) throws IOException {
        var lines = new Lines(terminal.in());
        var repl = new Repl(terminal.withInput(lines));
        var entry = new StringBuilder();
        byte[] line;
        while (!repl.isOver() && (line = lines.next()) != null) {
            if (entry.length() + line.length > Source.MAX_BYTES) {
                throw new InputException("an entry is larger than the limit of " + (Source.MAX_BYTES >> 20) + " MB");
            }
            try {
                entry.append(Source.decode("<stdin>", line).text());
                // To parse a long entry again at each of its indented lines would take quadratic time.
                boolean isInside = entry.length() > LONG_ENTRY && Character.isWhitespace(line[0]);
                if (isInside || Repl.isUnfinished(entry.toString())) {
                    continue;
                }
                repl.enter(entry.toString());
            } catch (InputException e) {
                repl.refuse(e);
            }
            entry.setLength(0);
        }
        repl.enter(entry.toString());
        return repl.status(true);
    }
}
