package mai.diagnostics;

import java.util.List;

/** One verb of the {@code mai} command. */
public interface Command {
    /** What {@code --help} prints: the usage, the flags and an example. */
    String help();

    /** Runs with the words after the verb and gives the exit status. Bad input is an {@link InputException}, and
     * {@code --help} among the flags is an {@link Arguments.HelpWanted}.
     */
    int run(List<String> arguments, Terminal terminal);
}
