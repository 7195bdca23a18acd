package mai.interpreter;

import java.util.Arrays;
import java.util.List;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;

/** What the translator must know of a function in advance: its labels, its loops, and which stores are read just once. */
final class Survey {
    final boolean[] isLabel;
    final boolean[] isHandler;

    private final int[] loopDepth;
    private final boolean[] crossesLabel;
    private final int[] reads;

    Survey(FunctionDef function, List<Instruction> code) {
        int size = function.code().size() + 1;
        isLabel = new boolean[size];
        isHandler = new boolean[size];
        loopDepth = new int[size];
        reads = new int[size];
        crossesLabel = new boolean[function.slots().size()];
        for (FunctionDef.Handler handler : function.handlers()) {
            isLabel[handler.target()] = true;
            isHandler[handler.target()] = true;
        }
        findJumps(code);
        countReads(code);
    }

    private void findJumps(List<Instruction> code) {
        for (Instruction jump : code) {
            if (jump.jumps()) {
                isLabel[jump.a()] = true;
                if (jump.a() <= jump.pc()) {
                    loopDepth[jump.a()]++;
                    loopDepth[jump.pc() + 1]--;
                }
            }
        }
        for (int pc = 1; pc < loopDepth.length; pc++) {
            loopDepth[pc] += loopDepth[pc - 1];
        }
    }

    private void countReads(List<Instruction> code) {
        int[] lastStore = new int[crossesLabel.length];
        Arrays.fill(lastStore, -1);
        int label = 0;
        for (Instruction instruction : code) {
            label = isLabel[instruction.pc()] ? instruction.pc() : label;
            for (int slot : instruction.slotsRead()) {
                if (lastStore[slot] < label) {
                    crossesLabel[slot] = true;
                } else {
                    reads[lastStore[slot]]++;
                }
            }
            if (instruction.writesSlot()) {
                lastStore[instruction.a()] = instruction.pc();
            }
        }
    }

    boolean isInLoop(int pc) {
        return loopDepth[pc] > 0;
    }

    /** Whether just one instruction reads what this store writes, and no label lies between them. */
    boolean isReadOnce(Instruction store) {
        return !crossesLabel[store.a()] && reads[store.pc()] == 1;
    }
}
