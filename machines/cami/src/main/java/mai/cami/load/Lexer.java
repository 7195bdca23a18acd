package mai.cami.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import mai.cami.load.Token.Sort;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;

/** Cuts text bytecode into tokens, one at a time. */
final class Lexer {
    private static final String ESCAPES = "abfnrtv\\\"'0";
    private static final String ESCAPED = "\007\b\f\n\r\t\013\\\"'\0";

    private final Source source;
    private final String text;
    private int at;
    private int start;

    Lexer(Source source) {
        this.source = source;
        this.text = source.text();
    }

    Token next() {
        skipBlanks();
        start = at;
        if (at == text.length()) {
            return token(Sort.END);
        }
        char c = peek(0);
        if (c == '"') {
            return token(Sort.STRING, quoted('"'));
        }
        if (c == '\'') {
            return character();
        }
        if (isDigit(c) || (c == '-' && isDigit(peek(1)))) {
            return number();
        }
        if (startsWord(c) || text.startsWith("-inf", at) || (c == '.' && Character.isLetter(peek(1)))) {
            do {
                at++;
            } while (continuesWord());
            return token(c == '.' ? Sort.SECTION : Sort.WORD);
        }
        if (text.startsWith("->", at) || "[]{}()<>:;,*.".indexOf(c) >= 0) {
            at += c == '-' ? 2 : 1;
            return token(Sort.SYMBOL);
        }
        int unknown = text.codePointAt(at);
        at += Character.charCount(unknown);
        throw error(start, "unexpected character `" + Character.toString(unknown) + "`");
    }

    private void skipBlanks() {
        while (Character.isWhitespace(peek(0)) || peek(0) == '#') {
            int end = peek(0) == '#' ? text.indexOf('\n', at) : at + 1;
            at = end < 0 ? text.length() : end;
        }
    }

    private Token number() {
        if (text.startsWith("0xs", at)) {
            skipHexDigits(3);
            if ((at - start) % 2 == 0 || at == start + 3 || continuesWord()) {
                throw error(start, "`0xs` must be followed by pairs of hex digits");
            }
            return token(Sort.BYTES, new String(HexFormat.of().parseHex(text, start + 3, at), ISO_8859_1));
        }
        Sort sort = Sort.INTEGER;
        if (text.startsWith("0x", at) && HexFormat.isHexDigit(peek(2))) {
            skipHexDigits(2);
        } else {
            skipDigits(1);
            if (peek(0) == '.' && isDigit(peek(1))) {
                sort = Sort.FLOAT;
                skipDigits(1);
            }
            int sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
            if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
                sort = Sort.FLOAT;
                skipDigits(1 + sign);
            }
        }
        if (continuesWord()) {
            at++;
            throw error(start, "this number is malformed");
        }
        return token(sort);
    }

    private void skipDigits(int prefix) {
        at += prefix;
        while (isDigit(peek(0))) {
            at++;
        }
    }

    private void skipHexDigits(int prefix) {
        at += prefix;
        while (HexFormat.isHexDigit(peek(0))) {
            at++;
        }
    }

    private Token character() {
        String bytes = quoted('\'');
        if (bytes.length() != 1) {
            throw error(start, "a character constant must be exactly one byte");
        }
        return token(Sort.INTEGER, Integer.toString(bytes.charAt(0)));
    }

    private String quoted(char quote) {
        var bytes = new StringBuilder();
        at++;
        while (peek(0) != quote || (quote == '\'' && bytes.isEmpty() && peek(1) == quote)) {
            if (at == text.length()) {
                at = start + 1;
                throw error(start, "this quote is never closed");
            }
            int c = text.codePointAt(at);
            at += Character.charCount(c);
            if (c == '\\') {
                bytes.append(escape());
            } else if (c < 0x80) {
                bytes.append((char) c);
            } else {
                bytes.append(new String(Character.toString(c).getBytes(UTF_8), ISO_8859_1));
            }
        }
        at++;
        return bytes.toString();
    }

    private char escape() {
        int simple = ESCAPES.indexOf(peek(0));
        if (simple >= 0) {
            at++;
            return ESCAPED.charAt(simple);
        }
        if (peek(0) != 'x' || !HexFormat.isHexDigit(peek(1)) || !HexFormat.isHexDigit(peek(2))) {
            throw error(at - 1, "unknown escape; a byte is written like \\x1b");
        }
        at += 3;
        return (char) HexFormat.fromHexDigits(text, at - 2, at);
    }

    private boolean continuesWord() {
        char c = peek(0);
        return startsWord(c) || isDigit(c) || c == '\'' || (c == '-' && peek(1) != '>');
    }

    private static boolean startsWord(char c) {
        return Character.isLetter(c) || "`~!@$%^&_/+=|?".indexOf(c) >= 0;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private char peek(int ahead) {
        return at + ahead < text.length() ? text.charAt(at + ahead) : 0;
    }

    private Token token(Sort sort) {
        return token(sort, text.substring(start, at));
    }

    private Token token(Sort sort, String value) {
        return new Token(sort, value, source.span(start, at));
    }

    private InputException error(int from, String message) {
        return new InputException(Diagnostic.error(source.span(from, at), message));
    }
}
