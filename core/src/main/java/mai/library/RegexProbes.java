package mai.library;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Makes a pattern call its text wherever it may backtrack. Java's matcher can be stopped only from such a call, and a pattern like
 * {@code (|)(|)(|)...x} tries countless ways without reading a character. A look-ahead that always passes asks for the text's length, if the
 * matcher has transparent bounds, and changes no match.
 */
final class RegexProbes {
    private static final String PROBE = "(?![^\\s\\S])";

    /** One repetition of something empty has no place for a probe, so its count is bounded instead. */
    private static final int MAX_COUNT = 65_535;

    private static final Pattern FLAGS = Pattern.compile("\\(\\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])");

    private final String source;
    private final StringBuilder out = new StringBuilder();

    /** For each open group, whether comments were on outside it. */
    private final Deque<Boolean> outerComments = new ArrayDeque<>();

    private boolean comments;
    private int at;

    private RegexProbes(String source) {
        this.source = source;
    }

    /** The source must be a valid pattern. */
    static String add(String source) {
        var probes = new RegexProbes(unquoted(source));
        while (probes.peek() >= 0) {
            probes.item();
        }
        return probes.out.toString();
    }

    /** Java turns each {@code \Q...\E} into escapes before it looks at anything else, even inside a comment. */
    private static String unquoted(String source) {
        var text = new StringBuilder();
        boolean quoting = false;
        for (int i = 0; i < source.length(); i++) {
            char c = source.charAt(i);
            if (source.startsWith(quoting ? "\\E" : "\\Q", i)) {
                quoting = !quoting;
                i++;
            } else if (quoting) {
                text.append(c >= 0x80 || Character.isLetter(c) ? "" : Character.isDigit(c) ? "\\x3" : "\\")
                        .append(c);
            } else {
                text.append(c);
                if (c == '\\' && i + 1 < source.length()) {
                    text.append(source.charAt(++i));
                }
            }
        }
        return text.toString();
    }

    /** The next character that has a meaning, or -1. */
    private int peek() {
        while (comments && at < source.length() && " \t\n\13\f\r#".indexOf(source.charAt(at)) >= 0) {
            boolean isComment = source.charAt(at++) == '#';
            while (isComment && at < source.length() && "\n\r\u0085\u2028\u2029".indexOf(source.charAt(at)) < 0) {
                at++;
            }
        }
        return at < source.length() ? source.charAt(at) : -1;
    }

    private void copy() {
        out.append(source.charAt(at++));
    }

    private void copyThrough(char last) {
        for (int next = 0; next != last && peek() >= 0; copy()) {
            next = peek();
        }
    }

    private void item() {
        switch (source.charAt(at)) {
            case '\\' -> escape();
            case '[' -> characterClass();
            case '(' -> open();
            case ')' -> {
                comments = !outerComments.isEmpty() && outerComments.pop();
                out.append(PROBE);
                copy();
            }
            case '|' -> {
                copy();
                out.append(PROBE);
            }
            case '?', '*', '+', '{' -> quantifier();
            default -> copy();
        }
    }

    private void escape() {

        copy();
        char kind = source.charAt(at);
        copy();
        if (kind == 'c' && peek() >= 0) {
            copy();
        } else if (("pPxN".indexOf(kind) >= 0 && peek() == '{') || (kind == 'b' && source.startsWith("{g}", at))) {
            int end = Math.max(at, source.indexOf('}', at));
            out.append(source, at, end + 1);
            at = end + 1;
        }
    }

    private void characterClass() {
        int depth = 0;
        do {
            if (peek() == '\\') {
                escape();
            } else if (peek() == '[') {
                depth++;
                copy();
                if (source.startsWith("^", at)) {
                    copy();
                }
                if (peek() == ']') {
                    copy();
                }
            } else {
                depth -= peek() == ']' ? 1 : 0;
                copy();
            }
        } while (depth > 0 && peek() >= 0);
    }

    private void open() {
        int start = out.length();
        copy();
        outerComments.push(comments);
        if (peek() != '?') {
            return;
        }
        copy();
        while (Character.isLetter(peek()) || peek() == '-') {
            copy();
        }
        if (peek() != ':' && peek() != ')') {
            return;
        }
        copy();
        Matcher flags = FLAGS.matcher(out.substring(start));
        if (flags.matches()) {
            boolean turnsOff = flags.group(2) != null && flags.group(2).contains("x");
            comments = !turnsOff && (comments || flags.group(1).contains("x"));
            if (flags.group(3).equals(")")) {
                outerComments.pop();
            }
        }
    }

    private void quantifier() {
        int start = at;
        if (source.charAt(at) == '{') {
            copy();
            long least = 0;
            for (; Character.isDigit(peek()); copy()) {
                least = 10 * least + Character.digit(peek(), 10);
            }
            if (least > MAX_COUNT) {
                throw new PatternSyntaxException("under limits, a count may be at most " + MAX_COUNT, source, start);
            }
            copyThrough('}');
        } else {
            copy();
        }
        if (peek() == '?' || peek() == '+') {
            copy();
        }
        out.append(PROBE);
    }
}
