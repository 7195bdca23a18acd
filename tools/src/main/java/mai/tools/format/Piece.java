package mai.tools.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.syntax.Lexer;
import mai.syntax.Token;
import mai.syntax.TokenKind;

/**
 * A token, a whole string with its templates, or a comment, whose kind is {@code INVALID}.
 *
 * @param breaks how many lines end between the piece before and this one
 */
record Piece(TokenKind kind, int start, String text, int breaks) {
    private record Range(TokenKind kind, int start, int end) {}

    boolean isComment() {
        return kind == TokenKind.INVALID;
    }

    int end() {
        return start + text.length();
    }

    static List<Piece> of(Source source) {
        Lexer.Result lexed = Lexer.scan(source, new Diagnostics());
        List<Range> ranges = ranges(lexed.tokens());
        for (Span comment : lexed.comments()) {
            ranges.add(new Range(TokenKind.INVALID, comment.start(), comment.end()));
        }
        ranges.sort(Comparator.comparingInt(Range::start));
        var pieces = new ArrayList<Piece>();
        int done = 0;
        for (Range range : ranges) {
            if (range.start >= done) { // A comment inside a template is part of its string.
                String text = source.text().substring(range.start, range.end);
                int breaks = source.lineOf(range.start) - source.lineOf(done);
                pieces.add(new Piece(
                        range.kind,
                        range.start,
                        range.kind == TokenKind.INVALID ? text.stripTrailing() : text,
                        breaks));
                done = range.end;
            }
        }
        return pieces;
    }

    private static List<Range> ranges(List<Token> tokens) {
        var ranges = new ArrayList<Range>();
        int depth = 0;
        int start = 0;
        for (Token token : tokens.subList(0, tokens.size() - 1)) {
            start = depth == 0 ? token.start() : start;
            depth += token.kind() == TokenKind.TEMPLATE_START ? 1 : token.kind() == TokenKind.TEMPLATE_END ? -1 : 0;
            if (depth == 0) {
                ranges.add(new Range(
                        token.kind() == TokenKind.TEMPLATE_END ? TokenKind.STRING : token.kind(), start, token.end()));
            }
        }
        return ranges;
    }

    /** Whether both have the same tokens and comments, with lines ending in the same places. */
    static boolean sameProgram(List<Piece> a, List<Piece> b) {
        boolean same = a.size() == b.size();
        for (int i = 0; same && i < a.size(); i++) {
            same = a.get(i).text.equals(b.get(i).text) && (i == 0 || (a.get(i).breaks > 0) == (b.get(i).breaks > 0));
        }
        return same;
    }
}
