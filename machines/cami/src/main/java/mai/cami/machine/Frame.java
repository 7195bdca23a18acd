package mai.cami.machine;

import mai.cami.code.FullExpression;
import org.jspecify.annotations.Nullable;

/** An active call. */
final class Frame {
    final Routine routine;

    /** The instruction that made the call, or -1 if the machine did. */
    final int callSite;

    final long base;
    final @Nullable Storage[] locals;
    int openBlocks;

    /** The numbers of this call's first step and of its current one, and the table entry that governs that. */
    long firstStep;

    long step;
    FullExpression expression;

    /** Whether {@link OrderedSteps} has proved the current step. */
    boolean ordered;

    /** The part of the {@link Timeline}'s log that holds the calls made in the current step. */
    int logStart;

    int logEnd;

    Frame(Routine routine, int callSite, long base) {
        this.routine = routine;
        this.callSite = callSite;
        this.base = base;
        this.locals = new Storage[routine.function.slots()];
        this.expression = routine.function.expression(0);
    }
}
