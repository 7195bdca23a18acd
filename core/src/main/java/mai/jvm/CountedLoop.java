package mai.jvm;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import org.jspecify.annotations.Nullable;

/**
 * A loop that counts a 64-bit slot up by one to a limit, and indexes arrays. HotSpot removes range checks and vectorises far
 * better with a 32-bit counter, so such a loop is written twice: with one, and as it stands for bounds that do not fit.
 *
 * @param top the statement that tests the counter
 * @param end the statement after the jump back
 * @param limit gives the same value on every pass
 */
record CountedLoop(int top, int end, int counter, Tree limit, int weight) {
    /** The code that picks a copy and keeps the second counter. */
    private static final int OVERHEAD = 40;

    private static final int MAX_WEIGHT = 900;

    /** The loops among these statements, by their tops, as far as the copies fit in {@code room} bytes. */
    static Map<Integer, CountedLoop> find(Plan plan, int start, int end, int room) {
        var loops = new HashMap<Integer, CountedLoop>();
        int left = room;
        for (int back = start + 2; back < end; back++) {
            int top = plan.targetOf(back);
            CountedLoop loop = top >= start && top < back - 1 ? match(plan, top, back) : null;
            if (loop != null && loop.weight <= left && loop.isEnteredOnlyAtTop(plan)) {
                loops.put(top, loop);
                left -= loop.weight;
            }
        }
        return loops;
    }

    private static @Nullable CountedLoop match(Plan plan, int top, int back) {
        Tree test = plan.statements.get(top);
        Tree advance = plan.statements.get(back - 1);
        if (test.operation() != Operation.GOTO_IF_FALSE
                || test.operand(0).instruction().opcode() != Opcode.TEST_LESS_THAN64
                || plan.statements.get(back).operation() != Operation.GOTO
                || plan.targetOf(top) != back + 1
                || advance.operation() != Operation.STORE) {
            return null;
        }
        int counter = advance.instruction().a();
        Tree sum = advance.operand(0);
        Tree limit = test.operand(0).operand(1);
        if (!reads(test.operand(0).operand(0), counter)
                || sum.operation() != Operation.ADD
                || !reads(sum.operand(0), counter)
                || sum.operand(1).operation() != Operation.SMALL
                || sum.operand(1).instruction().a() != 1) {
            return null;
        }
        var written = new HashSet<Integer>();
        int weight = OVERHEAD;
        boolean indexes = false;
        for (int i = top; i < back - 1 && weight <= MAX_WEIGHT; i++) {
            Tree statement = plan.statements.get(i);
            SplitFunction.collectSlots(statement, new HashSet<>(), written);
            weight += plan.handlerOf(i) == plan.handlerOf(back) ? statement.weight() : MAX_WEIGHT;
            indexes |= indexes(statement);
        }
        boolean isFixed = limit.operation() == Operation.SMALL
                || (limit.operation() == Operation.LOAD
                        && !written.contains(limit.instruction().a())
                        && !reads(limit, counter));
        return indexes && isFixed && weight <= MAX_WEIGHT && !written.contains(counter)
                ? new CountedLoop(top, back + 1, counter, limit, weight)
                : null;
    }

    private static boolean reads(Tree tree, int slot) {
        return tree.operation() == Operation.LOAD && tree.instruction().a() == slot;
    }

    private static boolean indexes(Tree tree) {
        boolean found = tree.operation() == Operation.LOAD_ELEMENT || tree.operation() == Operation.STORE_ELEMENT;
        for (int i = 0; i < tree.operands().size() && !found; i++) {
            found = indexes(tree.operand(i));
        }
        return found;
    }

    /** Also, the jump back must be reached only through the step before it. */
    private boolean isEnteredOnlyAtTop(Plan plan) {
        int inner = 0;
        int all = 0;
        for (int i = top + 1; i < end; i++) {
            inner += plan.targetOf(i) > top && plan.targetOf(i) < end - 1 ? 1 : 0;
            all += plan.waysInto(i);
        }
        return inner == all;
    }
}
