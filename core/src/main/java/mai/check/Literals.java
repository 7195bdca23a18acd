package mai.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import mai.diagnostics.Span;
import mai.syntax.Expr;
import mai.syntax.Operator;
import mai.syntax.TokenKind;
import mai.typed.Node;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Gives number literals, and arithmetic on them alone, the type that their context asks for. */
final class Literals {
    private final Body body;

    Literals(Body body) {
        this.body = body;
    }

    /** An integer literal; {@code whole} is the literal itself, or the literal with its minus sign. */
    Node integer(Expr.IntLiteral literal, Expr whole) {
        var untyped = new Node.Untyped(whole, List.of(), false);
        return literal.suffix().isEmpty() ? untyped : settle(untyped, Primitive.named(literal.suffix()));
    }

    Node floating(Expr.FloatLiteral literal) {
        var untyped = new Node.Untyped(literal, List.of(), true);
        return literal.suffix().isEmpty() ? untyped : settle(untyped, Primitive.named(literal.suffix()));
    }

    /** The literals that give this node's value, if there is nothing else to it. */
    static Node.@Nullable Untyped untypedIn(Node node) {
        if (node instanceof Node.Block block && block.type().isNumber()) {
            return untypedIn(block.nodes().getLast());
        }
        return node instanceof Node.Untyped untyped ? untyped : null;
    }

    /** Whether the literals can become a value of this type, leaving their size aside. */
    static boolean adapts(Node.Untyped untyped, @Nullable Type wanted) {
        Type type = wanted == null ? Primitive.VOID : wanted.withoutNil();
        return type.isFloat() || (!untyped.isFloat() && Bounds.isNumeric(type));
    }

    /** Gives waiting literals the wanted type if they can take it, and else their default one. */
    Node settle(Node node, @Nullable Type wanted) {
        Node.Untyped untyped = untypedIn(node);
        if (untyped == null) {
            return node;
        }
        if (node instanceof Node.Block block) {
            var nodes = new ArrayList<>(block.nodes());
            nodes.add(settle(nodes.removeLast(), wanted));
            return new Node.Block(nodes, nodes.getLast().type(), block.span());
        }
        Type type = wanted != null && adapts(untyped, wanted) ? wanted.withoutNil() : untyped.type();
        if (type instanceof Primitive primitive) {
            return new Evaluation(primitive, null).of(untyped);
        }
        Node value = new Evaluation(Primitive.INT, null).of(untyped);
        if (value instanceof Node.Constant constant && constant.value() instanceof Long n && (n == 0 || n == 1)) {
            return Node.integer(n, type, node.span());
        }
        return body.error(node.span(), "only the literals 0 and 1 can be a `" + type + "`");
    }

    private final class Evaluation {
        private final Primitive type;
        /** Inside a constant, messages point at its use, since that is what chose the type. */
        private @Nullable Span use;
        /** Constants may be built from each other, each used many times. */
        private final IdentityHashMap<Node.Untyped, Node> constants = new IdentityHashMap<>(2);

        private boolean truncated;
        private boolean wrapped;

        Evaluation(Primitive type, @Nullable Span use) {
            this.type = type;
            this.use = use;
        }

        Node of(Node.Untyped node) {
            if (type.isFloat() && !node.isFloat() && !isPlain(node)) {
                return integerAsFloat(node);
            }
            return switch (node.source()) {
                case Expr.IntLiteral literal -> integer(literal.value(), literal.decimal(), node.span());
                case Expr.FloatLiteral literal -> real(literal.digits(), node.span());
                case Expr.Unary(var _, Expr.IntLiteral literal, var _)
                when node.operands().isEmpty() -> integer(literal.value().negate(), true, node.span());
                case Expr.Unary unary -> unary(unary.operator(), node);
                case Expr.Binary binary -> binary(binary.operator(), node);
                default -> constant(node);
            };
        }

        private static boolean isPlain(Node.Untyped node) {
            boolean onlyPasses = !(node.source() instanceof Expr.Binary)
                    && !(node.source() instanceof Expr.Unary unary && unary.operator() == TokenKind.TILDE);
            return node.operands().isEmpty()
                    || (onlyPasses && isPlain(node.operands().getFirst()));
        }

        private Node constant(Node.Untyped reference) {
            Node.Untyped definition = reference.operands().getFirst();
            Node value = constants.get(definition);
            if (value == null) {
                Span outer = use;
                use = at(reference.span());
                value = of(definition);
                use = outer;
                constants.put(definition, value);
            }
            if (value instanceof Node.Constant known) {
                return new Node.Constant(known.value(), type, reference.span());
            }
            return Body.failed(value)
                    ? value
                    : body.error(
                            at(reference.span()), "this constant cannot be computed, since its arithmetic would throw");
        }

        private Span at(Span span) {
            return use != null ? use : span;
        }

        private Node integerAsFloat(Node.Untyped node) {
            var asInteger = new Evaluation(Primitive.INT, use);
            Node value = asInteger.of(node);
            if (asInteger.truncated) {
                body.checker.warning(
                        at(node.span()),
                        "this divides integers, so the fraction is lost before it becomes an `" + type + "`",
                        "make one operand a float, as in `1.0 / 2`");
            }
            return Folding.convert(value, type, node.span());
        }

        private Node unary(TokenKind operator, Node.Untyped node) {
            Node operand = of(node.operands().getFirst());
            Node result = Folding.unary(operator, operand, node.span());
            if (type.isInteger() && result instanceof Node.Constant && operator == TokenKind.MINUS) {
                warnIfWrapped(exact(operand).negate(), result);
            }
            return result;
        }

        private Node binary(Operator operator, Node.Untyped node) {
            Node left = of(node.operands().getFirst());
            Evaluation forRight =
                    operator.isShift() && type != Primitive.INT ? new Evaluation(Primitive.INT, use) : this;
            Node right = forRight.of(node.operands().getLast());
            Node result = Folding.arithmetic(operator, left, right, node.span());
            if (type.isInteger() && result instanceof Node.Constant && !operator.isBitwise()) {
                BigInteger a = exact(left);
                BigInteger b = exact(right);
                truncated |= operator == Operator.DIVIDE && a.remainder(b).signum() != 0;
                warnIfWrapped(Folding.exact(operator, a, b), result);
            }
            return result;
        }

        private void warnIfWrapped(BigInteger unwrapped, Node result) {
            if (!wrapped && !unwrapped.equals(exact(result))) {
                wrapped = true;
                body.checker.warning(
                        at(result.span()),
                        "this arithmetic wraps around in `" + type + "`, giving " + exact(result),
                        null);
            }
        }

        private static BigInteger exact(Node constant) {
            long bits = (Long) Objects.requireNonNull(((Node.Constant) constant).value());
            BigInteger value = BigInteger.valueOf(bits);
            return constant.type() == Primitive.UINT && bits < 0 ? value.add(BigInteger.ONE.shiftLeft(64)) : value;
        }

        private Node integer(BigInteger value, boolean decimal, Span span) {
            if (type.isFloat()) {
                return real(value.toString(), span);
            }
            boolean fits = value.signum() < 0
                    ? type.isSigned() && value.bitLength() < type.bits
                    : value.bitLength() <= type.bits - (type.isSigned() && decimal ? 1 : 0);
            if (fits) {
                return Node.integer(type.wrap(value.longValue()), type, span);
            }
            BigInteger count = BigInteger.ONE.shiftLeft(type.bits);
            BigInteger least = type.isSigned() ? count.shiftRight(1).negate() : BigInteger.ZERO;
            return body.error(
                    at(span),
                    (value.bitLength() > 128 ? "this number" : value.toString()) + " does not fit in `" + type + "`",
                    "`" + type + "` holds " + least + " to " + least.add(count).subtract(BigInteger.ONE));
        }

        private Node real(String digits, Span span) {
            double value = type == Primitive.F32 ? Float.parseFloat(digits) : Double.parseDouble(digits);
            if (Double.isInfinite(value)) {
                return body.error(
                        at(span),
                        "this number does not fit in `" + type + "`",
                        type == Primitive.F32 ? "the suffix `d` makes it an `f64`" : null);
            }
            return new Node.Constant(value, type, span);
        }
    }
}
