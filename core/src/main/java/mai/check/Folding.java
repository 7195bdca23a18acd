package mai.check;

import java.math.BigInteger;
import java.util.Arrays;
import mai.diagnostics.Span;
import mai.syntax.Operator;
import mai.syntax.TokenKind;
import mai.typed.Node;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Builds operations, and computes those on constants. One that would throw is left for run time. */
final class Folding {
    /** Constants built from constants can double in length at each step. */
    private static final int MAX_STRING = 1 << 20;

    private Folding() {}

    static @Nullable Object valueOf(Node node) {
        return node instanceof Node.Constant constant ? constant.value() : null;
    }

    static Node unary(TokenKind operator, Node operand, Span span) {
        Type type = operand.type();
        boolean negates = operator == TokenKind.MINUS;
        if (operator == TokenKind.PLUS || Body.failed(operand)) {
            return operand;
        }
        if (valueOf(operand) instanceof Long n && type instanceof Primitive primitive) {
            return Node.integer(primitive.wrap(negates ? -n : ~n), type, span);
        }
        if (valueOf(operand) instanceof Double x) {
            return new Node.Constant(-x, type, span);
        }
        return negates ? new Node.Negate(operand, type, span) : new Node.Complement(operand, type, span);
    }

    static Node not(Node operand, Span span) {
        return valueOf(operand) instanceof Boolean b
                ? new Node.Constant(!b, Primitive.BOOL, span)
                : new Node.Not(operand, span);
    }

    static Node logical(boolean isAnd, Node left, Node right, Span span) {
        if (valueOf(left) instanceof Boolean a && valueOf(right) instanceof Boolean b) {
            return new Node.Constant(isAnd ? a && b : a || b, Primitive.BOOL, span);
        }
        return new Node.Logical(isAnd, left, right, span);
    }

    static Node arithmetic(Operator operator, Node left, Node right, Span span) {
        Type type = left.type();
        if (Body.failed(left) || Body.failed(right)) {
            return new Node.Invalid(span);
        }
        if (valueOf(left) instanceof Long a
                && valueOf(right) instanceof Long b
                && type instanceof Primitive primitive) {
            boolean throwsError = operator.isShift()
                    ? b < 0
                    : b == 0 && (operator == Operator.DIVIDE || operator == Operator.REMAINDER);
            if (!throwsError) {
                return Node.integer(primitive.wrap(integers(operator, a, b, primitive.isSigned())), type, span);
            }
        } else if (valueOf(left) instanceof Double a && valueOf(right) instanceof Double b) {
            // A double has enough bits that rounding its result again gives exactly the f32 result.
            return real(floats(operator, a, b), type, span);
        } else if (valueOf(left) instanceof String a
                && valueOf(right) instanceof String b
                && a.length() + b.length() < MAX_STRING) {
            return new Node.Constant(a + b, type, span);
        }
        return new Node.Arithmetic(operator, left, right, type, span);
    }

    /** A template of constant strings, integers and bools. */
    static Node concat(Node.Concat template) {
        var text = new StringBuilder();
        for (Node part : template.parts()) {
            Object value = valueOf(part);
            if (value == null || value instanceof Double || text.length() > MAX_STRING) {
                return template;
            }
            if (value instanceof Long n && (part.type() == Primitive.CHAR || part.type() == Primitive.UINT)) {
                value = part.type() == Primitive.CHAR ? Character.toString(n.intValue()) : Long.toUnsignedString(n);
            }
            text.append(value);
        }
        return new Node.Constant(text.toString(), Primitive.STRING, template.span());
    }

    private static Node real(double value, Type type, Span span) {
        return new Node.Constant(type == Primitive.F32 ? (double) (float) value : value, type, span);
    }

    private static long integers(Operator operator, long a, long b, boolean signed) {
        return switch (operator) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> signed ? a / b : Long.divideUnsigned(a, b);
            case REMAINDER -> signed ? a % b : Long.remainderUnsigned(a, b);
            case BIT_AND -> a & b;
            case BIT_OR -> a | b;
            case BIT_XOR -> a ^ b;
            case SHIFT_LEFT -> b > 63 ? 0 : a << b;
            case SHIFT_RIGHT -> signed ? a >> Math.min(b, 63) : b > 63 ? 0 : a >>> b;
            default -> throw new IllegalArgumentException(operator.name());
        };
    }

    private static double floats(Operator operator, double a, double b) {
        return switch (operator) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            default -> throw new IllegalArgumentException(operator.name());
        };
    }

    /** The result without wrapping, to tell whether it wraps. */
    static BigInteger exact(Operator operator, BigInteger a, BigInteger b) {
        return switch (operator) {
            case ADD -> a.add(b);
            case SUBTRACT -> a.subtract(b);
            case MULTIPLY -> a.multiply(b);
            case DIVIDE -> a.divide(b);
            case REMAINDER -> a.remainder(b);
            case SHIFT_LEFT -> a.shiftLeft(b.min(BigInteger.valueOf(128)).intValue());
            case SHIFT_RIGHT -> a.shiftRight(b.min(BigInteger.valueOf(128)).intValue());
            default -> throw new IllegalArgumentException(operator.name());
        };
    }

    static Node compare(Operator operator, Node left, Node right, Span span) {
        Object a = valueOf(left);
        Object b = valueOf(right);
        int order;
        if (a instanceof Long x && b instanceof Long y) {
            order = left.type() == Primitive.UINT ? Long.compareUnsigned(x, y) : Long.compare(x, y);
        } else if (a instanceof Double x && b instanceof Double y && !x.isNaN() && !y.isNaN()) {
            order = x < y ? -1 : x > y ? 1 : 0;
        } else if (a instanceof String x && b instanceof String y) {
            order = Arrays.compare(x.codePoints().toArray(), y.codePoints().toArray());
        } else if (a instanceof Boolean x && b instanceof Boolean y) {
            order = x.compareTo(y);
        } else {
            return new Node.Compare(operator, left, right, span);
        }
        boolean holds = switch (operator) {
            case EQUAL -> order == 0;
            case NOT_EQUAL -> order != 0;
            case LESS -> order < 0;
            case LESS_EQUAL -> order <= 0;
            case GREATER -> order > 0;
            default -> order >= 0;
        };
        return new Node.Constant(holds, Primitive.BOOL, span);
    }

    static Node convert(Node operand, Primitive to, Span span) {
        if (operand.type() == to || Body.failed(operand)) {
            return operand;
        }
        if (valueOf(operand) instanceof Long n && operand.type() instanceof Primitive from) {
            if (to.isInteger()) {
                boolean dropsSign = from.isSigned() && to.isUnsigned() && to.bits > from.bits;
                return Node.integer(to.wrap(dropsSign ? n & ((1L << from.bits) - 1) : n), to, span);
            }
            if (to.isFloat() && (from != Primitive.UINT || n >= 0)) {
                return new Node.Constant(to == Primitive.F32 ? (double) n.floatValue() : n.doubleValue(), to, span);
            }
            if (to == Primitive.CHAR && n >= 0 && n < Character.MIN_SURROGATE) {
                return Node.integer(n, to, span);
            }
        } else if (valueOf(operand) instanceof Double x && (to.isFloat() || to == Primitive.INT)) {
            return to.isFloat() ? real(x, to, span) : Node.integer(x.longValue(), to, span);
        }
        return new Node.Convert(operand, to, span);
    }
}
