package mai.check;

import mai.check.Flow.Delta;
import mai.diagnostics.Span;
import mai.syntax.Expr;
import mai.syntax.Operator;
import mai.syntax.TokenKind;
import mai.typed.Node;
import mai.types.Primitive;
import mai.types.Type;

/** Checks conditions, and finds what each of their two outcomes shows. */
final class Conditions {
    /** The flow is left as it was before the condition; each delta leads from there to one outcome. */
    record Condition(Node node, Delta whenTrue, Delta whenFalse) {
        Condition negated(Span span) {
            return new Condition(Folding.not(node, span), /* whenTrue= */ whenFalse, /* whenFalse= */ whenTrue);
        }
    }

    private final Body body;

    Conditions(Body body) {
        this.body = body;
    }

    static boolean isTest(Expr expr) {
        return switch (Expressions.bare(expr)) {
            case Expr.Binary binary -> binary.operator().precedence <= Operator.IN.precedence;
            case Expr.Unary unary -> unary.operator() == TokenKind.BANG;
            case Expr.Is _ -> true;
            default -> false;
        };
    }

    Node asValue(Expr expr) {
        Condition condition = check(expr);
        body.flow.apply(body.flow.meet(condition.whenTrue, condition.whenFalse));
        return condition.node;
    }

    Condition check(Expr written) {
        Expr expr = Expressions.bare(written);
        Flow.Mark start = body.flow.mark();
        if (expr instanceof Expr.Unary not && not.operator() == TokenKind.BANG) {
            return check(not.operand()).negated(not.span());
        }
        if (expr instanceof Expr.Is is) {
            return typeTest(
                    body.expressions.value(is.operand(), null), body.types.resolve(is.type()), start, is.span());
        }
        if (expr instanceof Expr.Binary binary && binary.operator().isEquality()) {
            Condition equal = equality(binary, start);
            return binary.operator() == Operator.EQUAL ? equal : equal.negated(binary.span());
        }
        if (expr instanceof Expr.Binary binary && binary.operator().precedence <= Operator.AND.precedence) {
            boolean isAnd = binary.operator() == Operator.AND;
            Condition left = check(binary.left());
            body.flow.apply(isAnd ? left.whenTrue : left.whenFalse);
            Condition right = check(binary.right());
            body.flow.undo(start);
            return combine(isAnd, left, right, binary.span());
        }
        return plain(body.expressions.check(expr, Primitive.BOOL), start);
    }

    /** Joins two conditions, of which the right was checked after the outcome of the left that leads to it. */
    Condition combine(boolean isAnd, Condition left, Condition right, Span span) {
        Node node = Folding.logical(isAnd, left.node, right.node, span);
        Flow flow = body.flow;
        return isAnd
                ? new Condition(
                        node,
                        left.whenTrue.then(right.whenTrue),
                        flow.meet(left.whenFalse, left.whenTrue.then(right.whenFalse)))
                : new Condition(
                        node,
                        flow.meet(left.whenTrue, left.whenFalse.then(right.whenTrue)),
                        left.whenFalse.then(right.whenFalse));
    }

    /** A condition that shows nothing, checked since the mark. */
    Condition plain(Node node, Flow.Mark start) {
        Delta effects = body.flow.cut(start);
        return new Condition(node, effects, effects);
    }

    private Condition equality(Expr.Binary binary, Flow.Mark start) {
        boolean nilFirst = Expressions.bare(binary.left()) instanceof Expr.NilLiteral;
        if (nilFirst || Expressions.bare(binary.right()) instanceof Expr.NilLiteral) {
            return nilTest(
                    body.expressions.value(nilFirst ? binary.right() : binary.left(), null), start, binary.span());
        }
        Node left = body.expressions.operand(binary.left(), null);
        Node right = body.operators.comparand(left, binary.right());
        return plain(body.operators.equal(left, right, binary.operatorSpan(), binary.span()), start);
    }

    Condition nilTest(Node operand, Flow.Mark start, Span span) {
        Type declared = Operators.original(operand).type();
        if (!declared.holdsNil() && !(declared instanceof Type.Parameter) && !(declared instanceof Type.Special)) {
            body.checker.warning(span, "a value of type `" + declared + "` is never nil", null);
        }
        Delta whenNil = body.flow.since(start);
        narrowToPresent(operand);
        return new Condition(new Node.IsNil(Operators.original(operand), span), whenNil, body.flow.cut(start));
    }

    void narrowToPresent(Node operand) {
        if (Operators.original(operand) instanceof Node.Read read
                && operand.type() instanceof Type.Optional(Type base)) {
            body.flow.narrow(read.variable(), base);
        }
    }

    Condition typeTest(Node operand, Type type, Flow.Mark start, Span span) {
        Delta otherwise = body.flow.since(start);
        if (Operators.original(operand) instanceof Node.Read read) {
            Type present = operand.type().withoutNil();
            if (type == Type.Special.ERROR || !body.hierarchy.isSubtype(present, type)) {
                body.flow.narrow(read.variable(), type);
            } else if (!body.hierarchy.isSubtype(operand.type(), type)) {
                body.flow.narrow(read.variable(), present);
            }
        }
        return new Condition(new Node.Is(Operators.original(operand), type, span), body.flow.cut(start), otherwise);
    }
}
