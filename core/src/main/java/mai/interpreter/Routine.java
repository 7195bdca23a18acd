package mai.interpreter;

import mai.bytecode.FunctionDef;

/** A function's place in the register code. Its fields are set while a program loads, and never while one runs. */
final class Routine {
    FunctionDef function;
    int entry;
    /** The registers that it uses, its window included. */
    int extent;

    Routine(FunctionDef function) {
        this.function = function;
    }
}
