package mai.check;

import java.util.ArrayList;
import java.util.List;
import mai.diagnostics.Span;
import mai.syntax.Expr;
import mai.typed.Node;
import mai.types.Primitive;
import mai.types.Type;

/** Checks an {@code assert} under {@code mai test}, so that its failure shows the condition and what it compared. */
final class Asserts {
    private final Body body;
    private final List<Node> steps = new ArrayList<>();
    private final List<Node> operands = new ArrayList<>();

    Asserts(Body body) {
        this.body = body;
    }

    Node explained(Expr written, Span span) {
        Node condition = body.expressions.check(written, Primitive.BOOL);
        if (Body.failed(condition)) {
            return condition;
        }
        if (Expressions.bare(written) instanceof Expr.Binary binary
                && (binary.operator().isEquality() || binary.operator().isOrdering())) {
            condition = observed(condition);
        }
        Node failure = body.builtin(
                "conditionFailed",
                List.of(),
                span,
                new Node.Constant(written.span().text(), Primitive.STRING, span),
                new Node.NewBuiltin(operands, Type.Container.ARRAY.of(Primitive.ANY), span));
        return Body.after(steps, new Node.If(condition, Node.nothing(span), failure, Primitive.VOID, span));
    }

    /** The comparison, with its operands evaluated once beforehand. One that was folded has none left to show. */
    private Node observed(Node test) {
        return switch (test) {
            case Node.Not not -> new Node.Not(observed(not.operand()), not.span());
            case Node.IsNil isNil -> new Node.IsNil(shown(isNil.operand()), isNil.span());
            case Node.Compare compare ->
                new Node.Compare(compare.operator(), shown(compare.left()), shown(compare.right()), compare.span());
            case Node.Block block -> {
                steps.addAll(block.nodes().subList(0, block.nodes().size() - 1));
                yield observed(block.nodes().getLast());
            }
            // Numbers that may be nil are compared by cases, and are held already.
            case Node.If cases
            when cases.condition() instanceof Node.IsNil left && cases.then() instanceof Node.IsNil right -> {
                shown(left.operand());
                shown(right.operand());
                yield cases;
            }
            default -> test;
        };
    }

    private Node shown(Node operand) {
        Node held = body.hold(operand, steps);
        operands.add(held.type() == Primitive.ANY ? held : new Node.Widen(held, Primitive.ANY, held.span()));
        return held;
    }
}
