package mai.tools.repl;

import java.util.List;
import mai.diagnostics.Arguments;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Spelling;
import mai.diagnostics.Terminal;
import mai.driver.DeepStack;
import mai.syntax.Parser;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;

/** Takes entries and commands, wherever they come from. */
final class Repl {
    static final List<String> COMMANDS = List.of(":help", ":load", ":quit", ":type");
    static final String HELP = """
        Enter an expression, a statement, a declaration or an import.
        An unfinished entry goes on in the next line.

          :type EXPR   show the type of an expression, and do not run it
          :load FILE   run a script, and keep what it declares
          :help        show this text
          :quit        leave, as Ctrl-D does

        Tab completes, Up and Ctrl-R recall, Alt-Enter adds a line, and Ctrl-C stops or drops an entry.
        """;

    final Evaluator evaluator;

    private final Terminal terminal;
    private int count;
    private boolean anyFailed;
    private @Nullable Integer exit;

    Repl(Terminal terminal) {
        this.terminal = terminal;
        this.evaluator = new Evaluator(terminal, true);
    }

    /** Entries read from the keys, in place of the terminal's input. */
    Repl(Terminal terminal, NonBlockingReader keys) {
        this.terminal = terminal;
        this.evaluator = new Evaluator(terminal.withInput(new Keyboard(keys, this::checkRunning)), true);
    }

    private void checkRunning() {
        evaluator.checkRunning();
    }

    /** Whether the parser complains that the text ends too soon. */
    static boolean isUnfinished(String text) {
        if (text.stripLeading().startsWith(":")) {
            return false;
        }
        var problems = new Diagnostics();
        var _ = DeepStack.run(DeepStack.FOR_COMPILER, () -> Parser.parse(new Source("", text), problems));
        int end = text.stripTrailing().length();
        return problems.sorted().stream()
                .anyMatch(problem -> problem.message().matches("this (`[(\\[{]`|raw string|comment) is never closed")
                        || (problem.span() != null && problem.span().start() >= end));
    }

    boolean isOver() {
        return exit != null;
    }

    /** The status that an entry exited with, or else one that tells a script whether all entries went well. */
    int status(boolean countsFailures) {
        return exit != null ? exit : anyFailed && countsFailures ? ExitStatus.FAILURE : ExitStatus.OK;
    }

    void enter(String text) {
        try {
            if (text.stripLeading().startsWith(":")) {
                command(text.strip());
            } else if (!text.isBlank()) {
                run(source(text));
            }
        } catch (InputException e) {
            refuse(e);
        }
    }

    void refuse(InputException problem) {
        terminal.report(problem.diagnostics());
        anyFailed = true;
    }

    private Source source(String text) {
        return new Source("<entry " + ++count + ">", text);
    }

    private void run(Source source) {
        Evaluator.Outcome outcome = evaluator.run(source);
        anyFailed |= outcome.status() != ExitStatus.OK;
        if (outcome.exits()) {
            exit = outcome.status();
        }
    }

    private void command(String line) {
        String word = line.split("\\s", 2)[0];
        String rest = line.substring(word.length()).strip();
        switch (word) {
            case ":help" -> terminal.print(HELP);
            case ":quit" -> exit = status(!terminal.interactive());
            case ":type" -> {
                Source source = source(required(rest, "an expression, as in `:type 1 + 2`"));
                terminal.print(evaluator.transcript.compile(source).home().valueType + "\n");
            }
            case ":load" -> run(Source.read(Arguments.path(required(rest, "a file, as in `:load shapes.mai`"))));
            default -> {
                String hint = Spelling.hint(word, COMMANDS);
                throw new InputException(
                        "unknown command `" + word + "`", hint != null ? hint : "`:help` lists the commands");
            }
        }
    }

    private static String required(String operand, String what) {
        if (operand.isEmpty()) {
            throw new InputException("expected " + what);
        }
        return operand;
    }
}
