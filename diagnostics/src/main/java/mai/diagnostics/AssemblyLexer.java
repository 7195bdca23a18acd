package mai.diagnostics;

import java.math.BigInteger;
import java.util.regex.Pattern;

/**
 * A cursor over assembly text, one line at a time. A parser asks for what it expects next, and a mismatch is a located
 * {@link InputException}. {@link #forEachLine} records it and goes on with the next line, so one run shows all errors.
 */
public final class AssemblyLexer {
    private static final int MAX_ERRORS = 100;
    private static final int MAX_NUMBER_LENGTH = 400;
    private static final int MAX_QUOTED_LENGTH = 40;

    public enum Kind {
        /** Letters, digits, {@code _}, {@code .} and {@code $}, with no digit first. */
        WORD,
        /** Decimal, {@code 0x} or {@code 0b}, with an optional minus sign and {@code _} between digits. */
        INTEGER,
        /** A decimal number with a point or an exponent. */
        FLOAT,
        /** Text in double quotes; see {@link Quoting}. */
        STRING,
        /** {@code ->}, or any other single character. */
        PUNCTUATION,
        /** The end of the line, or the start of its comment. */
        END
    }

    public record Token(Kind kind, Span span, String text) {
        public InputException error(String message) {
            return new InputException(Diagnostic.error(span, message));
        }

        /** The error for a name that is none of {@code known}, with the nearest of those as its hint. */
        public InputException unknown(String what, Iterable<String> known) {
            return new InputException(
                    Diagnostic.error(span, "unknown " + what + " " + this).withHint(Spelling.hint(text, known)));
        }

        /** The token as a message shows it. */
        @Override
        public String toString() {
            if (kind == Kind.END) {
                return "the end of the line";
            }
            if (kind == Kind.PUNCTUATION && (text.charAt(0) < ' ' || text.charAt(0) > '~')) {
                return String.format("the character U+%04X", text.codePointAt(0)); // It may be invisible.
            }
            return "`" + (text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text)
                    + "`";
        }
    }

    private static final Pattern INTEGER = Pattern.compile("-?(0x\\p{XDigit}[\\p{XDigit}_]*|0b[01][01_]*|\\d[\\d_]*)");
    private static final Pattern FLOAT = Pattern.compile("-?\\d[\\d_]*(\\.\\d[\\d_]*)?([eE][-+]?\\d+)?");

    private final Source source;
    private final String text;
    private final String commentMark;
    private int lineEnd;
    private Token current;
    private Token previous;

    /** A comment runs from {@code commentMark}, such as {@code ;}, to the end of its line. */
    public AssemblyLexer(Source source, String commentMark) {
        this.source = source;
        this.text = source.text();
        this.commentMark = commentMark;
        this.current = new Token(Kind.END, source.span(0, 0), "");
        this.previous = current;
    }

    /** Whether {@code name} can be written without quotes. */
    public static boolean isWord(String name) {
        return !name.isEmpty() && !isDigit(name.charAt(0)) && name.chars().allMatch(AssemblyLexer::isWordPart);
    }

    /** Runs {@code parser} at the start of each line that is not blank; it must read the whole line. */
    public void forEachLine(Diagnostics diagnostics, Runnable parser) {
        for (int line = 1; line <= source.lineCount() && diagnostics.errorCount() < MAX_ERRORS; line++) {
            try {
                startLine(line);
                if (!atEnd()) {
                    parser.run();
                    expectEnd();
                }
            } catch (InputException e) {
                e.diagnostics().forEach(diagnostics::add);
            }
        }
    }

    /** Moves to the start of a line, counted from 1, as a second pass does. */
    public void startLine(int line) {
        lineEnd = source.lineEnd(line);
        current = scan(source.lineStart(line));
    }

    /** Drops the rest of the line. */
    public void skipLine() {
        current = scan(lineEnd);
    }

    public Token peek() {
        return current;
    }

    /** The token after the next one. */
    public Token peekSecond() {
        return scan(current.span().end());
    }

    /** The token that was read last. */
    public Token previous() {
        return previous;
    }

    public Token next() {
        previous = current;
        current = peekSecond();
        return previous;
    }

    public boolean at(Kind kind) {
        return current.kind() == kind;
    }

    /** Whether this word or punctuation is next. */
    public boolean at(String expected) {
        return current.text().equals(expected);
    }

    public boolean atEnd() {
        return at(Kind.END);
    }

    public boolean accept(String expected) {
        boolean found = at(expected);
        if (found) {
            next();
        }
        return found;
    }

    public void expect(String expected) {
        if (!accept(expected)) {
            throw expected("`" + expected + "`");
        }
    }

    public void expectEnd() {
        expect(Kind.END, "the end of the line");
    }

    /** Here and below, {@code what} names the wanted thing for the message, as in "a label". */
    public Token expect(Kind kind, String what) {
        if (!at(kind)) {
            throw expected(what);
        }
        return next();
    }

    public InputException expected(String what) {
        return current.error("expected " + what + ", but found " + current);
    }

    public Token word(String what) {
        return expect(Kind.WORD, what);
    }

    public long integer(String what, long min, long max) {
        Token token = expect(Kind.INTEGER, what);
        BigInteger value = valueOf(token);
        if (value.bitLength() > 63 || value.longValue() < min || value.longValue() > max) {
            throw token.error(what + " must be from " + min + " to " + max + ", not " + token);
        }
        return value.longValue();
    }

    /** An integer that fits in 64 bits, signed or unsigned. */
    public long bits(String what) {
        Token token = expect(Kind.INTEGER, what);
        BigInteger value = valueOf(token);
        if (value.bitLength() > (value.signum() < 0 ? 63 : 64)) {
            throw token.error(token + " does not fit in 64 bits");
        }
        return value.longValue();
    }

    /** Any number, or {@code NaN}, {@code Infinity} or {@code -Infinity}: all that {@link Double#toString} gives. */
    public double floating(String what) {
        if (at("NaN") || at("Infinity")) {
            return Double.parseDouble(next().text());
        }
        if (accept("-")) {
            expect("Infinity");
            return Double.NEGATIVE_INFINITY;
        }
        double value = at(Kind.INTEGER)
                ? valueOf(next()).doubleValue()
                : Double.parseDouble(expect(Kind.FLOAT, what).text().replace("_", ""));
        if (Double.isInfinite(value)) {
            throw previous.error(previous + " is too large for a floating-point number");
        }
        return value;
    }

    public String string(String what) {
        return Quoting.text(expect(Kind.STRING, what).span());
    }

    /** A string as UTF-8, where {@code \xHH} is any byte. */
    public byte[] bytes(String what) {
        return Quoting.bytes(expect(Kind.STRING, what).span());
    }

    /** A word, or a string that stands for a name that is no word. The token's text is the name. */
    public Token name(String what) {
        return at(Kind.STRING) ? new Token(Kind.WORD, current.span(), string(what)) : word(what);
    }

    private static BigInteger valueOf(Token integer) {
        String digits = integer.text().replace("_", "");
        if (digits.contains("0x")) {
            return new BigInteger(digits.replace("0x", ""), 16);
        }
        return digits.contains("0b") ? new BigInteger(digits.replace("0b", ""), 2) : new BigInteger(digits);
    }

    private Token scan(int from) {
        int start = from;
        while (start < lineEnd && Character.isWhitespace(text.charAt(start))) {
            start++;
        }
        if (start >= lineEnd || text.startsWith(commentMark, start)) {
            return token(Kind.END, start, start);
        }
        char first = text.charAt(start);
        if (first == '"') {
            return scanString(start);
        }
        if (isDigit(first) || (first == '-' && start + 1 < lineEnd && isDigit(text.charAt(start + 1)))) {
            return scanNumber(start);
        }
        if (isWordPart(first)) {
            return token(Kind.WORD, start, wordEnd(start));
        }
        return token(Kind.PUNCTUATION, start, text.offsetByCodePoints(start, text.startsWith("->", start) ? 2 : 1));
    }

    private Token scanString(int start) {
        for (int at = start + 1; at < lineEnd; at += text.charAt(at) == '\\' ? 2 : 1) {
            if (text.charAt(at) == '"') {
                return token(Kind.STRING, start, at + 1);
            }
        }
        throw token(Kind.STRING, start, lineEnd).error("this string has no closing quote");
    }

    private Token scanNumber(int start) {
        int end = wordEnd(start + 1);
        Token integer = token(Kind.INTEGER, start, end);
        if (end - start <= MAX_NUMBER_LENGTH && INTEGER.matcher(integer.text()).matches()) {
            return integer;
        }
        boolean signedExponent = end < lineEnd
                && Character.toLowerCase(text.charAt(end - 1)) == 'e'
                && "+-".indexOf(text.charAt(end)) >= 0;
        Token number = token(Kind.FLOAT, start, signedExponent ? wordEnd(end + 1) : end);
        if (number.text().length() > MAX_NUMBER_LENGTH
                || !FLOAT.matcher(number.text()).matches()) {
            throw number.error(number + " is not a valid number");
        }
        return number;
    }

    private int wordEnd(int start) {
        int end = start;
        while (end < lineEnd && isWordPart(text.charAt(end))) {
            end++;
        }
        return end;
    }

    private Token token(Kind kind, int start, int end) {
        return new Token(kind, source.span(start, end), text.substring(start, end));
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isWordPart(int c) {
        return Character.isLetterOrDigit(c) || c == '_' || c == '.' || c == '$';
    }
}
