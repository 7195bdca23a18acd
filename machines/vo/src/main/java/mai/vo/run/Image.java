package mai.vo.run;

import java.util.Arrays;
import java.util.List;
import mai.vo.code.Instruction;
import mai.vo.code.Program;
import mai.vo.code.Unit;

/**
 * The code of all functions in one array, as {@link Step}s with absolute jumps. Each instruction keeps an address of its
 * own. When a run is traced or counted, a {@link Step#OBSERVE} stands before each, so other runs pay nothing for that.
 */
final class Image {
    /** Where the first function of a fiber returns to. */
    static final int EXIT = 1;
    /** Where a deferred call returns to. */
    static final int AFTER_DEFER = 2;

    static final int FIRST_FUNCTION = 3;

    final long[] steps;
    /** A second word for the steps that need one. */
    final long[] extras;

    private final Unit unit;
    private final int stride;
    private final Routine[] routines;
    private final Routine[] owners;
    private final Instruction[] instructions;

    Image(Unit unit, boolean observed) {
        this.unit = unit;
        this.stride = observed ? 2 : 1;
        List<Program.Function> functions = unit.program().functions();
        routines = new Routine[functions.size()];
        int size = FIRST_FUNCTION;
        for (int id = 0; id < routines.length; id++) {
            // The spare word before the entry lets pc - 1 lie in the function even before its first step.
            routines[id] = new Routine(id, functions.get(id), size + 1);
            size += 1 + stride * functions.get(id).code().size();
        }
        steps = new long[size];
        extras = new long[size];
        owners = new Routine[size];
        instructions = new Instruction[size];
        steps[EXIT] = Step.EXIT;
        steps[AFTER_DEFER] = Step.AFTER_DEFER;
        for (Routine routine : routines) {
            int end = addressOf(routine, routine.function().code().size());
            Arrays.fill(owners, routine.entry() - 1, end, routine);
            for (int address = routine.entry(); address < end; address++) {
                instructions[address] = routine.function().code().get(indexAt(address));
            }
            new Translator(this, unit.program(), routine).translate(observed);
        }
    }

    Routine routine(int id) {
        return routines[id];
    }

    Routine routineAt(int address) {
        return owners[address];
    }

    Instruction instructionAt(int address) {
        return instructions[address];
    }

    int addressOf(Routine routine, int index) {
        return routine.entry() + index * stride;
    }

    int indexAt(int address) {
        return Math.max(0, address - owners[address].entry()) / stride;
    }

    String locate(int address) {
        return unit.locate(owners[address].id(), indexAt(address));
    }
}
