package mai.syntax;

import java.util.HexFormat;

/** The part of the lexer that reads strings, templates and chars. */
final class StringLexer {
    private static final String ESCAPES = "the escapes are \\n \\r \\t \\0 \\\\ \\\" \\' \\$ \\xHH \\uHHHH \\u{H...}";

    private final Lexer in;
    private int depth;

    StringLexer(Lexer in) {
        this.in = in;
    }

    void raw() {
        int start = in.at;
        int end = in.text.indexOf('`', start + 1);
        if (end < 0) {
            in.unclosed(start, 1, "this raw string is never closed", "end it with a backquote");
            in.add(TokenKind.INVALID, start, "");
            return;
        }
        in.at = end + 1;
        in.add(TokenKind.STRING, start, in.text.substring(start + 1, end));
    }

    void character() {
        int start = in.at++;
        var value = new StringBuilder();
        while (!atLineEnd() && in.peek(0) != '\'') {
            unit(value);
        }
        boolean closed = !atLineEnd();
        in.at += closed ? 1 : 0;
        if (closed && value.codePointCount(0, value.length()) == 1) {
            in.add(TokenKind.CHAR, start, value.toString());
            return;
        }
        String message = closed ? "a char holds exactly one character" : "this char is never closed";
        in.error(start, message, "a string is written in double quotes: \"text\"");
        in.add(TokenKind.INVALID, start, "");
    }

    void string() {
        int start = in.at++;
        int first = in.tokenCount();
        in.add(TokenKind.TEMPLATE_START, start, "");
        while (true) {
            int textStart = in.at;
            String text = text();
            if (in.peek(0) == '"' && in.tokenCount() == first + 1) {
                in.at++;
                in.collapse(first, TokenKind.STRING, text);
                return;
            }
            if (in.at > textStart) {
                in.add(TokenKind.TEMPLATE_TEXT, textStart, text);
            }
            if (in.peek(0) == '"') {
                in.add(TokenKind.TEMPLATE_END, in.at++, "");
                return;
            }
            if (atLineEnd() || !template()) {
                in.error(start, "this string is never closed", "end it with `\"`; only `raw` strings span lines");
                in.collapse(first, TokenKind.INVALID, "");
                return;
            }
        }
    }

    private String text() {
        var text = new StringBuilder();
        while (!atLineEnd() && in.peek(0) != '"' && !atTemplate()) {
            unit(text);
        }
        return text.toString();
    }

    private boolean atLineEnd() {
        return in.at >= in.text.length() || in.peek(0) == '\n';
    }

    private boolean atTemplate() {
        return in.peek(0) == '$'
                && in.at + 1 < in.text.length()
                && (in.peek(1) == '{' || Lexer.startsName(in.text.codePointAt(in.at + 1)));
    }

    /** Reads {@code $name} or <code>${...}</code>, and tells whether it was closed. */
    private boolean template() {
        int start = in.at++;
        if (in.peek(0) != '{') {
            String name = in.word();
            in.add(TokenKind.NAME, start + 1, name);
            return true;
        }
        in.at++;
        in.add(TokenKind.TEMPLATE_OPEN, start, "");
        if (++depth > Brackets.MAX_NESTING) {
            in.unclosed(start, 2, Brackets.TOO_DEEP, null);
        }
        boolean closed = expression();
        depth--;
        if (!closed) {
            in.unclosed(
                    start, 2, "this `${` is never closed", "end the template with `}`, or write `\\$` for a dollar");
        }
        return closed;
    }

    private boolean expression() {
        int braces = 0;
        while (in.skipSpace()) {
            char c = in.peek(0);
            if (c == '}' && braces == 0) {
                in.add(TokenKind.TEMPLATE_CLOSE, in.at++, "");
                return true;
            }
            braces += c == '{' ? 1 : c == '}' ? -1 : 0;
            int before = in.tokenCount();
            in.token();
            if (c == '"' && in.isInvalid(before)) {
                return false; // That quote most likely was meant to end the outer string.
            }
        }
        return false;
    }

    /** Reads one character or one escape. */
    private void unit(StringBuilder out) {
        int start = in.at;
        char c = in.text.charAt(in.at++);
        if (c != '\\') {
            out.append(c);
            return;
        }
        if (atLineEnd()) {
            return;
        }
        char letter = in.text.charAt(in.at++);
        switch (letter) {
            case 'n' -> out.append('\n');
            case 'r' -> out.append('\r');
            case 't' -> out.append('\t');
            case '0' -> out.append('\0');
            case '\\', '"', '\'', '$' -> out.append(letter);
            case 'x' -> scalar(out, start, hex(2, 2));
            case 'u' -> scalar(out, start, in.peek(0) == '{' ? bracedHex() : hex(4, 4));
            default -> {
                in.error(start, "unknown escape `" + in.text.substring(start, in.at) + "`", ESCAPES);
                out.append('?');
            }
        }
    }

    private long bracedHex() {
        in.at++;
        long value = hex(1, 8);
        if (in.peek(0) != '}') {
            return -1;
        }
        in.at++;
        return value;
    }

    private long hex(int least, int most) {
        int start = in.at;
        while (in.at - start < most && HexFormat.isHexDigit(in.peek(0))) {
            in.at++;
        }
        return in.at - start < least ? -1 : HexFormat.fromHexDigitsToLong(in.text, start, in.at);
    }

    private void scalar(StringBuilder out, int start, long value) {
        boolean valid = value >= 0 && value <= Character.MAX_CODE_POINT && (value < 0xD800 || value > 0xDFFF);
        if (value < 0) {
            in.error(start, "this escape lacks hexadecimal digits", ESCAPES);
        } else if (!valid) {
            in.error(start, "this escape is no Unicode scalar value", "past U+FFFF, write \\u{1F600}");
        }
        out.appendCodePoint(valid ? (int) value : '?');
    }
}
