package mai.check;

import java.util.ArrayList;
import java.util.List;
import mai.syntax.Expr;
import mai.syntax.Operator;
import mai.syntax.TokenKind;
import mai.typed.Node;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * The ways into checking an expression. A hint is the type that the context would like: it guides literals, lambdas and
 * inference, but the result need not have it. The hint {@code void} says that the value is not wanted.
 */
final class Expressions {
    private final Body body;

    Expressions(Body body) {
        this.body = body;
    }

    static Expr bare(Expr expr) {
        Expr inner = expr;
        while (inner instanceof Expr.Parenthesized parenthesized) {
            inner = parenthesized.inner();
        }
        return inner;
    }

    /** An expression that must have the type, converted to it. */
    Node check(Expr expr, Type type) {
        return body.conversions.coerce(infer(expr, type), type);
    }

    /** An expression that must give a value. */
    Node value(Expr expr, @Nullable Type hint) {
        return requireValue(settled(expr, hint));
    }

    /** As {@link #value}, but literals still wait for their context. */
    Node operand(Expr expr, @Nullable Type hint) {
        return requireValue(infer(expr, hint));
    }

    Node settled(Expr expr, @Nullable Type hint) {
        return body.literals.settle(infer(expr, hint), hint);
    }

    Node requireValue(Node node) {
        if (node.type() != Primitive.VOID) {
            return node;
        }
        String text = node.span().source().text();
        boolean chooses = text.startsWith("if", node.span().start())
                || text.startsWith("match", node.span().start());
        return body.error(
                node.span(),
                "this gives no value",
                chooses && !(node instanceof Node.Call)
                        ? "to give a value, it needs an `else`, and each branch must end in an expression"
                        : node instanceof Node.Call || node instanceof Node.CallMethod
                                ? "a function with a block body and no result type is `void`"
                                : null);
    }

    /** The result may be {@link Node.Untyped}. */
    Node infer(Expr expr, @Nullable Type hint) {
        Node node = dispatch(expr, hint);
        if (node.type() == Type.Special.NEVER) {
            body.flow.jump();
        }
        body.checker.options.observer().typed(expr, node.type());
        return node;
    }

    private Node dispatch(Expr expr, @Nullable Type hint) {
        return switch (expr) {
            case Expr.Name _, Expr.Member _, Expr.Index _, Expr.Instantiate _, Expr.Super _ ->
                body.names.value(expr, hint);
            case Expr.Call call -> body.calls.call(call, hint);
            case Expr.Binary e when e.operator().precedence <= Operator.EQUAL.precedence -> body.conditions.asValue(e);
            case Expr.Binary binary -> body.operators.binary(binary, hint);
            case Expr.IntLiteral literal -> body.literals.integer(literal, literal);
            case Expr.FloatLiteral literal -> body.literals.floating(literal);
            case Expr.StringLiteral e -> new Node.Constant(e.value(), Primitive.STRING, e.span());
            case Expr.CharLiteral e -> Node.integer(e.value(), Primitive.CHAR, e.span());
            case Expr.BoolLiteral e -> new Node.Constant(e.value(), Primitive.BOOL, e.span());
            case Expr.NilLiteral e -> new Node.Constant(null, Type.Special.NIL, e.span());
            case Expr.Parenthesized e -> infer(e.inner(), hint);
            case Expr.Template template -> template(template);
            case Expr.ArrayLiteral e ->
                body.collections.array(Type.Container.ARRAY, null, e.elements(), hint, e.span());
            case Expr.Unary e when e.operator() == TokenKind.BANG -> body.conditions.asValue(e);
            case Expr.Unary unary -> body.operators.unary(unary, hint);
            case Expr.Increment increment -> body.assignments.increment(increment, hint != Primitive.VOID);
            case Expr.NotNil notNil -> body.operators.notNil(notNil, hint);
            case Expr.Is is -> body.conditions.asValue(is);
            case Expr.As as -> body.operators.cast(as);
            case Expr.Lambda lambda -> body.functions.lambda(lambda, hint);
            case Expr.Block block -> body.statements.block(block, hint);
            case Expr.If conditional -> body.branches.conditional(conditional, hint);
            case Expr.Match match -> body.branches.match(match, hint);
            case Expr.Try attempt -> body.cleanups.attempt(attempt, hint);
            case Expr.Throw e -> new Node.Throw(check(e.exception(), Type.Named.EXCEPTION), e.span());
            case Expr.Return e -> body.functions.returning(e);
            case Expr.Break e -> body.loops.leave(e.span(), true);
            case Expr.Continue e -> body.loops.leave(e.span(), false);
            case Expr.Start start -> body.coroutines.start(start);
            case Expr.Send send -> body.coroutines.send(send);
            case Expr.Receive receive -> body.coroutines.receive(receive);
            case Expr.Pair e ->
                body.error(
                        e.span(),
                        "`->` makes no value here",
                        "it stands in `map(k -> v)`, `m + (k -> v)` and `a + (i -> v)`");
            case Expr.Spread e -> body.error(e.span(), "an array can be spread only into a parameter `...`");
            case Expr.Invalid e -> new Node.Invalid(e.span());
        };
    }

    private Node template(Expr.Template template) {
        var parts = new ArrayList<Node>();
        for (Expr part : template.parts()) {
            parts.add(value(part, null));
        }
        return Folding.concat(new Node.Concat(parts, Primitive.STRING, template.span()));
    }

    /** Looks for independent mistakes in expressions whose context is faulty. */
    Node discard(List<Expr> orphans, Node invalid) {
        for (Expr orphan : orphans) {
            switch (bare(orphan)) {
                case Expr.Pair pair ->
                    discard(pair.key() == null ? List.of(pair.value()) : List.of(pair.key(), pair.value()), invalid);
                case Expr.Spread spread -> infer(spread.array(), Type.Special.ERROR);
                case Expr other -> infer(other, Type.Special.ERROR);
            }
        }
        return invalid;
    }
}
