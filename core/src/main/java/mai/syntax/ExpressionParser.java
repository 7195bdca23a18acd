package mai.syntax;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import mai.diagnostics.Span;

/** Parses operators, calls and literals. */
final class ExpressionParser {
    private static final Map<TokenKind, Operator> OPERATORS = new EnumMap<>(TokenKind.class);

    static {
        for (Operator operator : Operator.values()) {
            OPERATORS.put(operator.token, operator);
        }
    }

    private final Parser parser;
    private final Tokens in;

    ExpressionParser(Parser parser) {
        this.parser = parser;
        this.in = parser.in;
    }

    Expr expression() {
        return binary(1);
    }

    private Expr binary(int least) {
        int start = in.start();
        Expr left = unary();
        for (int length = 1; in.continues(); length++) {
            Operator operator = OPERATORS.get(in.kind());
            if (operator == null || operator.precedence < least) {
                break;
            }
            in.checkChain(length);
            Span operatorSpan = in.span(in.next());
            left = switch (operator) {
                case IS -> new Expr.Is(left, parser.types.type(), in.from(start));
                case AS -> new Expr.As(left, parser.types.type(), in.from(start));
                default ->
                    new Expr.Binary(operator, left, binary(operator.precedence + 1), operatorSpan, in.from(start));
            };
        }
        return left;
    }

    Expr unary() {
        int start = in.start();
        TokenKind kind = in.kind();
        return switch (kind) {
            case MINUS, PLUS, BANG, TILDE -> new Expr.Unary(kind, operand(), in.from(start));
            case BANG_BANG -> {
                Expr inner = new Expr.Unary(TokenKind.BANG, operand(), in.from(start + 1));
                yield new Expr.Unary(TokenKind.BANG, inner, in.from(start));
            }
            case PLUS_PLUS, MINUS_MINUS -> new Expr.Increment(operand(), stepOf(kind), true, in.from(start));
            default -> postfix();
        };
    }

    private Expr operand() {
        in.next();
        return in.nested(this::unary);
    }

    private static Operator stepOf(TokenKind kind) {
        return kind == TokenKind.PLUS_PLUS ? Operator.ADD : Operator.SUBTRACT;
    }

    private Expr postfix() {
        int start = in.start();
        Expr expr = primary();
        for (int length = 1; ; length++) {
            TokenKind kind = in.kind();
            if (!in.continues() && kind != TokenKind.DOT && kind != TokenKind.QUESTION_DOT) {
                return expr;
            }
            in.checkChain(length);
            switch (kind) {
                case DOT, QUESTION_DOT ->
                    expr = new Expr.Member(expr, memberName(), kind == TokenKind.QUESTION_DOT, in.from(start));
                case LEFT_PAREN -> expr = new Expr.Call(expr, arguments(), in.from(start));
                case LEFT_BRACKET -> expr = brackets(expr, start);
                case PLUS_PLUS, MINUS_MINUS ->
                    expr = new Expr.Increment(expr, stepOf(in.next().kind()), false, in.from(start));
                case BANG_BANG -> {
                    in.next();
                    expr = new Expr.NotNil(expr, in.from(start));
                }
                default -> {
                    if (kind != TokenKind.LEFT_BRACE || !namesMap(expr)) {
                        return expr;
                    }
                    expr = new Expr.Call(expr, in.list(TokenKind.LEFT_BRACE, this::entry), in.from(start));
                }
            }
        }
    }

    /** A missing name does not lose the target, so that an editor can still offer its members. */
    private Expr.Name memberName() {
        in.next();
        if (in.isWord(0) && in.continues()) {
            return in.word("a member's name");
        }
        var _ = in.expected("a member's name");
        return new Expr.Name("", in.from(in.lastEnd()));
    }

    private Expr brackets(Expr target, int start) {
        if (parser.types.atTypeArguments()) {
            return new Expr.Instantiate(target, parser.types.arguments(), in.from(start));
        }
        return new Expr.Index(target, in.enclosed(TokenKind.LEFT_BRACKET, this::expression), in.from(start));
    }

    private static boolean namesMap(Expr expr) {
        Expr head = expr instanceof Expr.Instantiate instantiate ? instantiate.target() : expr;
        return head instanceof Expr.Name(String text, var _) && (text.equals("map") || text.equals("mutable_map"));
    }

    private Expr entry() {
        int start = in.start();
        Expr key = expression();
        in.expect(TokenKind.COLON);
        return new Expr.Pair(key, expression(), in.from(start));
    }

    List<Expr> arguments() {
        return in.list(TokenKind.LEFT_PAREN, () -> {
            int start = in.start();
            Expr argument = pairOrExpression();
            return in.accept(TokenKind.ELLIPSIS) ? new Expr.Spread(argument, in.from(start)) : argument;
        });
    }

    private Expr pairOrExpression() {
        int start = in.start();
        if (in.accept(TokenKind.DOT_DOT)) {
            in.expect(TokenKind.ARROW);
            return new Expr.Pair(null, expression(), in.from(start));
        }
        Expr first = expression();
        return in.accept(TokenKind.ARROW) ? new Expr.Pair(first, expression(), in.from(start)) : first;
    }

    private Expr primary() {
        Token token = in.peek();
        int start = token.start();
        return switch (token.kind()) {
            case INTEGER -> NumberLiterals.integer(token.text(), take(), in.damage);
            case FLOAT -> NumberLiterals.floating(token.text(), take(), in.damage);
            case CHAR -> new Expr.CharLiteral(token.text().codePointAt(0), take());
            case STRING -> new Expr.StringLiteral(token.text(), take());
            case TRUE, FALSE -> new Expr.BoolLiteral(token.kind() == TokenKind.TRUE, take());
            case NIL -> new Expr.NilLiteral(take());
            case SUPER -> new Expr.Super(take());
            case INVALID -> new Expr.Invalid(take());
            case SELF, ELLIPSIS -> new Expr.Name(token.text(), take());
            case NAME -> name();
            case TEMPLATE_START -> template();
            case LEFT_PAREN ->
                new Expr.Parenthesized(in.enclosed(TokenKind.LEFT_PAREN, this::pairOrExpression), in.from(start));
            case LEFT_BRACKET ->
                new Expr.ArrayLiteral(in.list(TokenKind.LEFT_BRACKET, this::expression), in.from(start));
            case LEFT_BRACE -> lambda();
            default -> parser.control.expression();
        };
    }

    private Span take() {
        return in.span(in.next());
    }

    private Expr name() {
        if (in.atWord("new") && in.kind(1) == TokenKind.NAME && !in.peek(1).startsLine()) {
            String hint = "call the class by its name: `" + in.peek(1).text() + "(...)`";
            in.damage.report(take(), "Mai has no `new`", hint);
        }
        return in.name("a name");
    }

    private Expr template() {
        int start = in.next().start();
        var parts = new ArrayList<Expr>();
        while (!in.accept(TokenKind.TEMPLATE_END)) {
            parts.add(
                    switch (in.kind()) {
                        case TEMPLATE_TEXT -> new Expr.StringLiteral(in.peek().text(), take());
                        case TEMPLATE_OPEN -> in.enclosed(TokenKind.TEMPLATE_OPEN, this::expression);
                        default -> in.name("a name");
                    });
        }
        return new Expr.Template(parts, in.from(start));
    }

    /** Whether the brace ahead opens a lambda rather than a block. */
    boolean atLambda() {
        TokenKind second = in.kind(2);
        return in.kind(1) == TokenKind.ARROW
                || (in.kind(1) == TokenKind.NAME
                        && (second == TokenKind.ARROW || second == TokenKind.COMMA || second == TokenKind.COLON));
    }

    private Expr lambda() {
        if (!atLambda()) {
            String hint = in.kind(2) == TokenKind.COLON
                    ? "a map is written `map{key: value}`"
                    : "a lambda names its parameters, then `->`: `{ x -> x + 1 }` or `{ -> tick() }`";
            throw in.fail(in.span(in.peek()), "expected an expression, found a block", hint);
        }
        int start = in.next().start();
        var parameters = new ArrayList<Decl.Parameter>();
        while (!in.accept(TokenKind.ARROW)) {
            parameters.add(new Decl.Parameter(in.name("a parameter's name"), parser.types.annotation(), null));
            if (!in.accept(TokenKind.COMMA) && !in.at(TokenKind.ARROW)) {
                throw in.expected("`->`");
            }
        }
        return new Expr.Lambda(parameters, parser.statements.restOfBlock(start), in.from(start));
    }
}
