package mai.vo.run;

import java.util.List;
import mai.vo.code.Program;
import mai.vo.code.SlotType;

/** A function with its address in the {@link Image}. */
record Routine(int id, Program.Function function, int entry) {
    int frameSize() {
        return function.localSlots();
    }

    List<SlotType> slotTypes(int first, int count) {
        return function.slotTypes().subList(first, first + count);
    }
}
