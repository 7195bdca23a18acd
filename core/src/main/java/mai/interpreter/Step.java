package mai.interpreter;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One instruction of the register code, before it is encoded. Register {@code ~n} is place n of the window. */
final class Step {
    static final int NONE = Integer.MIN_VALUE;
    /** Shorter instructions are padded to this many units, so that the dispatch loop can step over most alike. */
    static final int SHORTEST = 4;

    private static final int[] NO_UNITS = {};

    /** A register whose value a call passes. */
    record Argument(int register, boolean isReference) {}

    int op;
    int[] sources;
    int[] immediates = NO_UNITS;
    /** Whether the window's first register goes before the immediates. */
    boolean usesWindow;

    /** Null unless it calls a Mai function. */
    @Nullable
    List<Argument> arguments;

    int destination = NONE;
    /** The step that it jumps to; until the function is translated, the position in the bytecode. */
    int target = NONE;
    /** The position of the bytecode that it came from. */
    int origin;
    /** What the immediates mean, for a listing. */
    Object note = "";

    Step(int op, int origin, int... sources) {
        this.op = op;
        this.origin = origin;
        this.sources = sources;
    }

    Step small(long value) {
        immediates = new int[] {(int) value};
        return this;
    }

    Step index(int index, Object meaning) {
        immediates = new int[] {index & 0xFFFF, index >>> 16};
        note = meaning;
        return this;
    }

    Step to(int register) {
        destination = register;
        return this;
    }

    /** In units. */
    int size() {
        if (arguments != null) {
            return SHORTEST + 2 * arguments.size() + 2;
        }
        int last = destination != NONE || target != NONE ? 1 : 0;
        return Math.max(SHORTEST, 1 + (usesWindow ? 2 : 0) + sources.length + immediates.length + last);
    }

    String text(int window, int jumpsTo) {
        var operands = new StringJoiner(", ");
        if (destination != NONE) {
            operands.add("r" + destination);
        }
        for (int source : sources) {
            operands.add("r" + source);
        }
        if (usesWindow) {
            operands.add("(r" + window + "..)");
        }
        if (immediates.length > 0) {
            operands.add(immediates.length == 1 ? "" + immediates[0] : "#" + (immediates[0] | (immediates[1] << 16)));
        }
        if (arguments != null) {
            var passed = new StringJoiner(", ", "(", ")");
            for (Argument argument : arguments) {
                passed.add("r" + argument.register);
            }
            operands.add(passed.toString());
        }
        if (target != NONE) {
            operands.add("-> " + jumpsTo);
        }
        String text = String.format("%-20s %s", Op.name(op), operands);
        return note.equals("") ? text.stripTrailing() : String.format("%-44s ; %s", text, note);
    }
}
