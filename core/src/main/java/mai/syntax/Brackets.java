package mai.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import mai.diagnostics.Source;

/**
 * Hands the parser tokens whose brackets balance and nest within the limit. Where one is missing, the indentation tells
 * which bracket lost its partner, so that the message points there and not at the end of the file.
 */
final class Brackets {
    static final int MAX_NESTING = 1000;
    static final String TOO_DEEP = "this nests deeper than the limit of 1000 levels";

    private record Open(Token token, int indent) {}

    private final Source source;
    private final Damage damage;
    private final List<Token> out = new ArrayList<>();
    private final Deque<Open> open = new ArrayDeque<>();
    /** For each kind of closing bracket, how many the file lacks. */
    private final Map<TokenKind, Integer> missing = new EnumMap<>(TokenKind.class);

    private Brackets(Source source, Damage damage) {
        this.source = source;
        this.damage = damage;
    }

    static List<Token> balance(List<Token> tokens, Source source, Damage damage) {
        return isBalanced(tokens) ? tokens : new Brackets(source, damage).repair(tokens);
    }

    private static boolean isBalanced(List<Token> tokens) {
        var expected = new TokenKind[MAX_NESTING];
        int depth = 0;
        for (Token token : tokens) {
            TokenKind kind = token.kind();
            if (kind.opens()) {
                if (depth == MAX_NESTING) {
                    return false;
                }
                expected[depth++] = kind.closer();
            } else if (kind.closes() && (depth == 0 || expected[--depth] != kind)) {
                return false;
            }
        }
        return depth == 0;
    }

    private List<Token> repair(List<Token> tokens) {
        for (Token token : tokens) {
            if (token.kind().opens() || token.kind().closes()) {
                boolean opens = token.kind().opens();
                missing.merge(opens ? token.kind().closer() : token.kind(), opens ? 1 : -1, Integer::sum);
            }
        }
        int indent = 0;
        for (Token token : tokens) {
            if (token.startsLine()) {
                indent = token.start() - source.lineStart(source.lineOf(token.start()));
            }
            while (!open.isEmpty() && hasEnded(open.element(), token, indent)) {
                closeUnclosed();
            }
            if (token.kind().opens() && open.size() == MAX_NESTING) {
                damage.report(source.span(token.start(), token.end()), TOO_DEEP, null);
                damage.garble();
                return List.of(tokens.getLast());
            }
            take(token, indent);
        }
        return out;
    }

    private boolean hasEnded(Open bracket, Token next, int indent) {
        TokenKind closer = bracket.token.kind().closer();
        TokenKind kind = next.kind();
        if (kind == TokenKind.END || (kind == TokenKind.TEMPLATE_CLOSE && closer != kind)) {
            return true;
        }
        boolean declares =
                kind == TokenKind.VAL || kind == TokenKind.VAR || kind == TokenKind.DEF || kind == TokenKind.CLASS;
        if (declares
                && next.startsLine()
                && indent <= bracket.indent
                && closer != TokenKind.RIGHT_BRACE
                && closer != TokenKind.TEMPLATE_CLOSE) {
            return true;
        }
        if (missing.getOrDefault(closer, 0) <= 0 || closer == TokenKind.TEMPLATE_CLOSE) {
            return false;
        }
        if (kind.closes() && kind != closer) {
            return missing.getOrDefault(kind, 0) >= 0;
        }
        boolean isLabel = kind == TokenKind.PUBLIC || kind == TokenKind.PROTECTED || kind == TokenKind.PRIVATE;
        return next.startsLine() && !isLabel && (kind == closer ? indent < bracket.indent : indent <= bracket.indent);
    }

    private void take(Token token, int indent) {
        if (token.kind().opens()) {
            open.push(new Open(token, indent));
        } else if (token.kind().closes()) {
            TokenKind wanted =
                    open.isEmpty() ? null : open.element().token.kind().closer();
            if (wanted != token.kind()) {
                stray(
                        token,
                        wanted != null && wanted != TokenKind.TEMPLATE_CLOSE && missing.getOrDefault(wanted, 0) > 0);
                return;
            }
            open.pop();
        }
        out.add(token);
    }

    private void stray(Token token, boolean isMistyped) {
        var span = source.span(token.start(), token.end());
        missing.merge(token.kind(), 1, Integer::sum);
        if (isMistyped) {
            TokenKind wanted = open.pop().token.kind().closer();
            damage.report(span, "expected `" + wanted.spelling + "`, found `" + token.text() + "`", null);
            missing.merge(wanted, -1, Integer::sum);
            out.add(new Token(wanted, token.start(), token.end(), wanted.spelling, token.startsLine()));
            return;
        }
        damage.report(span, "this `" + token.text() + "` closes nothing", null);
        if (token.kind() == TokenKind.RIGHT_BRACE) {
            damage.garble();
        }
    }

    private void closeUnclosed() {
        Token opener = open.pop().token;
        TokenKind closer = opener.kind().closer();
        var span = source.span(opener.start(), opener.end());
        // An unclosed string swallows the brackets on its line, and has been reported.
        boolean explained = out.getLast().kind() == TokenKind.INVALID;
        if (!explained) {
            damage.report(span, "this `" + opener.text() + "` is never closed", "add a `" + closer.spelling + "`");
        }
        if (closer == TokenKind.RIGHT_BRACE) {
            damage.garble();
        }
        missing.merge(closer, -1, Integer::sum);
        int at = out.getLast().end();
        out.add(new Token(closer, at, at, closer.spelling, false));
    }
}
