package mai.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/** Parses the forms that start with a keyword and choose, jump or communicate. */
final class ControlParser {
    /** What stands in the parentheses of {@code if} and {@code while}. */
    record Head(Stmt.@Nullable Variables variables, Expr condition) {}

    private final Parser parser;
    private final Tokens in;
    private int elseChain;

    ControlParser(Parser parser) {
        this.parser = parser;
        this.in = parser.in;
    }

    Expr expression() {
        int start = in.start();
        return switch (in.kind()) {
            case IF -> conditional();
            case WHEN -> when();
            case MATCH -> match();
            case TRY -> attempt();
            case THROW -> new Expr.Throw(afterKeyword(), in.from(start));
            case RETURN -> returning();
            case BREAK -> new Expr.Break(in.span(in.next()));
            case CONTINUE -> new Expr.Continue(in.span(in.next()));
            case RUN, SPAWN, FORK ->
                new Expr.Start(in.next().kind(), in.nested(parser.expressions::unary), in.from(start));
            case SEND -> send();
            case RECEIVE -> receiveFromChannel();
            default -> throw in.expected("an expression", operatorHint());
        };
    }

    private @Nullable String operatorHint() {
        return in.at(TokenKind.EQUAL) ? "`==` compares by value; Mai has no `===`" : null;
    }

    private Expr afterKeyword() {
        in.next();
        return in.nested(parser.expressions::expression);
    }

    private Expr returning() {
        int start = in.next().start();
        boolean bare = !in.continues()
                || in.kind().closes()
                || in.at(TokenKind.SEMICOLON)
                || in.at(TokenKind.ELSE)
                || in.at(TokenKind.COMMA);
        return new Expr.Return(bare ? null : in.nested(parser.expressions::expression), in.from(start));
    }

    Head head() {
        String keyword = in.next().text();
        if (!in.at(TokenKind.LEFT_PAREN)) {
            throw in.expected("`(`", "the condition stands in parentheses: `" + keyword + " (c) { ... }`");
        }
        return in.enclosed(TokenKind.LEFT_PAREN, () -> {
            Stmt.Variables variables = null;
            if (in.at(TokenKind.VAL) || in.at(TokenKind.VAR)) {
                variables = parser.declarations.variables(Decl.Modifiers.NONE, false);
                in.expect(TokenKind.SEMICOLON);
            }
            return new Head(variables, parser.expressions.expression());
        });
    }

    private Expr conditional() {
        int start = in.start();
        Head head = head();
        Expr.Block then = parser.statements.branch();
        return new Expr.If(head.variables, head.condition, then, otherwise(), false, in.from(start));
    }

    private Expr when() {
        int start = in.start();
        Expr condition = afterKeyword();
        if (!in.accept(TokenKind.THEN)) {
            throw in.expected("`then`", in.at(TokenKind.LEFT_BRACE) ? "to choose among arms, write `match`" : null);
        }
        Expr.Block then = parser.statements.branch();
        return new Expr.If(null, condition, then, otherwise(), true, in.from(start));
    }

    private Expr.@Nullable Block otherwise() {
        int ahead = in.at(TokenKind.SEMICOLON) ? 1 : 0;
        if (in.kind(ahead) != TokenKind.ELSE || in.kind(ahead + 1) == TokenKind.ARROW) {
            return null;
        }
        in.accept(TokenKind.SEMICOLON);
        in.next();
        if (!in.at(TokenKind.IF) && !in.at(TokenKind.WHEN)) {
            return parser.statements.branch();
        }
        // A chain of `else if` reads as flat, so it does not count as nesting.
        in.checkChain(++elseChain);
        try {
            Expr next = expression();
            return new Expr.Block(List.of(next), next.span());
        } finally {
            elseChain--;
        }
    }

    private Expr match() {
        int start = in.next().start();
        Expr subject =
                in.at(TokenKind.LEFT_BRACE) ? null : in.enclosed(TokenKind.LEFT_PAREN, parser.expressions::expression);
        return new Expr.Match(subject, arms(this::matchHead), in.from(start));
    }

    private Arm.Head matchHead() {
        if (in.at(TokenKind.NAME) && in.kind(1) == TokenKind.COLON) {
            return typed(false);
        }
        if (in.at(TokenKind.IS)) {
            throw in.fail(in.span(in.peek()), "expected a value or a condition", "a type arm is written `n: T ->`");
        }
        var values = new ArrayList<Expr>();
        do {
            values.add(parser.expressions.expression());
        } while (in.accept(TokenKind.COMMA) && !in.at(TokenKind.ARROW));
        return new Arm.Values(values);
    }

    private Arm.Head typed(boolean withSender) {
        Expr.Name name = in.name("a name");
        in.expect(TokenKind.COLON);
        TypeExpr type = parser.types.type();
        return new Arm.Typed(name, type, withSender && in.accept(TokenKind.COMMA) ? in.name("a variable") : null);
    }

    private List<Arm> arms(Supplier<Arm.Head> heads) {
        var arms = new ArrayList<Arm>();
        in.expect(TokenKind.LEFT_BRACE);
        Runnable arm = () -> {
            int start = in.start();
            Arm.Head head = in.accept(TokenKind.ELSE) ? new Arm.Else() : heads.get();
            Span span = in.from(start);
            in.expect(TokenKind.ARROW);
            arms.add(new Arm(head, parser.statements.branch(), span));
            in.checkChain(arms.size());
            in.accept(TokenKind.COMMA);
        };
        boolean[] failed = {false};
        in.lines(arm, () -> failed[0] = true);
        in.expect(TokenKind.RIGHT_BRACE);
        if (failed[0]) {
            throw new Tokens.Failure(); // With an arm lost, what the checker would say of the rest might be wrong.
        }
        return arms;
    }

    private Expr attempt() {
        int start = in.next().start();
        Expr.Block body = parser.statements.block();
        var catches = new ArrayList<Expr.Catch>();
        while (in.accept(TokenKind.CATCH)) {
            if (in.kind(2) != TokenKind.COLON) {
                throw in.expected("a name and a type", "write `catch (e: Exception) { ... }`");
            }
            var head = (Arm.Typed) in.enclosed(TokenKind.LEFT_PAREN, () -> typed(false));
            catches.add(new Expr.Catch(head.name(), head.type(), parser.statements.block()));
        }
        Expr.Block cleanup = in.accept(TokenKind.FINALLY) ? parser.statements.block() : null;
        if (catches.isEmpty() && cleanup == null) {
            var _ = in.expected("`catch` or `finally`");
        }
        return new Expr.Try(body, catches, cleanup, in.from(start));
    }

    private Expr.Send send() {
        int start = in.next().start();
        Expr target = in.nested(parser.expressions::unary);
        in.expectSendArrow();
        return new Expr.Send(target, in.nested(parser.expressions::expression), in.from(start));
    }

    private Expr receiveFromChannel() {
        int start = in.start();
        if (atMailbox()) {
            throw in.fail(in.span(in.peek()), "`receive { }` is a statement and gives no value", null);
        }
        Expr channel = afterKeyword();
        in.expect(TokenKind.ARROW);
        return new Expr.Receive(channel, in.name("a variable"), in.from(start));
    }

    boolean atMailbox() {
        return in.kind(1) == TokenKind.LEFT_BRACE
                || (in.kind(1) == TokenKind.LEFT_PAREN && in.kind(3) == TokenKind.COLON);
    }

    Stmt mailbox() {
        int start = in.next().start();
        Decl.Parameter from = in.at(TokenKind.LEFT_PAREN)
                ? in.enclosed(
                        TokenKind.LEFT_PAREN,
                        () -> new Decl.Parameter(in.name("a name"), parser.types.annotation(), null))
                : null;
        return new Stmt.Receive(from, arms(() -> waitingHead(this::messageHead)), in.from(start));
    }

    private Arm.Head messageHead() {
        return in.at(TokenKind.LEFT_PAREN) ? in.enclosed(TokenKind.LEFT_PAREN, () -> typed(true)) : typed(false);
    }

    Stmt select() {
        int start = in.next().start();
        return new Stmt.Select(arms(() -> waitingHead(this::channelHead)), in.from(start));
    }

    private Arm.Head channelHead() {
        if (in.at(TokenKind.SEND)) {
            Expr.Send send = send();
            return new Arm.Give(send.target(), send.value());
        }
        if (in.kind(1) != TokenKind.IN) {
            throw in.fail(
                    in.span(in.peek()),
                    "expected an arm of `select`",
                    "the arms are `x in ch ->`, `send ch <- v ->`, `timeout(ms) ->`, `done ->` and `else ->`");
        }
        Expr.Name name = in.name("a name");
        in.next();
        return new Arm.Take(name, parser.expressions.expression());
    }

    private Arm.Head waitingHead(Supplier<Arm.Head> others) {
        if (in.atWord("done") && in.kind(1) == TokenKind.ARROW) {
            in.next();
            return new Arm.Done();
        }
        if (in.atWord("timeout") && in.kind(1) == TokenKind.LEFT_PAREN) {
            in.next();
            return new Arm.Timeout(in.enclosed(TokenKind.LEFT_PAREN, parser.expressions::expression));
        }
        return others.get();
    }
}
