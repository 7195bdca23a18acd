package mai.lower;

import java.util.List;
import mai.typed.Global;
import mai.typed.Local;
import mai.typed.Node;
import org.jspecify.annotations.Nullable;

/** Cheap, cautious answers about what evaluating a node may do. A large node gets the cautious one unseen. */
final class Effects {
    private static final int BUDGET = 64;

    private Effects() {}

    /** Whether it neither jumps nor assigns a variable that lives in a slot. */
    static boolean isStraight(Node node) {
        return spend(node, BUDGET, true) >= 0;
    }

    /** Whether evaluating the node cannot assign the variable or field that {@code place} reads. */
    static boolean isInert(Node node, Node place) {
        boolean onlyWeCanAssign = place instanceof Node.Read read
                && (read.variable() instanceof Local local ? !local.captured : !((Global) read.variable()).escapes);
        return spend(node, BUDGET, onlyWeCanAssign) >= 0;
    }

    static boolean readsVar(Node node) {
        return node instanceof Node.Widen widen
                ? readsVar(widen.operand())
                : node instanceof Node.Read read && read.variable().mutable;
    }

    /** What is left of the budget, which is negative if the node may do more than compute. */
    private static int spend(Node node, int budget, boolean mayCall) {
        List<Node> operands = operands(node, mayCall);
        if (operands == null) {
            return -1;
        }
        int left = budget - 1;
        for (int i = 0; i < operands.size() && left >= 0; i++) {
            left = spend(operands.get(i), left, mayCall);
        }
        return left;
    }

    private static @Nullable List<Node> operands(Node node, boolean mayCall) {
        return switch (node) {
            case Node.Read read -> read.variable() instanceof Global global && global.mayBeUnset ? null : List.of();
            case Node.Constant _, Node.Closure _ -> List.of();
            case Node.Arithmetic n -> List.of(n.left(), n.right());
            case Node.GetField n -> List.of(n.target());
            case Node.GetElement n -> List.of(n.array(), n.index());
            case Node.Call n -> mayCall ? n.arguments() : null;
            case Node.Widen n -> List.of(n.operand());
            case Node.Convert n -> List.of(n.operand());
            case Node.Length n -> List.of(n.array());
            case Node.Negate n -> List.of(n.operand());
            case Node.Complement n -> List.of(n.operand());
            case Node.Narrowed n -> List.of(n.operand());
            case Node.Unwrap n -> List.of(n.operand());
            case Node.Cast n -> List.of(n.operand());
            case Node.Compare n -> mayCall ? List.of(n.left(), n.right()) : null;
            case Node.CallMethod n -> mayCall ? n.arguments() : null;
            case Node.CallValue n -> mayCall ? n.arguments() : null;
            case Node.New n -> mayCall ? n.arguments() : null;
            case Node.NewBuiltin n -> mayCall ? n.items() : null;
            case Node.Concat n -> mayCall ? n.parts() : null;
            default -> null;
        };
    }
}
