package mai.interpreter;

import java.util.Arrays;
import mai.bytecode.FunctionDef;
import mai.runtime.Frame;
import org.jspecify.annotations.Nullable;

/** A whole program's register code, its constants, and the range table that says where each stretch came from. */
final class RegisterCode {
    /** Where a function that Java called returns to. The unit before it says that the result goes to register 0. */
    static final int EXIT = 1;

    static final int NO_HANDLER = -1;

    /**
     * What holds for one stretch of code.
     *
     * @param origin the position of the stretch's first instruction in the bytecode
     * @param handler where an exception goes, or {@link #NO_HANDLER}
     * @param caught the register that gets the exception
     */
    record Place(Routine routine, int origin, int line, int handler, int caught) {}

    final char[] units;
    final long[] numbers;
    final Object[] objects;
    final Routine[] routines;

    private final int[] starts;
    private final Place[] places;

    RegisterCode(char[] units, long[] numbers, Object[] objects, Routine[] routines, int[] starts, Place[] places) {
        this.units = units;
        this.numbers = numbers;
        this.objects = objects;
        this.routines = routines;
        this.starts = starts;
        this.places = places;
    }

    /** What a backtrace shows for a position, or null for Java and for a function that the compiler made up. */
    @Nullable
    Frame frameAt(int pc) {
        if (pc <= EXIT) {
            return null;
        }
        Place place = placeOf(pc);
        FunctionDef function = place.routine.function;
        return function.title().isEmpty() ? null : new Frame(function.title(), function.file(), place.line);
    }

    Place placeOf(int pc) {
        int found = Arrays.binarySearch(starts, pc);
        return places[found >= 0 ? found : -found - 2];
    }
}
