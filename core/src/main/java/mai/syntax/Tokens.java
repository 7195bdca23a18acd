package mai.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/** The parser's place in the tokens, the rule for line ends, and recovery from errors. */
final class Tokens {
    /** Unwinds to the nearest list or statement after an error has been reported. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failure() {
            super(null, null, false, false);
        }
    }

    /** The most operators, calls or {@code else if}s in one chain; later stages recurse along it. */
    static final int MAX_CHAIN = 100_000;

    final Source source;
    final Damage damage;
    /** False inside parentheses and square brackets. */
    boolean linesMatter = true;

    private final Token[] tokens;
    private int index;
    private int brackets;
    private int nesting;

    Tokens(List<Token> tokens, Source source, Damage damage) {
        this.tokens = tokens.toArray(new Token[0]);
        this.source = source;
        this.damage = damage;
    }

    Token peek() {
        return tokens[index];
    }

    Token peek(int ahead) {
        return tokens[Math.min(index + ahead, tokens.length - 1)];
    }

    TokenKind kind() {
        return tokens[index].kind();
    }

    TokenKind kind(int ahead) {
        return peek(ahead).kind();
    }

    boolean at(TokenKind kind) {
        return tokens[index].kind() == kind;
    }

    boolean atWord(String word) {
        return at(TokenKind.NAME) && peek().text().equals(word);
    }

    /** Whether the next token belongs to the same statement as the last one, as far as line ends go. */
    boolean continues() {
        return !linesMatter || !peek().startsLine();
    }

    Token next() {
        Token token = peek();
        if (token.kind() != TokenKind.END) {
            index++;
            brackets += token.kind().opens() ? 1 : token.kind().closes() ? -1 : 0;
        }
        return token;
    }

    boolean accept(TokenKind kind) {
        boolean present = at(kind);
        if (present) {
            next();
        }
        return present;
    }

    Token expect(TokenKind kind) {
        if (!at(kind)) {
            throw expected("`" + kind.spelling + "`");
        }
        return next();
    }

    /** Takes the {@code <-} of {@code send}, which the lexer reads as two operators. */
    void expectSendArrow() {
        Token minus = peek(1);
        if (!at(TokenKind.LESS)
                || minus.start() != peek().end()
                || !minus.text().startsWith("-")) {
            throw expected("`<-`");
        }
        next();
        if (minus.kind() == TokenKind.MINUS_MINUS) {
            tokens[index] = new Token(TokenKind.MINUS, minus.start() + 1, minus.end(), "-", false);
        } else {
            expect(TokenKind.MINUS);
        }
    }

    Expr.Name name(String what) {
        if (kind().isKeyword() && continues()) {
            damage.skipName(peek().text());
            throw fail(span(peek()), "`" + peek().text() + "` is a reserved word, so it cannot be " + what, null);
        }
        return word(what);
    }

    boolean isWord(int ahead) {
        return kind(ahead) == TokenKind.NAME || kind(ahead).isKeyword();
    }

    /** A name, or a reserved word where one may serve, as for a field or a method. */
    Expr.Name word(String what) {
        if (!isWord(0)) {
            throw expected(what);
        }
        Token token = next();
        return new Expr.Name(token.text(), span(token));
    }

    Span span(Token token) {
        return source.span(token.start(), token.end());
    }

    int start() {
        return peek().start();
    }

    int lastEnd() {
        return index == 0 ? 0 : tokens[index - 1].end();
    }

    /** From {@code start} to the end of the last token taken. */
    Span from(int start) {
        return source.span(start, Math.max(start, lastEnd()));
    }

    Failure expected(String what) {
        return expected(what, null);
    }

    Failure expected(String what, @Nullable String hint) {
        Token found = peek();
        if (found.kind() == TokenKind.INVALID
                || (found.start() == found.end() && found.kind().closes())) {
            return new Failure(); // The lexer or the repair of brackets has reported it.
        }
        if (found.startsLine() && index > 0 && (linesMatter || found.kind() == TokenKind.END)) {
            return fail(source.span(lastEnd(), lastEnd()), "expected " + what + " before the end of the line", hint);
        }
        return fail(span(found), "expected " + what + ", found " + describe(found), hint);
    }

    private static String describe(Token token) {
        return switch (token.kind()) {
            case STRING, TEMPLATE_START -> "a string";
            case CHAR -> "a char";
            case TEMPLATE_CLOSE -> "`}`";
            case END -> "the end of the file";
            default -> "`" + token.text() + "`";
        };
    }

    Failure fail(Span span, String message, @Nullable String hint) {
        damage.report(span, message, hint);
        return new Failure();
    }

    /** Parses something that nests with no bracket, such as the operand of a prefix operator. */
    <T> T nested(Supplier<T> part) {
        if (nesting == Brackets.MAX_NESTING) {
            throw giveUp(Brackets.TOO_DEEP);
        }
        nesting++;
        try {
            return part.get();
        } finally {
            nesting--;
        }
    }

    void checkChain(int length) {
        if (length > MAX_CHAIN) {
            throw giveUp("this chain is longer than the limit of 100000 links");
        }
    }

    private Failure giveUp(String message) {
        Failure failure = fail(span(peek()), message, null);
        damage.garble();
        index = tokens.length - 1;
        return failure;
    }

    /** Parses what stands between an opening bracket and its partner, where line ends do not matter. */
    <T> T enclosed(TokenKind opener, Supplier<T> inside) {
        expect(opener);
        boolean outer = linesMatter;
        linesMatter = false;
        try {
            T result = inside.get();
            if (!accept(opener.closer())) {
                throw Habits.unexpected(
                        this, opener == TokenKind.TEMPLATE_OPEN ? "`}`" : "`" + opener.closer().spelling + "`");
            }
            return result;
        } finally {
            linesMatter = outer;
        }
    }

    /** A bracketed list with commas, which may end in one. */
    <T> List<T> list(TokenKind opener, Supplier<T> item) {
        return enclosed(opener, () -> {
            var items = new ArrayList<T>();
            while (!at(opener.closer())) {
                items.add(item.get());
                if (!accept(TokenKind.COMMA) && !at(opener.closer())) {
                    throw Habits.unexpected(this, "`,` or `" + opener.closer().spelling + "`");
                }
            }
            return items;
        });
    }

    /**
     * Parses one item a line, or between semicolons, up to the closing bracket or the end of the file. A failed item is
     * skipped, and {@code skipped} hears of it.
     */
    void lines(Runnable item, Runnable skipped) {
        boolean outer = linesMatter;
        linesMatter = true;
        while (!kind().closes() && !at(TokenKind.END)) {
            if (accept(TokenKind.SEMICOLON)) {
                continue;
            }
            int first = index;
            int level = brackets;
            try {
                item.run();
                if (!atStatementEnd()) {
                    throw Habits.unexpected(this, "the end of the statement");
                }
            } catch (Failure _) {
                skipStatement(first, level);
                skipped.run();
            }
        }
        linesMatter = outer;
    }

    private boolean atStatementEnd() {
        TokenKind last = tokens[Math.max(0, index - 1)].kind();
        return peek().startsLine()
                || at(TokenKind.SEMICOLON)
                || kind().closes()
                || last == TokenKind.RIGHT_BRACE
                || last == TokenKind.COMMA
                || last == TokenKind.COLON;
    }

    private void skipStatement(int first, int level) {
        while (!at(TokenKind.END) && (index == first || brackets > level || !startsStatement())) {
            next();
        }
        for (int i = first; i < index; i++) {
            if (tokens[i].kind() == TokenKind.NAME && mayDeclare(i)) {
                damage.skipName(tokens[i].text());
            }
        }
    }

    private boolean mayDeclare(int name) {
        TokenKind after = tokens[name + 1].kind();
        return after == TokenKind.COLON
                || after == TokenKind.EQUAL
                || (name > 0
                        && switch (tokens[name - 1].kind()) {
                            case VAL, VAR, CONST, DEF, CLASS, OBJECT, INTERFACE, IMPORT, AS -> true;
                            case NAME -> !tokens[name].startsLine();
                            default -> false;
                        });
    }

    private boolean startsStatement() {
        return switch (kind()) {
            case DOT, QUESTION_DOT, CATCH, FINALLY, THEN -> false;
            case ELSE -> kind(1) == TokenKind.ARROW && peek().startsLine();
            case SEMICOLON -> true;
            default -> peek().startsLine() || kind().closes();
        };
    }
}
