package mai.proto.js;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Span;

/** Cuts JavaScript into tokens, on demand, so that the first error in the text is the one reported. */
final class Lexer {
    enum Kind {
        WORD,
        NUMBER,
        STRING,
        PUNCTUATION,
        END
    }

    /** The text of a string is its value. */
    record Token(Kind kind, String text, Span span, boolean startsLine) {
        boolean is(String expected) {
            return kind != Kind.STRING && text.equals(expected);
        }
    }

    /** Longest first. Those outside the subset are here so that the parser can name them. */
    private static final List<String> OPERATORS = List.of(
            ">>>= === !== >>> <<= >>= ... **= &&= ||= ??= == != <= >= && || ++ -- << >> += -= *= /= %= &= |= ^= => ** ?? ?."
                    .split(" "));

    private static final Pattern INTEGER = Pattern.compile("0|[1-9]\\d*|0[xX]\\p{XDigit}+|0[bB][01]+|0[oO][0-7]+");
    private static final Pattern CODE_ESCAPE =
            Pattern.compile("x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|u\\{(\\p{XDigit}{1,6})}");

    private final Source source;
    private final String text;
    private int at;

    Lexer(Source source) {
        this.source = source;
        text = source.text();
        at = text.startsWith("#!") ? source.lineEnd(1) : 0;
    }

    static InputException error(Span span, String message) {
        return new InputException(Diagnostic.error(span, message));
    }

    static InputException unsupported(Span span, String feature) {
        return error(span, "not in the JavaScript subset: " + feature);
    }

    Token next() {
        boolean startsLine = skipBlanks();
        int start = at;
        if (at == text.length()) {
            return new Token(Kind.END, "", from(start), true);
        }
        char first = text.charAt(at);
        if (first == '"' || first == '\'') {
            String value = string(first);
            return new Token(Kind.STRING, value, from(start), startsLine);
        }
        Kind kind = Kind.PUNCTUATION;
        if (isDigit(at) || (first == '.' && isDigit(at + 1))) {
            kind = Kind.NUMBER;
            while (isWordPart() || text.startsWith(".", at)) {
                at++;
            }
        } else if (isWordPart()) {
            kind = Kind.WORD;
            while (isWordPart()) {
                at++;
            }
        } else {
            at += operatorLength();
        }
        return new Token(kind, text.substring(start, at), from(start), startsLine);
    }

    private int operatorLength() {
        for (String operator : OPERATORS) {
            if (text.startsWith(operator, at)) {
                return operator.length();
            }
        }
        return Character.charCount(text.codePointAt(at));
    }

    /** The value of a number token. Those written in bits may use all 32. */
    static int integer(Token token, boolean negated) {
        String digits = token.text().toLowerCase(Locale.ROOT);
        if (!INTEGER.matcher(digits).matches()) {
            if (digits.matches("\\d+")) {
                throw unsupported(token.span(), "octal numbers with a leading 0");
            }
            if (digits.matches("\\d+n")) {
                throw unsupported(token.span(), "BigInt");
            }
            if (digits.matches("\\d*+(\\.\\d*+)?(e\\d*)?")) {
                throw unsupported(token.span(), "floating-point numbers");
            }
            throw error(token.span(), "this is not a valid number");
        }
        int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0b") ? 2 : digits.startsWith("0o") ? 8 : 10;
        try {
            return radix == 10
                    ? Integer.parseInt((negated ? "-" : "") + digits)
                    : Integer.parseUnsignedInt(digits.substring(2), radix) * (negated ? -1 : 1);
        } catch (NumberFormatException _) {
            throw unsupported(token.span(), "integers beyond 32 bits");
        }
    }

    private boolean skipBlanks() {
        boolean newLine = false;
        while (at < text.length()) {
            if (text.startsWith("//", at)) {
                at = source.lineEnd(source.lineOf(at));
            } else if (text.startsWith("/*", at)) {
                int end = text.indexOf("*/", at + 2);
                if (end < 0) {
                    throw error(source.span(at, at + 2), "this comment has no end");
                }
                newLine |= source.lineOf(end) > source.lineOf(at);
                at = end + 2;
            } else if (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at))) {
                newLine |= text.charAt(at++) == '\n';
            } else {
                break;
            }
        }
        return newLine;
    }

    private String string(char quote) {
        int start = at++;
        var value = new StringBuilder();
        while (at < text.length() && text.charAt(at) != '\n') {
            char c = text.charAt(at++);
            if (c == quote) {
                if (value.indexOf("\0") >= 0) {
                    throw unsupported(from(start), "the character 0 in a string");
                }
                return value.toString();
            }
            if (c == '\\' && at < text.length()) {
                escape(value);
            } else {
                value.append(c);
            }
        }
        throw error(from(start), "this string has no closing quote");
    }

    private void escape(StringBuilder value) {
        int start = at - 1;
        char letter = text.charAt(at);
        if (letter == 'x' || letter == 'u') {
            Matcher code = CODE_ESCAPE.matcher(text).region(at, text.length());
            int point = code.lookingAt() ? Integer.parseInt(code.group().replaceAll("[xu{}]", ""), 16) : -1;
            if (!Character.isValidCodePoint(point)) {
                throw error(from(start), "this escape is not valid");
            }
            value.appendCodePoint(point);
            at = code.end();
            return;
        }
        at++;
        if (letter >= '1' && letter <= '9') {
            throw unsupported(from(start), "octal escapes");
        }
        int known = "nrtbfv0".indexOf(letter);
        if (letter != '\n') {
            value.append(known < 0 ? letter : "\n\r\t\b\f\013\0".charAt(known));
        }
    }

    private Span from(int start) {
        return source.span(start, at);
    }

    private boolean isDigit(int index) {
        return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
    }

    private boolean isWordPart() {
        return at < text.length() && (Character.isLetterOrDigit(text.charAt(at)) || "_$".indexOf(text.charAt(at)) >= 0);
    }
}
