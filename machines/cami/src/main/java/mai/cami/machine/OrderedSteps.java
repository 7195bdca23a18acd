package mai.cami.machine;

import java.util.ArrayList;
import java.util.List;
import mai.cami.code.FullExpression;
import mai.cami.code.Instruction;
import mai.cami.code.Opcode;

/**
 * Proves that a step orders every two of its events that could conflict on a local, whichever way it branches. A call's
 * own locals live only through its steps, and different steps are ordered, so in such a step an access to one needs
 * neither a check nor a stamp.
 */
final class OrderedSteps {
    /** A longer step, or one that loops, is left to the checks at run time. */
    private static final int MAX_INSTRUCTIONS = 100;

    private record Event(int number, boolean mayWrite) {}

    private final Instruction[] code;
    private final FullExpression expression;
    private int visited;

    private OrderedSteps(Instruction[] code, FullExpression expression) {
        this.code = code;
        this.expression = expression;
    }

    /** Whether the step begun by the {@code fe} at {@code pc} is ordered throughout. */
    static boolean proves(Instruction[] code, int pc, FullExpression expression) {
        return new OrderedSteps(code, expression).walk(pc + 1, new ArrayList<>());
    }

    private boolean walk(int start, List<Event> before) {
        for (int pc = start; ++visited <= MAX_INSTRUCTIONS; pc++) {
            Opcode opcode = code[pc].opcode();
            int number = code[pc].number();
            if (opcode == Opcode.FE
                    || opcode == Opcode.LB
                    || opcode == Opcode.RET
                    || opcode == Opcode.HALT
                    || opcode == Opcode.END) {
                return true;
            }
            if (opcode == Opcode.IJ) {
                return false;
            }
            if (opcode == Opcode.J || opcode == Opcode.JST || opcode == Opcode.JNT) {
                return walk(number, new ArrayList<>(before)) && (opcode == Opcode.J || walk(pc + 1, before));
            }
            // Only a read straight after a dsg is sure not to see a plain local through a volatile lvalue.
            boolean plainRead = opcode == Opcode.READ && pc > start && code[pc - 1].opcode() == Opcode.DSG;
            if (opcode.hasEvent() && !add(before, new Event(number, !plainRead))) {
                return false;
            }
        }
        return false;
    }

    private boolean add(List<Event> before, Event event) {
        for (Event earlier : before) {
            if ((earlier.mayWrite || event.mayWrite) && !expression.orders(earlier.number, event.number)) {
                return false;
            }
        }
        return before.add(event);
    }
}
