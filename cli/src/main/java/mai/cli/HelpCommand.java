package mai.cli;

import java.util.List;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.Terminal;

/** {@code mai help}. */
final class HelpCommand implements Command {
    @Override
    public String help() {
        return """
            Usage: mai help [VERB]

            Lists the verbs, or shows the help of one.

            Example:
              mai help run
            """;
    }

    @Override
    public int run(List<String> arguments, Terminal terminal) {
        terminal.print(
                arguments.isEmpty()
                        ? overview()
                        : Main.verb(arguments.getFirst()).command().help());
        return ExitStatus.OK;
    }

    static String overview() {
        var text = new StringBuilder("Usage: mai VERB [ARGUMENTS]\n\n");
        for (Verb verb : Verb.values()) {
            text.append("  ").append(verb.word()).repeat(' ', 12 - verb.word().length());
            text.append(verb.summary).append('\n');
        }
        return text.append("\n`mai VERB --help` tells more, and `mai --version` prints the version.\n")
                .append("\nExample:\n  mai run examples/hello.mai\n")
                .toString();
    }
}
