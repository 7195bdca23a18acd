package mai.vo.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mai.vo.code.Field;
import mai.vo.code.Instruction;
import org.jspecify.annotations.Nullable;

/**
 * One goroutine. Its frames lie end to end on one array, and the word below each frame links it to its caller:
 *
 * <pre>| size of the caller's frame:16 | the caller's slot for the results:16 | return address:32 |</pre>
 *
 * No instruction can reach a link, since every slot number is checked against the size of its frame. A call whose
 * results nobody wants is made from a small frame of the machine's own, which takes them.
 */
final class Fiber {
    static final int NO_SLOT = -1;
    private static final int MAX_STACK = 1 << 22;
    /** What the budget is charged, in slots, for a fiber and for a deferred call or an iterator. */
    private static final int FIBER_COST = 32;

    private static final int RECORD_COST = 12;

    enum Status {
        RUNNING,
        SUSPENDED,
        DEAD
    }

    final long id;
    long[] stack = {};
    /** The first slot of the running frame. */
    int bp;
    /** The address of the next instruction; the one before it is the one that runs or waits. */
    int pc = Image.EXIT;

    Status status = Status.SUSPENDED;
    /** A panic to start when the fiber next runs. */
    @Nullable
    Fault fault;

    List<Waiter> waiters = List.of();
    int chosenSlot = NO_SLOT;
    String waitReason = "";
    final List<Unwinder.Deferred> defers = new ArrayList<>();
    final List<Iteration> iterations = new ArrayList<>();
    Unwinder.@Nullable Exit exit;

    private final StackBudget budget;

    Fiber(long id, StackBudget budget) {
        this.id = id;
        this.budget = budget;
        budget.charge(FIBER_COST);
    }

    static int returnAddress(long link) {
        return (int) link;
    }

    static int resultSlot(long link) {
        return (char) (link >>> 32);
    }

    static int callerBase(int bp, long link) {
        return bp - 1 - (int) (link >>> 48);
    }

    /** Where on the stack an optional slot operand is, or {@link #NO_SLOT}. */
    int optionalSlot(Instruction instruction, Field field) {
        int slot = instruction.get(field);
        return slot == field.max() ? NO_SLOT : bp + slot;
    }

    /** Pushes a zeroed frame above the running one. It may replace {@link #stack}. */
    void push(int callerSize, int resultSlot, int size, int entry) {
        int base = bp + callerSize + 1;
        if (base + size > stack.length) {
            grow(base + size);
        }
        stack[base - 1] = (long) callerSize << 48 | (long) resultSlot << 32 | pc;
        Arrays.fill(stack, base, base + size, 0);
        bp = base;
        pc = entry;
    }

    /** Calls from one of the machine's own frames, which has room for the results. */
    void pushDetached(Routine callee, long[] arguments, int first) {
        push(callee.function().retSlots(), 0, callee.frameSize(), callee.entry());
        copy(arguments, first, bp, callee.function().paramSlots());
    }

    /** Copies onto the stack. With no slots to copy, {@code first} may be anything. */
    void copy(long[] from, int first, int to, int count) {
        for (int i = 0; i < count; i++) {
            stack[to + i] = from[first + i];
        }
    }

    /** Leaves the running frame, and hands the caller its results. */
    void pop(long[] results, int first, int count) {
        endIterations(bp);
        long link = stack[bp - 1];
        bp = callerBase(bp, link);
        pc = returnAddress(link);
        copy(results, first, bp + resultSlot(link), count);
    }

    private void grow(int needed) {
        if (needed > MAX_STACK) {
            throw new Fault("stack overflow");
        }
        int length = Math.min(MAX_STACK, Math.max(needed, 2 * stack.length));
        budget.charge((long) length - stack.length);
        stack = Arrays.copyOf(stack, length);
    }

    void pushDefer(Unwinder.Deferred call) {
        budget.charge(RECORD_COST);
        defers.add(call);
    }

    Unwinder.Deferred popDefer() {
        budget.charge(-RECORD_COST);
        return defers.removeLast();
    }

    void beginIteration(Iteration iteration) {
        budget.charge(RECORD_COST);
        iterations.add(iteration);
    }

    Iteration iteration() {
        if (iterations.isEmpty() || iterations.getLast().frame != bp) {
            throw new Fault("this function has no open iterator");
        }
        return iterations.getLast();
    }

    void endIteration() {
        iteration();
        budget.charge(-RECORD_COST);
        iterations.removeLast();
    }

    /** Ends the iterations of the frames from {@code base} up. */
    void endIterations(int base) {
        while (!iterations.isEmpty() && iterations.getLast().frame >= base) {
            budget.charge(-RECORD_COST);
            iterations.removeLast();
        }
    }

    void die() {
        status = Status.DEAD;
        budget.charge(-(long) FIBER_COST - stack.length);
    }
}
