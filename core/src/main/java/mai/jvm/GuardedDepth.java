package mai.jvm;

import mai.runtime.Fault;

/**
 * Counts the open calls of functions that have handlers, in a program with one thread. A handler needs stack of its own, so
 * such a recursion must end before the JVM's stack does, or its innermost {@code catch} and {@code defer} code overflows too.
 */
public final class GuardedDepth {
    private static final int LIMIT = 120_000;

    private int depth;

    GuardedDepth() {}

    public void descend() {
        if (depth == LIMIT) {
            throw Fault.STACK_OVERFLOW.of("calls are nested too deep");
        }
        depth++;
    }

    public void ascend() {
        depth--;
    }
}
