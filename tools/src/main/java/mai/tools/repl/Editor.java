package mai.tools.repl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.LogManager;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import org.jline.reader.Candidate;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.TerminalBuilder;

/** The REPL at a keyboard: line editing, history and completion. */
final class Editor {
    private Editor() {}

    /** Gives the exit status. */
    static int serve(Terminal terminal) throws IOException {
        // JLine would log Java stack traces, as for a history that cannot be written.
        LogManager.getLogManager().reset();
        try (var screen =
                TerminalBuilder.builder().system(true).graphemeCluster(false).build()) {
            var repl = new Repl(terminal, screen.reader());
            screen.handle(org.jline.terminal.Terminal.Signal.INT, _ -> repl.evaluator.interrupt());
            LineReader reader = LineReaderBuilder.builder()
                    .terminal(screen)
                    .parser(new EntryParser())
                    .completer((_, line, candidates) -> complete(repl, line, candidates))
                    .variable(LineReader.HISTORY_FILE, historyFile())
                    .variable(LineReader.SECONDARY_PROMPT_PATTERN, "...> ")
                    .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                    .option(LineReader.Option.HISTORY_INCREMENTAL, true)
                    .build();
            terminal.print("Mai. Type :help for help, and Ctrl-D to leave.\n");
            while (!repl.isOver()) {
                try {
                    repl.enter(reader.readLine("mai> "));
                } catch (UserInterruptException _) {
                    // Ctrl-C drops what was typed.
                } catch (EndOfFileException _) {
                    break;
                }
            }
            return repl.status(false);
        }
    }

    private static Path historyFile() {
        String state = System.getenv().getOrDefault("XDG_STATE_HOME", "");
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        return (state.isEmpty() ? Path.of(home, ".local", "state") : Path.of(state)).resolve("mai", "history");
    }

    private static void complete(Repl repl, ParsedLine line, List<Candidate> candidates) {
        String text = line.line();
        int start = text.startsWith(":type ") && line.cursor() >= ":type ".length() ? ":type ".length() : 0;
        try {
            List<String> words = line.word().startsWith(":")
                    ? Repl.COMMANDS
                    : repl.evaluator.transcript.suggestions(text.substring(start), line.cursor() - start);
            words.forEach(word -> candidates.add(new Candidate(word, word, null, null, null, null, false)));
        } catch (InputException _) {
            // An import cannot be read, which the entry will report when it is run.
        }
    }

    /** Tells JLine where the word at the cursor starts and whether an entry is whole. Nothing in it is quoted or escaped. */
    private static final class EntryParser implements Parser {
        @Override
        public ParsedLine parse(String text, int cursor, ParseContext context) {
            if (context == ParseContext.ACCEPT_LINE && Repl.isUnfinished(text)) {
                throw new EOFError(-1, -1, "unfinished");
            }
            int start = cursor;
            while (start > 0 && (Character.isLetterOrDigit(text.charAt(start - 1)) || text.charAt(start - 1) == '_')) {
                start--;
            }
            return new Word(text.substring(start == 1 && text.startsWith(":") ? 0 : start, cursor), text, cursor);
        }

        @Override
        public boolean isEscapeChar(char c) {
            return false;
        }
    }

    private record Word(String word, String line, int cursor) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }
}
