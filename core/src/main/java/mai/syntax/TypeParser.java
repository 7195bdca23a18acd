package mai.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses types. */
final class TypeParser {
    private final Tokens in;

    TypeParser(Tokens in) {
        this.in = in;
    }

    TypeExpr type() {
        int start = in.start();
        TypeExpr type = in.at(TokenKind.LEFT_PAREN)
                ? in.enclosed(TokenKind.LEFT_PAREN, this::type)
                : in.atWord("function") && in.kind(1) == TokenKind.LEFT_PAREN ? function() : named();
        while (in.continues() && in.accept(TokenKind.QUESTION)) {
            type = type instanceof TypeExpr.Optional ? type : new TypeExpr.Optional(type, in.from(start));
        }
        return type;
    }

    /** The type after a colon, if there is a colon. */
    @Nullable
    TypeExpr annotation() {
        return in.accept(TokenKind.COLON) ? type() : null;
    }

    private TypeExpr function() {
        int start = in.next().start();
        List<TypeExpr> parameters = in.list(TokenKind.LEFT_PAREN, this::type);
        TypeExpr result = in.continues() && in.accept(TokenKind.COLON) ? in.nested(this::type) : null;
        return new TypeExpr.Function(parameters, result, in.from(start));
    }

    private TypeExpr named() {
        if (!in.at(TokenKind.NAME)) {
            throw in.expected("a type", in.at(TokenKind.LEFT_BRACKET) ? "an array type is written `array[T]`" : null);
        }
        int start = in.start();
        Expr.Name qualifier = null;
        Expr.Name name = in.name("a type");
        if (in.continues() && in.accept(TokenKind.DOT)) {
            qualifier = name;
            name = in.name("a type");
        }
        List<TypeExpr> arguments = in.continues() && in.at(TokenKind.LEFT_BRACKET) ? arguments() : List.of();
        return new TypeExpr.Named(qualifier, name, arguments, in.from(start));
    }

    List<TypeExpr> arguments() {
        if (in.kind(1) == TokenKind.RIGHT_BRACKET) {
            throw in.fail(in.span(in.peek()), "expected type arguments", "an array type is written `array[T]`");
        }
        return in.list(TokenKind.LEFT_BRACKET, this::type);
    }

    /** Whether the square brackets ahead hold something that can be type arguments but not an index. */
    boolean atTypeArguments() {
        int depth = 0;
        for (int ahead = 0; ; ahead++) {
            Token token = in.peek(ahead);
            switch (token.kind()) {
                case LEFT_BRACKET -> {
                    if (ahead > 0 && in.kind(ahead - 1) != TokenKind.NAME) {
                        return false;
                    }
                    depth++;
                }
                case RIGHT_BRACKET -> depth--;
                case COMMA -> {
                    return true;
                }
                case QUESTION -> {
                    return !in.isWord(ahead + 1) && in.kind(ahead + 1) != TokenKind.INTEGER;
                }
                case NAME -> {
                    if (token.text().equals("function") && in.kind(ahead + 1) == TokenKind.LEFT_PAREN) {
                        return true;
                    }
                }
                case LEFT_PAREN -> {
                    return in.peek(ahead + 1).text().equals("function") && in.kind(ahead + 2) == TokenKind.LEFT_PAREN;
                }
                case DOT -> {}
                default -> {
                    return false;
                }
            }
            if (depth == 0) {
                return false;
            }
        }
    }
}
