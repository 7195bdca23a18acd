package mai.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import mai.diagnostics.Arguments;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Spelling;
import mai.diagnostics.Terminal;
import mai.driver.JarMain;
import mai.tools.repl.ReplCommand;

/** Finds the verb, runs it, and turns whatever goes wrong into a message and an exit status. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Terminal terminal = systemTerminal();
        if (System.getProperty("mai.train") != null) {
            System.exit(Training.run() ? ExitStatus.OK : ExitStatus.FAILURE);
        }
        // Every stream is flushed by now, and System.exit would first start up the logging framework.
        Runtime.getRuntime().halt(run(List.of(arguments), terminal));
    }

    /** Java cannot ask which stream is a terminal, so the launcher passes the descriptors that are in mai.tty. */
    private static Terminal systemTerminal() {
        String told = System.getProperty("mai.tty");
        String terminals = told != null ? told : JarMain.hasConsole() ? "01" : "";
        boolean colour = terminals.contains("2")
                && System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
                && !"dumb".equals(System.getenv("TERM"));
        return new Terminal(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                terminals.contains("1"),
                colour);
    }

    static int run(List<String> arguments, Terminal terminal) {
        try {
            return dispatch(arguments, terminal);
        } catch (InputException e) {
            terminal.report(e.diagnostics());
            return ExitStatus.BAD_INPUT;
        } catch (OutOfMemoryError _) {
            terminal.printError("error: out of memory\n");
            return ExitStatus.LIMIT;
        } catch (RuntimeException | Error e) {
            if (System.getenv("MAI_DEBUG") != null) {
                throw e;
            }
            terminal.printError("error: internal fault in mai (" + e.getClass().getSimpleName()
                    + "); please report it, with the output under MAI_DEBUG=1\n");
            return ExitStatus.FAILURE;
        }
    }

    private static int dispatch(List<String> arguments, Terminal terminal) {
        if (arguments.isEmpty() && ReplCommand.isAtKeyboard(terminal)) {
            return new ReplCommand().run(arguments, terminal);
        }
        if (arguments.isEmpty()) {
            terminal.printError(HelpCommand.overview());
            return ExitStatus.BAD_INPUT;
        }
        String word = arguments.getFirst();
        if (word.equals("--version")) {
            String version = Main.class.getPackage().getImplementationVersion();
            terminal.print("mai " + Objects.requireNonNullElse(version, "(unpackaged)") + "\n");
            return ExitStatus.OK;
        }
        if (isScript(word)) {
            return new RunCommand().run(arguments, terminal);
        }
        Command command =
                Arguments.isHelp(word) ? new HelpCommand() : verb(word).command();
        List<String> rest = arguments.subList(1, arguments.size());
        if (!rest.isEmpty() && Arguments.isHelp(rest.getFirst())) {
            return help(command, terminal);
        }
        try {
            return command.run(rest, terminal);
        } catch (Arguments.HelpWanted _) {
            return help(command, terminal);
        }
    }

    private static int help(Command command, Terminal terminal) {
        terminal.print(command.help());
        return ExitStatus.OK;
    }

    /** A file that starts with {@code #!/usr/bin/env mai} arrives as its path, with no verb. */
    private static boolean isScript(String word) {
        return !word.startsWith("-") && (word.contains("/") || word.endsWith(".mai"));
    }

    static Verb verb(String word) {
        for (Verb verb : Verb.values()) {
            if (verb.word().equals(word)) {
                return verb;
            }
        }
        String hint =
                Spelling.hint(word, Arrays.stream(Verb.values()).map(Verb::word).toList());
        throw new InputException("unknown verb `" + word + "`", hint != null ? hint : "`mai --help` lists the verbs");
    }
}
