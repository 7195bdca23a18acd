package mai.tools.repl;

import java.util.List;
import mai.diagnostics.Command;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;

/** {@code mai eval}. It has no flags, so that an expression may start with a minus. */
public final class EvalCommand implements Command {
    public EvalCommand() {}

    @Override
    public String help() {
        return """
            Usage: mai eval 'EXPR'

            Runs the text as a script, and prints the value of its last expression, if that has one.

            Example:
              mai eval '[1, 2, 3].map({ n -> n * n })'
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        if (words.size() != 1) {
            throw new InputException("expected one expression in quotes, as in `mai eval '6 * 7'`");
        }
        return new Evaluator(terminal, false)
                .run(new Source("<eval>", words.getFirst()))
                .status();
    }
}
