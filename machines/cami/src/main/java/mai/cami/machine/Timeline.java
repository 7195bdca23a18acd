package mai.cami.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mai.cami.code.FullExpression;
import mai.cami.code.Image;
import mai.cami.code.Instruction;

/**
 * The active calls, and which past accesses are sequenced before the present.
 *
 * <p>An access has a path of (step, event) pairs, one for each call around it, but no path is ever stored. Steps are
 * numbered as they begin, across all calls, and an access is remembered as a stamp: its step's number and its
 * instruction, in one long. That is enough, since the calls that are still active divide the past among them. In the
 * call that owns it, a stamp is from an earlier step, and so ordered; or from the current step, and the instruction
 * gives its event; or from inside a call that the current step has finished, and a short log gives that call's event.
 * The stamp 0 is older than everything.
 */
final class Timeline {
    private static final int MAX_DEPTH = 200_000;
    private static final int PC_MASK = (1 << Image.PC_BITS) - 1;

    final List<Frame> frames = new ArrayList<>();
    private final int[] events;
    private long clock;

    /** For each call of a current step, a stamp of its first step and the instruction that made it. */
    private long[] log = new long[64];

    Timeline(Image image) {
        events = new int[image.code.length];
        for (int pc = 0; pc < events.length; pc++) {
            events[pc] = image.code[pc].opcode().hasEvent() ? image.code[pc].number() : Instruction.NONE;
        }
    }

    static long stamp(long step, int pc) {
        return (step << Image.PC_BITS) | pc;
    }

    static long stepOf(long stamp) {
        return stamp >>> Image.PC_BITS;
    }

    static int pcOf(long stamp) {
        return (int) stamp & PC_MASK;
    }

    void enter(Frame frame) {
        if (frames.size() == MAX_DEPTH) {
            throw Stop.limit("calls are nested more than " + MAX_DEPTH + " deep");
        }
        frame.firstStep = ++clock;
        frame.step = clock;
        if (!frames.isEmpty()) {
            frame.logStart = logCall(frames.getLast(), frame.callSite);
            frame.logEnd = frame.logStart;
        }
        frames.add(frame);
    }

    private int logCall(Frame caller, int site) {
        if (caller.logEnd == caller.logStart || pcOf(log[caller.logEnd - 1]) != site) {
            if (caller.logEnd == log.length) {
                log = Arrays.copyOf(log, log.length * 2);
            }
            log[caller.logEnd++] = stamp(clock, site);
        }
        return caller.logEnd;
    }

    void beginStep(Frame top, FullExpression expression) {
        top.expression = expression;
        top.ordered = false;
        top.step = ++clock;
        top.logEnd = top.logStart;
    }

    /** Whether the access at {@code pc} in the innermost call is sequenced after a stamp. */
    boolean precedes(long stamp, Frame top, int pc) {
        long step = stepOf(stamp);
        if (step == top.step) {
            return top.expression.orders(events[pcOf(stamp)], events[pc]);
        }
        return (step < top.step && step >= top.firstStep) || stamp == 0 || precedesAcrossCalls(stamp, pc);
    }

    private boolean precedesAcrossCalls(long stamp, int pc) {
        int level = levelOf(stamp);
        Frame frame = frames.get(level);
        if (stepOf(stamp) < frame.step) {
            return true;
        }
        int now = level + 1 < frames.size() ? frames.get(level + 1).callSite : pc;
        return frame.expression.orders(events[pcOf(origin(stamp, frame))], events[now]);
    }

    /** The innermost call that was already active at a stamp's time and still is. */
    Frame owner(long stamp) {
        return frames.get(levelOf(stamp));
    }

    private int levelOf(long stamp) {
        int first = 0;
        int last = frames.size() - 1;
        while (first < last) {
            int middle = (first + last + 1) >>> 1;
            if (frames.get(middle).firstStep <= stepOf(stamp)) {
                first = middle;
            } else {
                last = middle - 1;
            }
        }
        return first;
    }

    /** For a stamp of the owner's current step: itself, or the log entry of the call that it was made in. */
    long origin(long stamp, Frame owner) {
        if (stepOf(stamp) == owner.step) {
            return stamp;
        }
        int found = Arrays.binarySearch(log, owner.logStart, owner.logEnd, stamp | PC_MASK);
        return log[found >= 0 ? found : -found - 2];
    }

    /** The oldest stamp of the same instruction that every future access will treat as it treats this one. */
    long canonical(long stamp) {
        if (stamp == 0) {
            return 0;
        }
        Frame owner = owner(stamp);
        return stamp(
                stepOf(stamp) < owner.step ? Math.min(owner.firstStep, owner.step - 1) : stepOf(origin(stamp, owner)),
                pcOf(stamp));
    }
}
