package mai.interpreter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import mai.interpreter.RegisterCode.Place;
import mai.runtime.Backtrace;
import mai.runtime.Coroutine;
import mai.runtime.Fault;
import mai.runtime.Frame;
import mai.runtime.Meter;
import mai.runtime.Thrown;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * The calls that one coroutine is in: a value stack of registers, and apart from it a control stack that holds, for each
 * caller, its frame and the position after its call. Both start small.
 *
 * <p>A call from Java pushes two entries: the position of the Mai code that had called Java, and {@link RegisterCode#EXIT}.
 */
final class CallStack {
    private static final int MAX_DEPTH = 1 << 18;
    private static final int MAX_REGISTERS = 1 << 26;
    private static final int FIRST_DEPTH = 8;
    /** Hidden functions and calls from Java take entries too, so a backtrace needs more of them than it shows. */
    private static final int RECORDED_DEPTH = 4 * Backtrace.MAX_FRAMES;

    final InterpreterImage image;
    final RegisterCode program;
    final Coroutine coroutine;
    final Cells globals;

    long[] numbers = {};

    @Nullable
    Object[] refs = {};

    int pc = RegisterCode.EXIT;
    /** The first register of the running function. */
    int fp;

    int depth;
    /** The line that the debugger was last told of, and the stretch of it that has run since. */
    int toldDepth;

    int toldLine;
    int toldFrom;
    int toldPc;

    private long[] control = new long[FIRST_DEPTH];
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

    /** Pushes a caller, unless either stack would have to grow. */
    boolean tryPush(int returnPc, int frame, int registers) {
        int top = depth;
        long[] callers = control;
        if (top >= callers.length || registers > numbers.length) {
            return false;
        }
        callers[top] = ((long) frame << 32) | returnPc;
        depth = top + 1;
        return true;
    }

    void push(int returnPc, int frame, int registers) {
        while (!tryPush(returnPc, frame, registers)) {
            if (depth >= MAX_DEPTH || registers > MAX_REGISTERS) {
                Meter.overflowed();
                throw Fault.STACK_OVERFLOW.of("calls are nested too deep");
            }
            if (depth == control.length) {
                control = Arrays.copyOf(control, 2 * depth);
            } else {
                int size = Math.clamp(2L * numbers.length, registers, MAX_REGISTERS);
                long[] moreNumbers = Arrays.copyOf(numbers, size);
                refs = Arrays.copyOf(refs, size);
                numbers = moreNumbers;
            }
        }
    }

    /** Every function starts with a step, so this is also where a limit on depth is noticed. */
    void step() {
        if (depth - javaCalls > coroutine.callsLeft() && coroutine.execution.budget != null) {
            throw coroutine.execution.budget.tooDeep();
        }
        coroutine.step();
    }

    long pop() {
        return control[--depth];
    }

    @Nullable
    Object get(int register, Type type) {
        return Cells.get(numbers, refs, register, type);
    }

    void set(int register, Type type, @Nullable Object value) {
        Cells.set(numbers, refs, register, type, value);
    }

    /** Runs a function for Java, above whatever is running already. */
    @Nullable
    Object call(BoundFunction callee, @Nullable Object[] arguments) {
        int outerPc = pc;
        int outerFp = fp;
        int outerDepth = depth;
        int frame = pc == RegisterCode.EXIT ? 0 : fp + program.placeOf(pc).routine().extent;
        javaCalls++;
        try {
            push(pc == RegisterCode.EXIT ? pc : pc + 1, fp, 0);
            push(RegisterCode.EXIT, frame, frame + callee.routine.extent);
            callee.copyTo(numbers, refs, frame);
            List<Type> types = callee.type().parameters();
            for (int i = 0; i < types.size(); i++) {
                set(frame + callee.bound + i, types.get(i), arguments[i]);
            }
            fp = frame;
            pc = callee.routine.entry;
            run();
            return get(frame, callee.type().result());
        } finally {
            pc = outerPc;
            fp = outerFp;
            depth = outerDepth;
            javaCalls--;
        }
    }

    private void run() {
        int floor = depth;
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
            if (depth == floor) {
                throw thrown;
            }
            long caller = pop();
            fp = (int) (caller >> 32);
            place = program.placeOf((int) caller - 1);
        }
        pc = place.handler();
        refs[fp + place.caught()] = thrown.instance(image);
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
        int[] positions = new int[Math.min(depth + 1, limit)];
        positions[0] = pc;
        for (int i = 1; i < positions.length; i++) {
            positions[i] = (int) control[depth - i] - 1;
        }
        return positions;
    }

    /** The first register of the call that {@link #positions} has at this index. */
    int frameAt(int index) {
        return index == 0 ? fp : (int) (control[depth - index] >> 32);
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
