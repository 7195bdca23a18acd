package mai.syntax;

import org.jspecify.annotations.Nullable;

/** The binary operators. A higher precedence binds tighter, and all group from the left. */
public enum Operator {
    OR(TokenKind.BAR_BAR, 1, null),
    AND(TokenKind.AND_AND, 2, null),
    EQUAL(TokenKind.EQUAL_EQUAL, 3, null),
    NOT_EQUAL(TokenKind.BANG_EQUAL, 3, null),
    LESS(TokenKind.LESS, 4, null),
    LESS_EQUAL(TokenKind.LESS_EQUAL, 4, null),
    GREATER(TokenKind.GREATER, 4, null),
    GREATER_EQUAL(TokenKind.GREATER_EQUAL, 4, null),
    IN(TokenKind.IN, 5, null),
    IS(TokenKind.IS, 5, null),
    ELVIS(TokenKind.ELVIS, 6, null),
    BIT_OR(TokenKind.BAR, 7, TokenKind.BAR_EQUAL),
    BIT_XOR(TokenKind.CARET, 8, TokenKind.CARET_EQUAL),
    BIT_AND(TokenKind.AMPERSAND, 9, TokenKind.AMPERSAND_EQUAL),
    SHIFT_LEFT(TokenKind.SHIFT_LEFT, 10, TokenKind.SHIFT_LEFT_EQUAL),
    SHIFT_RIGHT(TokenKind.SHIFT_RIGHT, 10, TokenKind.SHIFT_RIGHT_EQUAL),
    ADD(TokenKind.PLUS, 11, TokenKind.PLUS_EQUAL),
    SUBTRACT(TokenKind.MINUS, 11, TokenKind.MINUS_EQUAL),
    MULTIPLY(TokenKind.STAR, 12, TokenKind.STAR_EQUAL),
    DIVIDE(TokenKind.SLASH, 12, TokenKind.SLASH_EQUAL),
    REMAINDER(TokenKind.PERCENT, 12, TokenKind.PERCENT_EQUAL),
    AS(TokenKind.AS, 13, null);

    public final int precedence;
    final TokenKind token;
    final @Nullable TokenKind assigningToken;

    Operator(TokenKind token, int precedence, @Nullable TokenKind assigningToken) {
        this.token = token;
        this.precedence = precedence;
        this.assigningToken = assigningToken;
    }

    public boolean isShift() {
        return this == SHIFT_LEFT || this == SHIFT_RIGHT;
    }

    public boolean isBitwise() {
        return this == BIT_OR || this == BIT_XOR || this == BIT_AND;
    }

    public boolean isEquality() {
        return this == EQUAL || this == NOT_EQUAL;
    }

    public boolean isOrdering() {
        return precedence == LESS.precedence;
    }

    @Override
    public String toString() {
        return token.spelling;
    }
}
