package mai.check;

import java.util.List;
import java.util.Locale;
import mai.diagnostics.Span;
import mai.typed.Node;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The conversions that assignments, arguments and results make without being asked. */
final class Conversions {
    private final Body body;

    Conversions(Body body) {
        this.body = body;
    }

    static String methodName(Primitive type) {
        return switch (type) {
            case INT -> "toInt";
            case UINT -> "toUInt";
            case CHAR -> "toChar";
            default -> "to" + type.toString().toUpperCase(Locale.ROOT);
        };
    }

    /** The type that a member such as {@code toU8} converts to. */
    static @Nullable Primitive targetOf(String member) {
        return switch (member) {
            case "toInt", "toI64" -> Primitive.INT;
            case "toUInt", "toU64" -> Primitive.UINT;
            case "toChar" -> Primitive.CHAR;
            case "toI8", "toI16", "toI32", "toU8", "toU16", "toU32", "toF32", "toF64" ->
                Primitive.named(member.substring(2).toLowerCase(Locale.ROOT));
            default -> null;
        };
    }

    Node coerce(Node node, Type type) {
        Node settled = body.literals.settle(node, type);
        Node converted = attempt(settled, type);
        if (converted != null) {
            return converted;
        }
        if (settled.type() == Primitive.VOID) {
            return body.expressions.requireValue(settled);
        }
        Node culprit = blame(settled, type);
        Type found = culprit.type();
        boolean lookAlike = found.toString().equals(type.toString());
        return body.error(
                culprit.span(),
                "expected `" + (lookAlike ? type.qualified() : type) + "`, found `"
                        + (lookAlike ? found.qualified() : found) + "`",
                found instanceof Type.Optional && body.hierarchy.isSubtype(found.withoutNil(), type)
                        ? body.members.nilHint(culprit, "give a default with `?:`, or insist with `!!`")
                        : Hints.forMismatch(found, type, body.hierarchy));
    }

    /** Whether {@link #coerce} would take the node. */
    boolean fits(Node node, Type type) {
        Node.Untyped untyped = Literals.untypedIn(node);
        return (untyped != null && Literals.adapts(untyped, type)) || attempt(node, type) != null;
    }

    private @Nullable Node attempt(Node node, Type type) {
        Type found = node.type();
        if (found.equals(type)
                || found == Type.Special.NEVER
                || found == Type.Special.ERROR
                || type == Type.Special.ERROR) {
            return node;
        }
        if (body.hierarchy.isSubtype(found, type)) {
            return new Node.Widen(node, type, node.span());
        }
        if (found instanceof Primitive from
                && type.withoutNil() instanceof Primitive to
                && (to.holds(from) || (to == Primitive.U8 && isAscii(node)))) {
            return attempt(Folding.convert(node, to, node.span()), type);
        }
        return node instanceof Node.Narrowed narrowed ? attempt(narrowed.operand(), type) : null;
    }

    static boolean isAscii(Node node) {
        return node.type() == Primitive.CHAR && Folding.valueOf(node) instanceof Long c && c < 128;
    }

    /** When branches met in a type that does not fit, the branch that is at fault. */
    private Node blame(Node node, Type type) {
        if (node instanceof Node.Widen widen) {
            return blame(widen.operand(), type);
        }
        List<Node> parts = switch (node) {
            case Node.If choice -> List.of(choice.then(), choice.otherwise());
            case Node.Block block -> List.of(block.nodes().getLast());

            default -> List.of();
        };
        for (Node part : parts) {
            Node culprit = blame(part, type);
            if (!fits(culprit, type)) {
                return culprit;
            }
        }
        return node;
    }

    /** The type in which two numbers meet, or null if neither holds the other. */
    static @Nullable Type meet(Type a, Type b) {
        if (!(a instanceof Primitive x && b instanceof Primitive y && a.isNumber() && b.isNumber())) {
            return a.equals(b) ? a : null;
        }
        if (x.isFloat() != y.isFloat()) {
            return x.isFloat() ? x : y;
        }
        return x.holds(y) ? x : y.holds(x) ? y : null;
    }

    /** An index or a count of any integer type, as an {@code int}. A huge {@code uint} turns negative. */
    Node asInt(Node operand, String what) {
        Node node = body.literals.settle(operand, Primitive.INT);
        if (node.type().isInteger()) {
            return Folding.convert(node, Primitive.INT, node.span());
        }
        if (node.type() == Type.Special.NEVER || Body.failed(node)) {
            return node;
        }
        return body.error(
                node.span(),
                what + " must be an integer, found `" + node.type() + "`",
                Hints.forMismatch(node.type(), Primitive.INT, body.hierarchy));
    }

    /** The value of a variable that has no initialiser, if its type has one. */
    static @Nullable Node zero(Type type, Span span) {
        if (type.holdsNil() || type == Type.Special.ERROR) {
            return new Node.Constant(null, type, span);
        }
        if (type instanceof Type.Builtin builtin) {
            return CollectionForms.isCollection(builtin) ? new Node.NewBuiltin(List.of(), builtin, span) : null;
        }
        if (type.isInteger() || type == Primitive.CHAR) {
            return Node.integer(0, type, span);
        }
        Object value = type.isFloat()
                ? (Object) 0.0
                : type == Primitive.BOOL ? (Object) false : type == Primitive.STRING ? "" : null;
        return value == null ? null : new Node.Constant(value, type, span);
    }
}
