package mai.interpreter;

import java.util.Arrays;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the control stack, and the way to the registers that the value stack has at its depth. An entry stays when
 * its call returns, and serves the next call at that depth.
 *
 * <p>Each depth has arrays of its own so that an operand is an index as it stands. Adding a frame pointer to every
 * operand would cost the dispatch loop more processor registers than HotSpot has left.
 */
final class Call {
    /** In a call instruction, each argument is one of these units and then a register. */
    static final int END = 0;

    static final int NUMBER = 1;
    static final int REFERENCE = 2;
    /** An argument of either kind, with the high half of its register added to this. */
    static final int FAR = 3;

    /** With this the dispatch loop has one value less to keep in a processor register. */
    final CallStack stack;

    final Call caller;
    final int depth;
    /** The registers of all its callers, when it was made. */
    final long registersBelow;

    long[] numbers = {};

    @Nullable
    Object[] refs = {};

    @Nullable
    Call callee;
    /** The position after the instruction that made the call. */
    int returnPc;

    /** The bottom of a stack, which is its own caller. */
    Call(CallStack stack) {
        this.stack = stack;
        this.caller = this;
        this.depth = 0;
        this.registersBelow = 0;
    }

    Call(Call caller) {
        this.stack = caller.stack;
        this.caller = caller;
        this.depth = caller.depth + 1;
        this.registersBelow = caller.registersBelow + caller.numbers.length;
    }

    void resize(int registers) {
        numbers = Arrays.copyOf(numbers, registers);
        refs = Arrays.copyOf(refs, registers);
    }

    @Nullable
    Object get(int register, Type type) {
        return Cells.get(numbers, refs, register, type);
    }

    void set(int register, Type type, @Nullable Object value) {
        Cells.set(numbers, refs, register, type, value);
    }

    /** Copies from the caller the arguments that the code lists at {@code at}, to the registers from {@code first} on. */
    void receive(char[] code, int at, int first) {
        int register = first;
        int next = at;
        for (int kind = code[next]; kind != END; kind = code[next]) {
            int source = code[next + 1];
            if (kind == NUMBER) {
                numbers[register] = caller.numbers[source];
            } else if (kind == REFERENCE) {
                refs[register] = caller.refs[source];
            } else {
                numbers[register] = caller.numbers[((kind - FAR) << 16) | source];
                refs[register] = caller.refs[((kind - FAR) << 16) | source];
            }
            register++;
            next += 2;
        }
        returnPc = next + 2; // After the end of the list comes the register for the result.
    }
}
