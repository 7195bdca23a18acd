package mai.cami.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.StringJoiner;
import mai.cami.code.Bytes;
import mai.cami.code.Reference;
import mai.cami.load.Token.Sort;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Span;

/** A cursor over a file's tokens, with the smallest rules of the grammar. */
final class Tokens {
    private final Lexer lexer;
    private Token current;
    private Token following;
    private Span previous;

    Tokens(Source source) {
        lexer = new Lexer(source);
        current = lexer.next();
        following = lexer.next();
        previous = current.span();
    }

    Token peek() {
        return current;
    }

    Token take() {
        Token taken = current;
        previous = taken.span();
        current = following;
        following = lexer.next();
        return taken;
    }

    /** The span from {@code start} through the token last taken. */
    Span since(Span start) {
        return start.to(previous);
    }

    /** Whether a label or a field name comes next. No word is reserved, so only the colon tells. */
    boolean atLabel() {
        return current.sort() == Sort.WORD && following.is(":");
    }

    boolean atSectionEnd() {
        return current.sort() == Sort.SECTION || current.sort() == Sort.END;
    }

    boolean accept(String text) {
        boolean found = current.is(text);
        if (found) {
            take();
        }
        return found;
    }

    Span expect(String text) {
        if (!accept(text)) {
            throw expected("`" + text + "`");
        }
        return previous;
    }

    Tokens field(String name) {
        expect(name);
        expect(":");
        return this;
    }

    boolean acceptField(String name) {
        boolean found = current.is(name);
        if (found) {
            field(name);
        }
        return found;
    }

    Reference name() {
        if (current.sort() != Sort.WORD && current.sort() != Sort.STRING) {
            throw expected("a name");
        }
        Token name = take();
        return new Reference(
                name.sort() == Sort.WORD ? name.text() : new String(name.text().getBytes(ISO_8859_1), UTF_8),
                name.span());
    }

    <E extends Enum<E>> E oneOf(E[] choices) {
        var words = new StringJoiner(", ", "one of ", "");
        for (E choice : choices) {
            String word = choice.name().toLowerCase(Locale.ROOT);
            if (accept(word)) {
                return choice;
            }
            words.add(word);
        }
        throw expected(words.toString());
    }

    /** Any integer that fits 64 bits, signed or not. */
    long integer() {
        if (current.sort() != Sort.INTEGER) {
            throw expected("an integer");
        }
        String text = take().text();
        try {
            if (text.startsWith("0x")) {
                return Long.parseUnsignedLong(text.substring(2), 16);
            }
            return text.startsWith("-") ? Long.parseLong(text) : Long.parseUnsignedLong(text);
        } catch (NumberFormatException _) {
            throw error(previous, "this integer does not fit 64 bits");
        }
    }

    int count() {
        long value = integer();
        if (value < 0 || value > Integer.MAX_VALUE) {
            throw error(previous, "this number must be from 0 to " + Integer.MAX_VALUE);
        }
        return (int) value;
    }

    Bytes bytes() {
        Span start = current.span();
        var joined = new StringBuilder();
        while (!accept(".")) {
            if (atLabel()
                    || (current.sort() != Sort.BYTES && current.sort() != Sort.STRING && current.sort() != Sort.WORD)) {
                throw expected("`0xs` bytes, a string or the closing `.`");
            }
            joined.append(
                    current.sort() == Sort.WORD
                            ? new String(take().text().getBytes(UTF_8), ISO_8859_1)
                            : take().text());
        }
        return new Bytes(ByteBuffer.wrap(joined.toString().getBytes(ISO_8859_1)), since(start));
    }

    InputException expected(String what) {
        return error(current.span(), "expected " + what + ", but found " + current.describe());
    }

    static InputException error(Span span, String message) {
        return new InputException(Diagnostic.error(span, message));
    }
}
