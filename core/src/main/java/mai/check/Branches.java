package mai.check;

import java.util.ArrayList;
import java.util.List;
import mai.check.Conditions.Condition;
import mai.check.Flow.Delta;
import mai.diagnostics.Span;
import mai.syntax.Arm;
import mai.syntax.Expr;
import mai.typed.Local;
import mai.typed.Node;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Checks {@code if}, {@code when} and {@code match}, and finds the type in which branches meet. */
final class Branches {
    /** Branches converted to the type in which they meet. */
    record Joined(List<Node> nodes, Type type) {}

    private final Body body;

    Branches(Body body) {
        this.body = body;
    }

    Node conditional(Expr.If choice, @Nullable Type hint) {
        Flow flow = body.flow;
        var steps = new ArrayList<Node>();
        body.scopes.open();
        if (choice.head() != null) {
            steps.add(body.statements.variables(choice.head()));
        }
        Condition condition = body.conditions.check(choice.condition());
        Flow.Mark start = flow.mark();
        flow.apply(condition.whenTrue());
        Node then = body.statements.block(choice.then(), choice.otherwise() == null ? Primitive.VOID : hint);
        Delta afterThen = flow.cut(start);
        flow.apply(condition.whenFalse());
        Node otherwise = choice.otherwise() == null
                ? Node.nothing(choice.span())
                : body.statements.block(choice.otherwise(), laterHint(then, choice.otherwise(), hint));
        flow.apply(flow.meet(afterThen, flow.cut(start)));
        body.scopes.close();
        if (choice.isWhen() && choice.otherwise() == null) {
            return body.error(
                    choice.span(),
                    "this `when` needs an `else`",
                    "only `x = when c then a` may leave it out; or write `if`");
        }
        Joined joined = join(List.of(then, otherwise), hint);
        return Body.after(
                steps,
                new Node.If(
                        condition.node(), joined.nodes.getFirst(), joined.nodes.getLast(), joined.type, choice.span()));
    }

    /** An earlier branch's type reaches the literals that nest in a later one, and a later {@code []}. */
    private static @Nullable Type laterHint(Node earlier, Expr.Block later, @Nullable Type hint) {
        boolean guides = earlier.type().isNumber()
                ? Literals.untypedIn(earlier) == null
                : CollectionForms.isCollection(earlier.type())
                        && !later.statements().isEmpty()
                        && CollectionForms.isEmptyLiteral(later.statements().getLast());
        return hint == null && guides ? earlier.type() : hint;
    }

    Joined join(List<Node> branches, @Nullable Type hint) {
        Type forLiterals = literalContext(branches, hint);
        var nodes = new ArrayList<Node>();
        Type type = Type.Special.NEVER;
        boolean givesValue = hint != Primitive.VOID;
        for (Node branch : branches) {
            Node node = body.literals.settle(branch, forLiterals);
            nodes.add(node);
            givesValue &= node.type() != Primitive.VOID;
            type = givesValue
                    ? body.hierarchy.join(type, node.type())
                    : node.type() == Type.Special.NEVER ? type : Primitive.VOID;
        }
        if (!givesValue) {
            return new Joined(nodes, type == Type.Special.NEVER ? type : Primitive.VOID);
        }
        if (hint != null
                && !body.hierarchy.isSubtype(type, hint)
                && nodes.stream().allMatch(node -> body.conversions.fits(node, hint))) {
            type = hint;
        }
        for (int i = 0; i < nodes.size(); i++) {
            nodes.set(i, body.conversions.coerce(nodes.get(i), type));
        }
        return new Joined(nodes, type);
    }

    /** A literal takes the type of another branch, else the expected one. */
    private static @Nullable Type literalContext(List<Node> branches, @Nullable Type hint) {
        Type wanted = hint == null ? null : hint.withoutNil();
        boolean anyFloat = false;
        for (Node branch : branches) {
            Node.Untyped literal = Literals.untypedIn(branch);
            Type type = branch.type().withoutNil();
            if (literal == null && Bounds.isNumeric(type)) {
                boolean hintIsRoomier = wanted instanceof Primitive wide
                        && type instanceof Primitive narrow
                        && wide.isInteger()
                        && wide.holds(narrow);
                return hintIsRoomier ? wanted : type;
            }
            anyFloat |= literal != null && literal.isFloat();
        }
        return anyFloat && (wanted == null || !wanted.isNumber()) ? Primitive.F32 : wanted;
    }

    Node match(Expr.Match match, @Nullable Type hint) {
        Flow flow = body.flow;
        var steps = new ArrayList<Node>();
        Node subject = match.subject() == null ? null : subject(match.subject(), steps);
        boolean complete = match.arms().stream().anyMatch(arm -> arm.head() instanceof Arm.Else);
        Type wanted = complete ? hint : Primitive.VOID;
        var tests = new ArrayList<Node>();
        var bodies = new ArrayList<Node>();
        var outcomes = new ArrayList<Delta>();
        Flow.Mark start = flow.mark();
        Arm.Head previous = null;
        for (Arm arm : match.arms()) {
            if (previous instanceof Arm.Else) {
                body.checker.warning(arm.span(), "this arm can never be reached, since it follows `else`", null);
            }
            previous = arm.head();
            body.scopes.open();
            var bindings = new ArrayList<Node>();
            Condition test = test(arm, subject, bindings);
            Flow.Mark before = flow.mark();
            flow.apply(test.whenTrue());
            tests.add(test.node());
            bodies.add(Body.after(
                    bindings,
                    body.statements.block(
                            arm.body(), bodies.isEmpty() ? wanted : laterHint(bodies.getFirst(), arm.body(), wanted))));
            outcomes.add(flow.since(start));
            flow.undo(before);
            flow.apply(test.whenFalse());
            body.scopes.close();
        }
        Delta after = flow.cut(start);
        for (Delta outcome : outcomes) {
            after = flow.meet(after, outcome);
        }
        flow.apply(after);
        if (!complete) {
            tests.add(new Node.Constant(true, Primitive.BOOL, match.span()));
            bodies.add(Node.nothing(match.span()));
        }
        return Body.after(steps, chain(tests, join(bodies, wanted), match.span()));
    }

    private Node subject(Expr written, List<Node> steps) {
        Node subject = body.expressions.value(written, null);
        boolean isFixed = Operators.original(subject) instanceof Node.Read read && !read.variable().mutable;
        return isFixed ? subject : body.hold(subject, steps);
    }

    /** Tries the tests in order; the last one is known to hold, or follows one that is. */
    static Node chain(List<Node> tests, Joined bodies, Span span) {
        Node rest = bodies.nodes.getLast();
        for (int i = tests.size() - 2; i >= 0; i--) {
            rest = new Node.If(tests.get(i), bodies.nodes.get(i), rest, bodies.type, span);
        }
        return tests.size() > 1 ? rest : new Node.Block(List.of(rest), bodies.type, span);
    }

    private Condition test(Arm arm, @Nullable Node subject, List<Node> bindings) {
        Flow.Mark start = body.flow.mark();
        if (arm.head() instanceof Arm.Values(List<Expr> values)) {
            Condition any = value(values.getFirst(), subject);
            for (Expr value : values.subList(1, values.size())) {
                body.flow.apply(any.whenFalse());
                Condition next = value(value, subject);
                body.flow.undo(start);
                any = body.conditions.combine(false, any, next, arm.span());
            }
            return any;
        }
        if (arm.head() instanceof Arm.Typed typed) {
            Type type = body.types.resolve(typed.type());
            Node tested =
                    subject != null ? subject : body.error(arm.span(), "a `match` with no subject has only conditions");
            Local variable = body.declare(typed.name(), false, type);
            bindings.add(new Node.Declare(
                    variable, new Node.Cast(Operators.original(tested), type, arm.span()), arm.span()));
            return body.conditions.typeTest(tested, type, start, arm.span());
        }
        return new Condition(new Node.Constant(true, Primitive.BOOL, arm.span()), Delta.NONE, Delta.UNREACHABLE);
    }

    private Condition value(Expr written, @Nullable Node subject) {
        if (subject == null || Conditions.isTest(written)) {
            return body.conditions.check(written);
        }
        Flow.Mark start = body.flow.mark();
        Span span = written.span();
        if (Expressions.bare(written) instanceof Expr.NilLiteral) {
            return body.conditions.nilTest(subject, start, span);
        }
        Node value = body.operators.comparand(subject, written);
        boolean isBoolValue =
                written instanceof Expr.BoolLiteral && subject.type().withoutNil() == Primitive.BOOL;
        boolean isCondition = value.type() == Primitive.BOOL && !isBoolValue;
        if (isCondition && written instanceof Expr.BoolLiteral && !Body.failed(subject)) {
            body.checker.warning(
                    span,
                    "this `" + span.text()
                            + "` is a condition and no value to compare with, since the subject is no `bool`",
                    "test the type first, with the arm `b: bool ->`; or write `else`");
        }
        return body.conditions.plain(isCondition ? value : body.operators.equal(subject, value, span, span), start);
    }
}
