package mai.syntax;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/** Parses blocks, loops and assignments. */
final class StatementParser {
    private static final Map<TokenKind, Operator> ASSIGNING = new EnumMap<>(TokenKind.class);

    static {
        for (Operator operator : Operator.values()) {
            if (operator.assigningToken != null) {
                ASSIGNING.put(operator.assigningToken, operator);
            }
        }
    }

    private record ForHead(
            List<Expr.Name> names,
            Expr source,
            @Nullable Expr end,
            @Nullable Expr step) {}

    private final Parser parser;
    private final Tokens in;

    StatementParser(Parser parser) {
        this.parser = parser;
        this.in = parser.in;
    }

    Tree statement() {
        if (parser.declarations.atDeclaration()) {
            return parser.declarations.declaration();
        }
        int start = in.start();
        return switch (in.kind()) {
            case WHILE -> {
                ControlParser.Head head = parser.control.head();
                yield new Stmt.While(head.variables(), head.condition(), branch(), in.from(start));
            }
            case FOR -> forLoop();
            case DEFER, ERRDEFER -> {
                boolean onError = in.next().kind() == TokenKind.ERRDEFER;
                yield new Stmt.Defer(branch(), onError, in.from(start));
            }
            case SELECT -> parser.control.select();
            case RECEIVE -> parser.control.atMailbox() ? parser.control.mailbox() : simple();
            case LEFT_BRACE -> parser.expressions.atLambda() ? simple() : block();
            case IMPORT -> throw in.fail(in.span(in.peek()), "an import may stand only at the top level", null);
            case PLUS_EQUAL, STAR, SLASH, AND_AND, BAR_BAR, ELVIS, EQUAL_EQUAL, ELSE, CATCH -> throw misplaced();
            default -> simple();
        };
    }

    private Tokens.Failure misplaced() {
        String hint =
                in.kind().isKeyword() ? null : "to go on with a line, put the operator at the end of the line before";
        return in.fail(
                in.span(in.peek()),
                "a statement cannot start with `" + in.peek().text() + "`",
                hint);
    }

    private Tree simple() {
        int start = in.start();
        Expr first = parser.expressions.expression();
        Operator operator = ASSIGNING.get(in.kind());
        if ((operator == null && !in.at(TokenKind.EQUAL)) || !in.continues()) {
            if (first instanceof Expr.Name word && in.continues() && in.at(TokenKind.NAME)) {
                throw in.expected(
                        "the end of the statement",
                        word.text().equals("go")
                                ? "start a coroutine with `run f(x)`"
                                : "a declaration is written `val " + in.peek().text() + ": " + word.text()
                                        + " = ...`, and a call has parentheses");
            }
            return first;
        }
        Span operatorSpan = in.span(in.next());
        return new Stmt.Assign(first, operator, parser.expressions.expression(), operatorSpan, in.from(start));
    }

    Expr.Block block() {
        return restOfBlock(in.expect(TokenKind.LEFT_BRACE).start());
    }

    Expr.Block restOfBlock(int start) {
        var statements = new ArrayList<Tree>();
        in.lines(() -> statements.add(statement()), () -> statements.add(new Expr.Invalid(in.from(in.lastEnd()))));
        in.expect(TokenKind.RIGHT_BRACE);
        return new Expr.Block(statements, in.from(start));
    }

    /** A block, or one statement. */
    Expr.Block branch() {
        if (in.at(TokenKind.LEFT_BRACE) && !parser.expressions.atLambda()) {
            return block();
        }
        Tree only = in.nested(this::statement);
        return new Expr.Block(List.of(only), only.span());
    }

    private Stmt forLoop() {
        int start = in.next().start();
        if (!in.at(TokenKind.LEFT_PAREN) || (in.kind(2) != TokenKind.IN && in.kind(2) != TokenKind.COMMA)) {
            throw in.fail(
                    in.from(start),
                    "expected `(name in ...)` after `for`",
                    "write `for (i in 0..n)` or `for (x in xs)`");
        }
        ForHead head = in.enclosed(TokenKind.LEFT_PAREN, this::forHead);
        return new Stmt.For(head.names, head.source, head.end, head.step, branch(), in.from(start));
    }

    private ForHead forHead() {
        var names = new ArrayList<Expr.Name>();
        do {
            names.add(in.name("a loop variable"));
        } while (names.size() < 2 && in.accept(TokenKind.COMMA));
        in.expect(TokenKind.IN);
        Expr source = parser.expressions.expression();
        Expr end = in.accept(TokenKind.DOT_DOT) ? parser.expressions.expression() : null;
        Expr step =
                end != null && in.atWord("step") && in.accept(TokenKind.NAME) ? parser.expressions.expression() : null;
        return new ForHead(names, source, end, step);
    }
}
