package mai.interpreter;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shortens loops: the jump back to a test becomes that test, and then takes in the increment before it. */
final class Loops {
    /** The opcode of a step that has been folded into the next, and takes no room. */
    static final int REMOVED = -1;

    private Loops() {}

    static void shorten(List<Step> steps) {
        boolean[] isTarget = new boolean[steps.size() + 1];
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            Step rotated = step.op == Op.JUMP && step.target < i ? rotate(steps.get(step.target), step, i) : null;
            if (rotated != null) {
                steps.set(i, rotated);
            }
            if (step.target != Step.NONE) {
                isTarget[steps.get(i).target] = true;
            }
        }
        for (int i = 1; i < steps.size(); i++) {
            if (!isTarget[i]) {
                absorb(steps.get(i - 1), steps.get(i));
            }
        }
    }

    /** Folds an addition to a register into the test of that register that follows it. */
    private static void absorb(Step add, Step test) {
        if (test.op != Op.IF_LESS && test.op != Op.IF_LESS_SMALL) {
            return;
        }
        int counter = test.sources[0];
        if (add.op == Op.ADD_SMALL && add.immediates[0] == 1 && updates(add, counter)) {
            test.op = test.op == Op.IF_LESS ? Op.LOOP : Op.LOOP_SMALL;
            add.op = REMOVED;
        } else if (add.op == Op.ADD && test.op == Op.IF_LESS && updates(add, counter)) {
            test.op = Op.LOOP_BY;
            test.sources = new int[] {counter, test.sources[1], add.sources[1]};
            add.op = REMOVED;
        }
    }

    private static boolean updates(Step step, int register) {
        return step.sources[0] == register && step.destination == register;
    }

    /** The opposite of the test at a loop's head, if that leaves the loop for the step after the jump. */
    private static @Nullable Step rotate(Step test, Step jump, int index) {
        int opposite = switch (test.op) {
            case Op.IF_EQUAL -> Op.IF_NOT_EQUAL;
            case Op.IF_NOT_EQUAL -> Op.IF_EQUAL;
            case Op.IF_LESS -> Op.IF_LESS_EQUAL;
            case Op.IF_LESS_EQUAL -> Op.IF_LESS;
            case Op.IF_EQUAL_SMALL -> Op.IF_NOT_EQUAL_SMALL;
            case Op.IF_NOT_EQUAL_SMALL -> Op.IF_EQUAL_SMALL;
            case Op.IF_LESS_SMALL -> Op.IF_NOT_LESS_SMALL;
            case Op.IF_NOT_LESS_SMALL -> Op.IF_LESS_SMALL;
            case Op.IF_NIL -> Op.IF_NOT_NIL;
            case Op.IF_NOT_NIL -> Op.IF_NIL;
            default -> REMOVED;
        };
        if (opposite == REMOVED || test.target != index + 1) {
            return null;
        }
        boolean swaps = opposite == Op.IF_LESS || opposite == Op.IF_LESS_EQUAL;
        var step = new Step(
                opposite, jump.origin, swaps ? new int[] {test.sources[1], test.sources[0]} : test.sources.clone());
        step.immediates = test.immediates;
        step.target = jump.target + 1;
        return step;
    }
}
