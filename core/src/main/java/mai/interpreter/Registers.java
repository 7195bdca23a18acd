package mai.interpreter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.bytecode.FunctionDef;
import mai.types.Kind;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * The steps of one function, and what is known of its registers while they are written. A frame holds the function's
 * slots, the accumulator, a spare register, the constants that its loops use, and then the window, in which natives and
 * new collections get their values.
 *
 * <p>A value that is read just once need not pass through its slot: a constant waits until it is used, and the step that
 * computes a value for the window is made to write it straight there.
 */
final class Registers {
    /** Each call of the function loads them all, so their number is kept small. */
    private static final int MAX_PINNED = 24;

    final List<Step> steps = new ArrayList<>();
    /** The steps that load the constants of loops, once for each call. */
    final List<Step> prologue = new ArrayList<>();

    final int accumulator;
    /** Holds a value between two steps of one instruction. */
    final int spare;
    /** The position of the bytecode that is being translated. */
    int origin;

    int windowSize;

    private final FunctionDef function;
    private final Survey survey;
    private final Pool pool;
    private final Map<Long, Integer> pinned = new HashMap<>();
    private final @Nullable Number[] waiting;
    /** For a slot that is read once, one more than the index of the step that wrote it; else 0. */
    private final int[] writer;

    private int lastUseOfWindow;

    Registers(FunctionDef function, Survey survey, Pool pool) {
        this.function = function;
        this.survey = survey;
        this.pool = pool;
        this.accumulator = function.slots().size();
        this.spare = accumulator + 1;
        this.waiting = new Number[accumulator + 1];
        this.writer = new int[accumulator + 1];
    }

    static boolean isSmall(@Nullable Long value) {
        return value != null && value > Short.MIN_VALUE && value < Short.MAX_VALUE;
    }

    int window() {
        return spare + 1 + pinned.size();
    }

    Type typeOf(int slot) {
        return function.slots().get(slot);
    }

    Step emit(int op, int... sources) {
        var step = new Step(op, origin, sources);
        steps.add(step);
        return step;
    }

    /** A step that takes a constant from the table. */
    Step emitWith(int op, Object constant, int... sources) {
        return emit(op, sources).index(pool.object(constant), constant);
    }

    Step move(Kind kind, int source) {
        return emit(kind == Kind.REF ? Op.MOVE_REF : Op.MOVE, source);
    }

    Step load(Number constant) {
        steps.add(loading(constant, origin));
        return steps.getLast();
    }

    private Step loading(Number constant, int at) {
        long bits = bitsOf(constant);
        return isSmall(bits)
                ? new Step(Op.LOAD_SMALL, at).small(bits)
                : new Step(Op.LOAD_NUMBER, at).index(pool.number(bits), constant);
    }

    /** A constant is kept as a number, so that a listing can show a float as one. */
    private static long bitsOf(Number constant) {
        return switch (constant) {
            case Float single -> Float.floatToRawIntBits(single);
            case Double wide -> Double.doubleToRawLongBits(wide);
            default -> constant.longValue();
        };
    }

    /** Notes that the last step wrote the register. */
    void written(int register, boolean isReadOnce) {
        waiting[register] = null;
        writer[register] = isReadOnce ? steps.size() : 0;
    }

    /** Gives a register that is read once a constant, with no step yet. */
    void promise(int register, Number constant) {
        waiting[register] = constant;
        writer[register] = 0;
    }

    /** The bits of the constant that the slot was promised. */
    @Nullable
    Long constantIn(int slot) {
        Number constant = waiting[slot];
        return constant == null ? null : bitsOf(constant);
    }

    /** Starts the step that gives the slot's value to another register. */
    Step copy(Kind kind, int slot) {
        Number constant = waiting[slot];
        return constant != null ? load(constant) : move(kind, slot);
    }

    /** The register from which to read the slot. */
    int read(int slot) {
        Number constant = waiting[slot];
        if (constant == null) {
            return slot;
        }
        long bits = bitsOf(constant);
        if (survey.isInLoop(origin) && !pinned.containsKey(bits) && pinned.size() < MAX_PINNED) {
            prologue.add(loading(constant, 0).to(window()));
            pinned.put(bits, window());
        }
        Integer register = pinned.get(bits);
        if (register != null) {
            return register;
        }
        waiting[slot] = null;
        return load(constant).to(slot).destination;
    }

    boolean wasJustWritten(int slot, int op) {
        return !steps.isEmpty() && steps.getLast().op == op && steps.getLast().destination == slot;
    }

    /** Takes back the last step, if it has this opcode and only the reader at hand needs what it wrote to the slot. */
    @Nullable
    Step takeBack(int slot, int op) {
        if (writer[slot] != steps.size() || !wasJustWritten(slot, op)) {
            return null;
        }
        writer[slot] = 0;
        return steps.removeLast();
    }

    /** Starts a step that calls a Mai function with the slots. */
    Step call(int op, int[] slots, int... sources) {
        var arguments = new ArrayList<Step.Argument>();
        for (int slot : slots) {
            arguments.add(new Step.Argument(read(slot), typeOf(slot).kind() == Kind.REF));
        }
        Step call = emit(op, sources);
        call.arguments = arguments;
        return call;
    }

    /** Puts the slots in the window, and starts the step that takes them and a constant from the table. */
    Step passWith(int op, Object constant, int[] slots) {
        for (int i = 0; i < slots.length; i++) {
            int made = writer[slots[i]] - 1;
            Step step = made >= lastUseOfWindow
                    ? steps.get(made)
                    : copy(typeOf(slots[i]).kind(), slots[i]);
            step.to(~i);
        }
        windowSize = Math.max(windowSize, slots.length);
        lastUseOfWindow = steps.size();
        Step call = emitWith(op, constant);
        call.usesWindow = true;
        return call;
    }
}
