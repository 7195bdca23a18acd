package mai.tools.format;

import java.util.ArrayDeque;
import java.util.List;
import mai.syntax.TokenKind;

/** Whether a space stands between two pieces on one line. */
final class Spacing {
    private final List<Piece> pieces;
    private final Shape shape;
    /** The braces of a map's literal, which hug their contents. */
    private final boolean[] isMapBrace;

    Spacing(List<Piece> pieces, Shape shape) {
        this.pieces = pieces;
        this.shape = shape;
        this.isMapBrace = new boolean[pieces.size()];
        var open = new ArrayDeque<Boolean>();
        for (int i = 0; i < pieces.size(); i++) {
            if (kind(i) == TokenKind.LEFT_BRACE) {
                isMapBrace[i] = i > 0 && shape.endsCallee(pieces.get(i - 1).end());
                open.push(isMapBrace[i]);
            } else if (kind(i) == TokenKind.RIGHT_BRACE) {
                isMapBrace[i] = open.pop();
            }
        }
    }

    private TokenKind kind(int index) {
        return index < 0 || index >= pieces.size()
                ? TokenKind.END
                : pieces.get(index).kind();
    }

    boolean needsSpaceBefore(int index) {
        Piece left = pieces.get(index - 1);
        Piece right = pieces.get(index);
        if (left.isComment() || right.isComment()) {
            return true;
        }
        if (left.kind() == TokenKind.LESS
                && index > 1
                && shape.endsSendTarget(pieces.get(index - 2).end())) {
            return false;
        }
        return wouldFuse(left.text(), right.text()) || (!hugsNext(index - 1) && !hugsPrevious(index));
    }

    /** As in {@code - -x}, which is no {@code --x}. */
    private static boolean wouldFuse(String left, String right) {
        char last = left.charAt(left.length() - 1);
        char first = right.charAt(0);
        return (last == first && "+-!".indexOf(last) >= 0 && left.length() == 1) || (left.equals("..") && first == '.');
    }

    private boolean hugsNext(int index) {
        return switch (kind(index)) {
            case LEFT_PAREN, LEFT_BRACKET, DOT, QUESTION_DOT, AT -> true;
            case LEFT_BRACE -> isMapBrace[index];
            case DOT_DOT -> kind(index + 1) != TokenKind.ARROW;
            default -> shape.isPrefix(pieces.get(index).start());
        };
    }

    private boolean hugsPrevious(int index) {
        Piece previous = pieces.get(index - 1);
        return switch (kind(index)) {
            case RIGHT_PAREN, RIGHT_BRACKET, COMMA, SEMICOLON, COLON, DOT, QUESTION_DOT, QUESTION -> true;
            case LEFT_BRACE, RIGHT_BRACE -> isMapBrace[index];
            case DOT_DOT -> previous.kind() != TokenKind.COMMA;
            case PLUS_PLUS, MINUS_MINUS, BANG_BANG ->
                !shape.isPrefix(pieces.get(index).start());
            case ELLIPSIS ->
                previous.kind() == TokenKind.NAME
                        || previous.kind().closes()
                        || kind(index - 2) == TokenKind.DOT
                        || previous.kind() == TokenKind.BANG_BANG;
            case LEFT_PAREN, LEFT_BRACKET -> shape.endsCallee(previous.end()) || isNameBeforeList(index - 1);
            default -> false;
        };
    }

    /** A name in a declaration or a type, before its parameters or arguments. */
    private boolean isNameBeforeList(int index) {
        TokenKind kind = kind(index);
        if (kind == TokenKind.NAME) {
            return !pieces.get(index).text().equals("step") || kind(index - 1) == TokenKind.DEF;
        }
        boolean isMailbox = kind == TokenKind.RECEIVE && kind(index + 3) == TokenKind.COLON;
        return kind == TokenKind.RIGHT_BRACKET || isMailbox || (kind.isKeyword() && kind(index - 1) == TokenKind.DEF);
    }
}
