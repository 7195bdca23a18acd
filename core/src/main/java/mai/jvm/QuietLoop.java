package mai.jvm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import mai.bytecode.Steps;
import mai.types.Type;

/**
 * An innermost loop whose only steps are its own passes. Metered code runs it in strips, each as long as the coroutine's fuel
 * lasts, and pays for a strip when it ends. So the loop holds no store and no call of the meter's, which would keep HotSpot from
 * hoisting loads and vectorising.
 *
 * @param end the statement after the last jump back
 */
record QuietLoop(int top, int end) {
    /** The code around a strip, and that for each way out of it. */
    private static final int OVERHEAD = 60;

    private static final int EXIT = 12;

    /** The loops among these statements, by their tops, as far as their code fits in {@code room} bytes. */
    static Map<Integer, QuietLoop> find(Plan plan, Steps steps, int start, int end, int room) {
        var candidates = new ArrayList<QuietLoop>();
        int lastBack = start - 1;
        for (int back = start; back < end; back++) {
            int top = plan.targetOf(back);
            if (top == Plan.NONE || top > back) {
                continue;
            }
            if (top > lastBack) {
                candidates.add(new QuietLoop(top, back + 1));
            } else if (!candidates.isEmpty() && candidates.getLast().equals(new QuietLoop(top, lastBack + 1))) {
                candidates.set(candidates.size() - 1, new QuietLoop(top, back + 1));
            }
            lastBack = back;
        }
        var loops = new HashMap<Integer, QuietLoop>();
        int left = room;
        for (QuietLoop loop : candidates) {
            int weight = loop.weight(plan);
            if (weight <= left && loop.end < end && loop.isQuiet(plan, steps)) {
                loops.put(loop.top, loop);
                left -= weight;
            }
        }
        return loops;
    }

    boolean holds(int statement) {
        return statement >= top && statement < end;
    }

    int weight(Plan plan) {
        int weight = OVERHEAD;
        for (int i = top; i < end; i++) {
            boolean leaves = plan.targetOf(i) == Plan.NONE
                    ? !plan.statements.get(i).operation().fallsThrough()
                    : !holds(plan.targetOf(i));
            weight += leaves ? EXIT : 0;
        }
        return weight;
    }

    /** Also, it must be entered only at its top, and have one handler throughout. */
    private boolean isQuiet(Plan plan, Steps steps) {
        int waysFromOutside = -plan.waysInto(top);
        for (int i = top; i < end; i++) {
            if (plan.handlerOf(i) != plan.handlerOf(top) || takesSteps(plan.statements.get(i), plan, steps)) {
                return false;
            }
            waysFromOutside += plan.waysInto(i) - (plan.targetOf(i) != top && holds(plan.targetOf(i)) ? 1 : 0);
        }
        return waysFromOutside == 0;
    }

    private static boolean takesSteps(Tree tree, Plan plan, Steps steps) {
        boolean found = switch (tree.operation()) {
            case CALL -> !steps.isFree(tree.instruction().a());
            case CALL_METHOD ->
                !steps.isFreeMethod(plan.methodAt(tree.instruction().a()).name());
            case CALL_CLOSURE ->
                !steps.isFreeClosure((Type.Function) tree.operand(0).type());
            case YIELD -> true;
            default -> false;
        };
        for (int i = 0; i < tree.operands().size() && !found; i++) {
            found = takesSteps(tree.operand(i), plan, steps);
        }
        return found;
    }
}
