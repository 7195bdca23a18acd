package mai.cami.machine;

import mai.cami.code.Function;

/** A function, placed in the code area. */
final class Routine {
    final Function function;
    final int start;
    final Pointer pointer;

    Routine(Function function, int start) {
        this.function = function;
        this.start = start;
        this.pointer = new Pointer(function.type(), this, Memory.CODE + (long) start * Memory.INSTRUCTION_SIZE, false);
    }
}
