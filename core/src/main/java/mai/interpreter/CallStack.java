package mai.interpreter;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import mai.interpreter.RegisterCode.Place;
import mai.runtime.Backtrace;
import mai.runtime.Coroutine;
import mai.runtime.Frame;
import mai.runtime.Thrown;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * The calls that one coroutine is in: a control stack of {@link Call}s, and apart from it the value stack of their
 * registers. Both grow as calls nest.
 *
 * <p>A call from Java takes two entries. The first remembers the Mai code that had called Java and gets the result, and the
 * second returns to {@link RegisterCode#EXIT}.
 */
final class CallStack {
    private static final int MAX_DEPTH = 1 << 18;
    private static final int MAX_REGISTERS = 1 << 26;
    /** A depth has this many registers more than its first function needs, so that most others fit too. */
    private static final int SPARE_REGISTERS = 8;
    /** Hidden functions and calls from Java take entries too, so a backtrace needs more of them than it shows. */
    private static final int RECORDED_DEPTH = 4 * Backtrace.MAX_FRAMES;

    final InterpreterImage image;
    final RegisterCode program;
    final Coroutine coroutine;
    final Cells globals;

    final LineWatch lines = new LineWatch();

    Call top = new Call(this);
    int pc = RegisterCode.EXIT;

    private @Nullable Thrown reported;
    /** The calls from Java that are under way, each of which has one entry more than it has Mai functions. */
    private int javaCalls;

    private CallStack(InterpreterImage image, Coroutine coroutine) {
        this.image = image;
        this.program = image.code;
        this.coroutine = coroutine;
        this.globals = (Cells) coroutine.globals;
    }

    static CallStack of(Coroutine coroutine, InterpreterImage image) {
        if (coroutine.engineState instanceof CallStack stack) {
            return stack;
        }
        var stack = new CallStack(image, coroutine);
        coroutine.engineState = stack;
        return stack;
    }

    /** The entry above the top, with at least so many registers. */
    Call reserve(int registers) {
        Call callee = top.callee;
        if (callee != null && callee.numbers.length >= registers) {
            return callee;
        }
        if (top.depth - javaCalls >= coroutine.maxDepth() && coroutine.execution.budget != null) {
            throw coroutine.execution.budget.tooDeep();
        }
        if (top.depth >= MAX_DEPTH || top.registersBelow + top.numbers.length + registers > MAX_REGISTERS) {
            throw Thrown.tooDeep();
        }
        if (callee == null || isCostly(callee.depth, registers)) {
            callee = new Call(top);
            top.callee = callee;
        }
        callee.resize(registers + SPARE_REGISTERS);
        return callee;
    }

    /**
     * A recursion that calls one large function on its way must not keep that size at every depth. So a deep entry that
     * grows large lets go of those above it, and shrinks again when a small function calls on from it.
     */
    private static boolean isCostly(int depth, int registers) {
        return depth > 64 && registers > 256;
    }

    /** Starts the routine for the call instruction at hand, whose arguments follow {@code bound} values. */
    void enter(Routine routine, int bound) {
        if (isCostly(top.depth, top.numbers.length)) {
            top.resize(program.placeOf(pc).routine().extent);
        }
        Call callee = reserve(routine.extent);
        callee.receive(program.units, pc + Step.SHORTEST, bound);
        top = callee;
        pc = routine.entry;
    }

    /** Runs a function for Java, above whatever is running already. */
    @Nullable
    Object call(BoundFunction callee, @Nullable Object[] arguments) {
        int outerPc = pc;
        Call outer = top;
        javaCalls++;
        try {
            Call java = reserve(1);
            java.returnPc = pc == RegisterCode.EXIT ? pc : pc + 1;
            top = java;
            top = reserve(callee.routine.extent);
            top.returnPc = RegisterCode.EXIT;
            callee.copyTo(top);
            List<Type> types = callee.type().parameters();
            for (int i = 0; i < types.size(); i++) {
                top.set(callee.bound + i, types.get(i), arguments[i]);
            }
            pc = callee.routine.entry;
            run();
            return java.get(0, callee.type().result());
        } finally {
            pc = outerPc;
            top = outer;
            javaCalls--;
            if (image.countsDepth()) {
                outer.callee = null; // The limit is checked as entries are made, and these had one more to spare.
            }
        }
    }

    private void run() {
        int floor = top.depth;
        while (true) {
            try {
                do {
                    Dispatch.run(this);
                } while (SlowPath.run(this));
                return;
            } catch (RuntimeException | StackOverflowError problem) {
                unwind(Thrown.from(problem), floor);
            }
        }
    }

    /** Goes on at the nearest handler, or throws on to Java if there is none since Java last called. */
    private void unwind(Thrown thrown, int floor) {
        if (!thrown.hasFrames()) {
            thrown.recordFrames(snapshot());
        }
        if (image.debugger != null && !isHandled() && !thrown.equals(reported)) {
            reported = thrown;
            image.debugger.uncaught(coroutine, thrown.instance(image));
        }
        Place place = program.placeOf(pc);
        while (place.handler() == RegisterCode.NO_HANDLER) {
            if (top.depth == floor) {
                throw thrown;
            }
            place = program.placeOf(top.returnPc - 1);
            top = top.caller;
        }
        pc = place.handler();
        top.refs[place.caught()] = thrown.instance(image);
    }

    private boolean isHandled() {
        for (int position : positions(Integer.MAX_VALUE)) {
            if (position > RegisterCode.EXIT && program.placeOf(position).handler() != RegisterCode.NO_HANDLER) {
                return true;
            }
        }
        return false;
    }

    /** A position inside the instruction that each call is at, the innermost first. Those of Java are at most {@code EXIT}. */
    int[] positions(int limit) {
        int[] positions = new int[Math.min(top.depth + 1, limit)];
        positions[0] = pc;
        Call call = top;
        for (int i = 1; i < positions.length; i++) {
            positions[i] = call.returnPc - 1;
            call = call.caller;
        }
        return positions;
    }

    Supplier<List<Frame>> snapshot() {
        return new Snapshot(program, positions(RECORDED_DEPTH));
    }

    /** Most exceptions are caught and never printed, so the names and lines are looked up only on demand. */
    private static final class Snapshot implements Supplier<List<Frame>> {
        private final RegisterCode program;
        private final int[] positions;

        Snapshot(RegisterCode program, int[] positions) {
            this.program = program;
            this.positions = positions;
        }

        @Override
        public List<Frame> get() {
            var frames = new ArrayList<Frame>();
            for (int position : positions) {
                Frame frame = program.frameAt(position);
                if (frame != null) {
                    frames.add(frame);
                }
            }
            return frames;
        }
    }
}
