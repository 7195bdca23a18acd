package mai.check;

import java.util.ArrayList;
import java.util.List;
import mai.diagnostics.Span;
import mai.syntax.Expr;
import mai.syntax.Operator;
import mai.syntax.TokenKind;
import mai.typed.Node;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Checks arithmetic, comparisons, casts and the operators for nil. */
final class Operators {
    /** Two operands whose literals have taken their types from each other. */
    record Operands(Node left, Node right) {}

    private final Body body;

    Operators(Body body) {
        this.body = body;
    }

    Node unary(Expr.Unary unary, @Nullable Type hint) {
        TokenKind operator = unary.operator();
        if (operator == TokenKind.MINUS && unary.operand() instanceof Expr.IntLiteral literal) {
            return body.literals.integer(literal, unary);
        }
        Node operand = operand(unary.operand(), hint);
        Type type = operand.type();
        if (operator == TokenKind.TILDE ? !type.isInteger() : !Bounds.isNumeric(type)) {
            return Body.failed(operand)
                    ? operand
                    : body.error(
                            unary.span(),
                            "`" + operator.spelling + "` needs "
                                    + (operator == TokenKind.TILDE ? "an integer" : "a number") + ", found `" + type
                                    + "`",
                            body.members.nilHint(operand, "give a default with `?:`"));
        }
        return operand instanceof Node.Untyped untyped
                ? new Node.Untyped(unary, List.of(untyped), untyped.isFloat())
                : Folding.unary(operator, operand, unary.span());
    }

    /** The context of arithmetic reaches its literals, but must not steer the inference of a call inside it. */
    private Node operand(Expr expr, @Nullable Type hint) {
        boolean passes = hint != Primitive.VOID
                && !(Expressions.bare(expr) instanceof Expr.Call
                        && hint != null
                        && hint.withoutNil().isNumber());
        return body.expressions.operand(expr, passes ? hint : null);
    }

    Node binary(Expr.Binary binary, @Nullable Type hint) {
        Operator operator = binary.operator();
        if (operator == Operator.ELVIS) {
            return elvis(binary, hint);
        }
        if (operator == Operator.IN) {
            return body.collections.contains(binary);
        }
        if (operator.isOrdering()) {
            return ordering(binary);
        }
        return apply(binary, operand(binary.left(), hint), hint);
    }

    /** Arithmetic whose left operand has been checked, as in {@code x += y}. */
    Node apply(Expr.Binary binary, Node left, @Nullable Type hint) {
        Operator operator = binary.operator();
        if (Body.failed(left)) {
            return body.expressions.discard(List.of(binary.right()), left);
        }
        if (CollectionForms.isCollection(left.type().withoutNil())) {
            return body.collections.operate(binary, left);
        }
        Node right = operand(binary.right(), operator.isShift() ? null : rightHint(binary.right(), left, hint));
        boolean needsIntegers = operator.isShift() || operator.isBitwise();
        if (left instanceof Node.Untyped a
                && right instanceof Node.Untyped b
                && !(needsIntegers && (a.isFloat() || b.isFloat()))) {
            return new Node.Untyped(binary, List.of(a, b), a.isFloat() || b.isFloat());
        }
        if (operator.isShift()) {
            return shift(
                    binary,
                    body.literals.settle(left, hint != null && hint.withoutNil().isInteger() ? hint : null),
                    right);
        }
        Operands operands = adapt(left, right, hint);
        Type type = Conversions.meet(operands.left.type(), operands.right.type());
        boolean fits = type != null
                && (needsIntegers
                        ? type.isInteger()
                        : type.isNumber()
                                || (Bounds.isNumeric(type) && operator != Operator.REMAINDER)
                                || (type == Primitive.STRING && operator == Operator.ADD));
        if (type == null || !fits) {
            return mismatch(binary, operands);
        }
        return Folding.arithmetic(operator, promote(operands.left, type), promote(operands.right, type), binary.span());
    }

    /** The literals in the branches of an {@code if} look to the other operand, too. */
    private static @Nullable Type rightHint(Expr right, Node left, @Nullable Type hint) {
        Expr inner = Expressions.bare(right);
        boolean branches = inner instanceof Expr.If || inner instanceof Expr.Match;
        return branches && !(left instanceof Node.Untyped) && (left.type().isFloat() || hint == null)
                ? left.type()
                : hint;
    }

    private Node shift(Expr.Binary binary, Node left, Node right) {
        Node count = body.literals.settle(right, Primitive.INT);
        if (!left.type().isInteger() || !count.type().isInteger()) {
            return mismatch(binary, new Operands(left, count));
        }
        if (count.type() == Primitive.UINT && !(Folding.valueOf(count) instanceof Long n && n >= 0)) {
            count = body.builtin(
                    "min",
                    List.of(Primitive.UINT),
                    count.span(),
                    count,
                    Node.integer(64, Primitive.UINT, count.span()));
        }
        return Folding.arithmetic(
                binary.operator(), left, Folding.convert(count, Primitive.INT, count.span()), binary.span());
    }

    Operands adapt(Node left, Node right, @Nullable Type hint) {
        if (left instanceof Node.Untyped a && right instanceof Node.Untyped b) {
            Type common = a.isFloat() || b.isFloat() ? Primitive.F32 : Primitive.INT;
            return new Operands(body.literals.settle(a, common), body.literals.settle(b, common));
        }
        return new Operands(adaptTo(left, right.type(), hint), adaptTo(right, left.type(), hint));
    }

    private Node adaptTo(Node node, Type other, @Nullable Type hint) {
        if (node instanceof Node.Untyped untyped) {
            return body.literals.settle(
                    node, Literals.adapts(untyped, other) ? other : other.isInteger() ? hint : null);
        }
        boolean standsForByte = other.withoutNil() == Primitive.U8 && Conversions.isAscii(node);
        return standsForByte ? Folding.convert(node, Primitive.U8, node.span()) : node;
    }

    private static Node promote(Node node, Type type) {
        return type instanceof Primitive primitive ? Folding.convert(node, primitive, node.span()) : node;
    }

    private Node mismatch(Expr.Binary binary, Operands operands) {
        Type left = operands.left.type();
        Type right = operands.right.type();
        if (left == Type.Special.ERROR || right == Type.Special.ERROR) {
            return new Node.Invalid(binary.span());
        }
        return body.error(
                binary.operatorSpan(),
                "`" + binary.operator() + "` cannot take `" + left + "` and `" + right + "`",
                mismatchHint(binary.operator(), operands));
    }

    private @Nullable String mismatchHint(Operator operator, Operands operands) {
        Type left = operands.left.type();
        Type right = operands.right.type();
        if (left instanceof Type.Optional || right instanceof Type.Optional) {
            return body.members.nilHint(
                    left instanceof Type.Optional ? operands.left : operands.right,
                    "give a default with `?:`, or insist with `!!`");
        }
        if (left.isInteger() && right.isInteger()) {
            return "neither type holds the other; convert one, as with `." + Conversions.methodName((Primitive) left)
                    + "`";
        }
        if (operator == Operator.ADD && (left == Primitive.STRING || right == Primitive.STRING)) {
            return "`+` joins only strings; use a template, \"$a$b\", or `.toString`";
        }
        if (left == Primitive.CHAR || right == Primitive.CHAR) {
            return "chars have no arithmetic; convert with `.toInt` and back with `.toChar`";
        }
        if (left == Primitive.BOOL && right == Primitive.BOOL && operator.isBitwise()) {
            return "on bools, write `&&`, `||` or `!=`";
        }
        if (left instanceof Type.Parameter parameter && left.equals(right)) {
            return "give it a bound: `[" + parameter
                    + (operator.isOrdering() ? ": ordered]`" : ": numeric]`, which has `+ - * /`");
        }
        return left == Primitive.ANY || right == Primitive.ANY
                ? "test the type of an `any` with `is`, or cast it with `as`"
                : null;
    }

    private Node ordering(Expr.Binary binary) {
        Node left = operand(binary.left(), null);
        Operands operands = adapt(left, operand(binary.right(), rightHint(binary.right(), left, null)), null);
        Type type = Conversions.meet(operands.left.type(), operands.right.type());
        if (type == null || !Bounds.isOrdered(type)) {
            return mismatch(binary, operands);
        }
        return Folding.compare(
                binary.operator(), promote(operands.left, type), promote(operands.right, type), binary.span());
    }

    /** Checks what {@code left} is compared with. */
    Node comparand(Node left, Expr right) {
        boolean isNumber =
                left instanceof Node.Untyped || left.type().withoutNil().isNumber();
        return body.expressions.operand(right, isNumber ? rightHint(right, left, null) : left.type());
    }

    /** {@code left == right}, where neither side is the literal {@code nil}. */
    Node equal(Node left, Node right, Span at, Span span) {
        Operands operands = adapt(left, right, null);
        Node a = operands.left;
        Node b = operands.right;
        Type common = Conversions.meet(a.type().withoutNil(), b.type().withoutNil());
        if (common != null && common.kind() != Kind.REF) {
            return equalScalars(a, b, common, span);
        }
        if (related(a.type(), b.type())
                || related(original(a).type(), original(b).type())) {
            return Folding.compare(Operator.EQUAL, a, b, span);
        }
        return body.error(
                at,
                "cannot compare `" + a.type() + "` with `" + b.type() + "`",
                a.type().isInteger() && b.type().isInteger()
                        ? mismatchHint(Operator.EQUAL, operands)
                        : Hints.forMismatch(b.type(), a.type(), body.hierarchy));
    }

    private Node equalScalars(Node a, Node b, Type common, Span span) {
        if (!a.type().holdsNil() && !b.type().holdsNil()) {
            return Folding.compare(Operator.EQUAL, promote(a, common), promote(b, common), span);
        }
        var steps = new ArrayList<Node>();
        Node x = body.hold(a, steps);
        Node y = body.hold(b, steps);
        Node values = equalScalars(unwrap(x), unwrap(y), common, span);
        Node xIsNil = new Node.IsNil(x, span);
        Node yIsNil = new Node.IsNil(y, span);
        Node present = new Node.Logical(true, new Node.Not(yIsNil, span), values, span);
        return Body.after(steps, new Node.If(xIsNil, yIsNil, present, Primitive.BOOL, span));
    }

    static Node original(Node node) {
        return node instanceof Node.Narrowed narrowed ? original(narrowed.operand()) : node;
    }

    /** Whether one value could be of both types. */
    private boolean related(Type one, Type other) {
        Type a = one.withoutNil();
        Type b = other.withoutNil();
        if (body.hierarchy.isSubtype(a, b)
                || body.hierarchy.isSubtype(b, a)
                || a == Type.Special.NIL
                || b == Type.Special.NIL) {
            return true;
        }
        return a instanceof Type.Named
                && b instanceof Type.Named
                && (body.hierarchy.isInterface(a) || body.hierarchy.isInterface(b));
    }

    static Node unwrap(Node node) {
        return node.type() instanceof Type.Optional(Type base) ? new Node.Unwrap(node, base, node.span()) : node;
    }

    Node notNil(Expr.NotNil notNil, @Nullable Type hint) {
        Node operand = body.expressions.value(notNil.operand(), hint == Primitive.VOID ? null : hint);
        Type type = operand.type() == Type.Special.NIL
                ? Primitive.ANY
                : operand.type().withoutNil();
        return Body.failed(operand) || type == Type.Special.NEVER
                ? operand
                : new Node.Unwrap(operand, type, notNil.span());
    }

    private Node elvis(Expr.Binary binary, @Nullable Type hint) {
        Type wanted = hint == Primitive.VOID ? null : hint;
        var steps = new ArrayList<Node>();
        Node tested = body.expressions.value(binary.left(), wanted == null ? null : wanted.orNil());
        if (Body.failed(tested)) {
            return body.expressions.discard(List.of(binary.right()), tested);
        }
        Node left = body.hold(tested, steps);
        Flow.Mark start = body.flow.mark();
        body.conditions.narrowToPresent(tested);
        Flow.Delta present = body.flow.cut(start);
        Type base = left.type().withoutNil();
        Node right = body.expressions.infer(binary.right(), hint != null || base == Type.Special.NIL ? hint : base);
        body.flow.apply(body.flow.meet(present, body.flow.cut(start)));
        Branches.Joined joined = body.branches.join(
                List.of(unwrap(left), hint == Primitive.VOID ? right : body.expressions.requireValue(right)), hint);
        Node isNil = new Node.IsNil(left, binary.operatorSpan());
        return Body.after(
                steps,
                new Node.If(isNil, joined.nodes().getLast(), joined.nodes().getFirst(), joined.type(), binary.span()));
    }

    Node cast(Expr.As as) {
        Type type = body.types.resolve(as.type());
        Node operand = body.expressions.value(as.operand(), type instanceof Type.Builtin ? type : null);
        if (operand.type().isNumber() && type instanceof Primitive to && to.isNumber() && operand.type() != to) {
            body.checker.warning(
                    as.span(),
                    "this cast always fails, since `as` never converts a number",
                    "write `." + Conversions.methodName(to) + "`");
        }
        return new Node.Cast(operand, type, as.span());
    }
}
