package mai.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.HexFormat;

/**
 * The quoted strings of assembly text, in both directions. The escapes are {@code \n \r \t \0 \" \\}, {@code \xHH}, and
 * a backslash with {@code u{H...}} for a code point. In bytes {@code \xHH} is one byte; in text it is a code point.
 */
public final class Quoting {
    private static final String ESCAPED = "\n\r\t\0\"\\";
    private static final String LETTERS = "nrt0\"\\";

    private Quoting() {}

    /** The literal that {@link AssemblyLexer#string} reads back as {@code text}, lone surrogates included. */
    public static String quote(String text) {
        var out = new StringBuilder("\"");
        escape(text, out);
        return out.append('"').toString();
    }

    /** The literal that {@link AssemblyLexer#bytes} reads back as {@code bytes}; valid UTF-8 stays readable. */
    public static String quote(byte[] bytes) {
        var out = new StringBuilder("\"");
        var decoder = UTF_8.newDecoder();
        var in = ByteBuffer.wrap(bytes);
        var text = CharBuffer.allocate(bytes.length);
        while (in.hasRemaining()) {
            boolean invalid = decoder.decode(in, text.clear(), true).isError();
            escape(text.flip().toString(), out);
            if (invalid) {
                out.append("\\x").append(HexFormat.of().toHexDigits(in.get()));
            }
        }
        return out.append('"').toString();
    }

    private static void escape(String text, StringBuilder out) {
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (ESCAPED.indexOf(c) >= 0) {
                out.append('\\').append(LETTERS.charAt(ESCAPED.indexOf(c)));
            } else if (isVisible(c)) {
                out.appendCodePoint(c);
            } else {
                out.append("\\u{").append(Integer.toHexString(c)).append('}');
            }
        }
    }

    private static boolean isVisible(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL, Character.FORMAT, Character.SURROGATE, Character.UNASSIGNED -> false;
            default -> c != 0x2028 && c != 0x2029;
        };
    }

    static String text(Span literal) {
        var out = new StringBuilder();
        unquote(literal, (value, _) -> out.appendCodePoint(value));
        return out.toString();
    }

    static byte[] bytes(Span literal) {
        var out = new ByteArrayOutputStream();
        unquote(literal, (value, isByte) -> {
            if (isByte || value < 0x80) {
                out.write(value);
            } else if (Character.getType(value) == Character.SURROGATE) {
                throw new InputException(Diagnostic.error(literal, "a lone surrogate has no form in UTF-8"));
            } else {
                out.writeBytes(Character.toString(value).getBytes(UTF_8));
            }
        });
        return out.toByteArray();
    }

    private interface Sink {
        void put(int value, boolean isByte);
    }

    private static void unquote(Span literal, Sink sink) {
        String text = literal.source().text();
        for (int at = literal.start() + 1; at < literal.end() - 1; ) {
            int c = text.codePointAt(at);
            if (c == '\\') {
                at = unescape(literal, at, sink);
            } else {
                sink.put(c, false);
                at += Character.charCount(c);
            }
        }
    }

    /** Reads the escape at {@code start} and gives the offset after it. */
    private static int unescape(Span literal, int start, Sink sink) {
        String text = literal.source().text();
        char letter = text.charAt(start + 1);
        if (LETTERS.indexOf(letter) >= 0) {
            sink.put(ESCAPED.charAt(LETTERS.indexOf(letter)), false);
            return start + 2;
        }
        if (letter == 'x' && hexEnd(text, start + 2, 2) == start + 4) {
            sink.put(HexFormat.fromHexDigits(text, start + 2, start + 4), true);
            return start + 4;
        }
        if (text.startsWith("u{", start + 1)) {
            int end = hexEnd(text, start + 3, 6);
            int value = HexFormat.fromHexDigits(text, start + 3, end);
            if (end > start + 3 && text.charAt(end) == '}' && Character.isValidCodePoint(value)) {
                sink.put(value, false);
                return end + 1;
            }
        }
        throw new InputException(Diagnostic.error(literal.source().span(start, start + 1), "this escape is not valid")
                .withHint("the escapes are \\n \\r \\t \\0 \\\" \\\\ \\x41 and \\u{1F600}"));
    }

    private static int hexEnd(String text, int start, int most) {
        int end = start;
        while (end < start + most && HexFormat.isHexDigit(text.charAt(end))) {
            end++;
        }
        return end;
    }
}
