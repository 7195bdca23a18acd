package mai.interpreter;

import java.util.StringJoiner;

/** One instruction of the register code, before it is encoded. Register {@code ~n} is place n of the window. */
final class Step {
    static final int NONE = Integer.MIN_VALUE;
    private static final int[] NO_UNITS = {};

    int op;
    int[] sources;
    int[] immediates = NO_UNITS;
    /** Whether the window's first register goes before the immediates. */
    boolean usesWindow;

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

    /** In 64-bit words. */
    int size() {
        int units = 1 + sources.length + immediates.length + (destination != NONE || target != NONE ? 1 : 0);
        return usesWindow || units > 4 ? 2 : 1;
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
        if (target != NONE) {
            operands.add("-> " + jumpsTo);
        }
        String text = String.format("%-20s %s", Op.name(op), operands);
        return note.equals("") ? text.stripTrailing() : String.format("%-44s ; %s", text, note);
    }
}
