package mai.diagnostics;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The flags and operands of a command. A flag is declared as {@code "--trace"}, or as {@code "--root="} if it takes a
 * value, which may follow after {@code =} or as the next word. Wrong usage is an {@link InputException}.
 */
public final class Arguments {
    /** The words ask for the command's help, which whoever called the command prints. */
    public static final class HelpWanted extends RuntimeException {
        private static final long serialVersionUID = 1;

        private HelpWanted() {
            super(null, null, false, false);
        }
    }

    private final Map<String, String> flags = new HashMap<>();
    private final List<String> operands = new ArrayList<>();

    private Arguments(List<String> words, List<String> declared, boolean stopAtOperand) {
        boolean flagsEnded = false;
        for (var rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            int equals = word.indexOf('=');
            String name = equals < 0 ? word : word.substring(0, equals);
            if (flagsEnded || !word.startsWith("-") || word.equals("-")) {
                operands.add(word);
                flagsEnded |= stopAtOperand;
            } else if (isHelp(word)) {
                throw new HelpWanted();
            } else if (word.equals("--")) {
                flagsEnded = true;
            } else if (equals < 0 && declared.contains(name)) {
                flags.put(name, "");
            } else if (declared.contains(name + "=") && (equals >= 0 || rest.hasNext())) {
                flags.put(name, equals >= 0 ? word.substring(equals + 1) : rest.next());
            } else {
                throw misused(name, declared);
            }
        }
    }

    /** Flags may stand anywhere before {@code --}. */
    public static Arguments parse(List<String> words, String... declared) {
        return new Arguments(words, List.of(declared), false);
    }

    /** Flags end at the first operand, since the words after it belong to the user's program. */
    public static Arguments parseLeading(List<String> words, String... declared) {
        return new Arguments(words, List.of(declared), true);
    }

    public static boolean isHelp(String word) {
        return word.equals("--help") || word.equals("-h");
    }

    /** The first word of a command that has actions, such as {@code mai vo run}. The action's own words follow it. */
    public static String action(List<String> words, String... actions) {
        List<String> known = List.of(actions);
        if (!words.isEmpty() && known.contains(words.getFirst())) {
            return words.getFirst();
        }
        String expected =
                "expected " + String.join(", ", known.subList(0, known.size() - 1)) + " or " + known.getLast();
        if (words.isEmpty()) {
            throw new InputException(expected, "`--help` tells what they do");
        }
        throw new InputException(expected + ", not `" + words.getFirst() + "`", Spelling.hint(words.getFirst(), known));
    }

    private static InputException misused(String name, List<String> declared) {
        if (declared.contains(name + "=")) {
            return new InputException(name + " needs a value");
        }
        if (declared.contains(name)) {
            return new InputException(name + " takes no value");
        }
        var names = declared.stream().map(flag -> flag.replace("=", "")).toList();
        return new InputException("unknown flag " + name, Spelling.hint(name, names));
    }

    public static Path path(String word) {
        try {
            return Path.of(word);
        } catch (InvalidPathException e) {
            throw new InputException("cannot use the path " + word + ": " + e.getReason());
        }
    }

    public boolean has(String flag) {
        return flags.containsKey(flag);
    }

    public @Nullable String value(String flag) {
        return flags.get(flag);
    }

    /** A positive whole number. */
    public long count(String flag, long fallback) {
        return quantity(flag, fallback, Map.of("", 1L), "a positive whole number");
    }

    /** A number of bytes, such as {@code 4096}, {@code 64k}, {@code 16m} or {@code 1g}. */
    public long size(String flag, long fallback) {
        return quantity(flag, fallback, Map.of("", 1L, "k", 1L << 10, "m", 1L << 20, "g", 1L << 30), "a size like 16m");
    }

    /** A number of milliseconds, such as {@code 500ms}, {@code 2s} or {@code 1m}. */
    public long millis(String flag, long fallback) {
        return quantity(flag, fallback, Map.of("ms", 1L, "s", 1000L, "m", 60_000L), "a time like 500ms or 2s");
    }

    private long quantity(String flag, long fallback, Map<String, Long> units, String wanted) {
        String text = flags.get(flag);
        if (text == null) {
            return fallback;
        }
        int digits = 0;
        while (digits < text.length() && text.charAt(digits) >= '0' && text.charAt(digits) <= '9') {
            digits++;
        }
        Long unit = units.get(text.substring(digits).toLowerCase(Locale.ROOT));
        long number = digits == 0 || digits > 18 ? 0 : Long.parseLong(text, 0, digits, 10);
        if (unit == null || number == 0 || number > Long.MAX_VALUE / unit) {
            throw new InputException(flag + " needs " + wanted + ", not `" + text + "`");
        }
        return number * unit;
    }

    public List<String> operands() {
        return operands;
    }

    /** The only operand; {@code what} names it in the message if there is none or more than one. */
    public String single(String what) {
        if (operands.size() != 1) {
            throw new InputException("expected " + what + ", but got " + operands.size() + " arguments");
        }
        return operands.getFirst();
    }
}
