package mai.verify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;

/**
 * Checks that every slot is assigned before it is read. From each read it walks back through the blocks until it meets a
 * store; reaching the function's entry is the fault. That takes time for a slot only where it is live, and no table of
 * slots by blocks.
 */
final class Assignments {
    private static final class Block {
        final List<Block> predecessors = new ArrayList<>(2);
        /** Blocks whose exceptions come here. They may throw before any of their stores. */
        final List<Block> throwers = new ArrayList<>(0);

        /** The slot that is being checked, if the block stores to it, and if the walk has been here. */
        int stores = -1;

        int visited = -1;
    }

    private record Read(Block block, int pc) {}

    private record Uses(List<Block> stores, List<Read> reads) {}

    private final Context context;
    private final FunctionDef function;
    private final Map<Integer, Block> blocks = new TreeMap<>();
    private final Map<Integer, Uses> uses = new TreeMap<>();
    private final Block entry = new Block();

    private Assignments(Context context, FunctionDef function) {
        this.context = context;
        this.function = function;
    }

    static void check(Context context, FunctionDef function, List<Instruction> code) {
        var assignments = new Assignments(context, function);
        assignments.link(code);
        assignments.uses.forEach(assignments::checkSlot);
    }

    private Block blockAt(int pc) {
        return blocks.computeIfAbsent(pc, _ -> new Block());
    }

    private Uses usesOf(int slot) {
        return uses.computeIfAbsent(slot, _ -> new Uses(new ArrayList<>(), new ArrayList<>()));
    }

    private void link(List<Instruction> code) {
        for (Instruction jump : code) {
            if (jump.jumps()) {
                var _ = blockAt(jump.a());
            }
        }
        int[] handlerAt = function.handlerTargets();
        Block block = entry;
        Instruction previous = null;
        for (Instruction instruction : code) {
            int pc = instruction.pc();
            if (previous == null
                    || blocks.containsKey(pc)
                    || endsBlock(previous)
                    || handlerAt[pc] != handlerAt[previous.pc()]) {
                if (previous == null || previous.operation().fallsThrough()) {
                    blockAt(pc).predecessors.add(block);
                }
                block = blockAt(pc);
                if (handlerAt[pc] >= 0) {
                    blockAt(handlerAt[pc]).throwers.add(block);
                }
            }
            note(instruction, block);
            previous = instruction;
        }
    }

    private static boolean endsBlock(Instruction instruction) {
        return instruction.jumps() || !instruction.operation().fallsThrough();
    }

    private void note(Instruction instruction, Block block) {
        for (int slot : instruction.slotsRead()) {
            List<Block> stores = usesOf(slot).stores;
            if (stores.isEmpty() || !stores.getLast().equals(block)) {
                usesOf(slot).reads.add(new Read(block, instruction.pc()));
            }
        }
        if (instruction.writesSlot()) {
            usesOf(instruction.a()).stores.add(block);
        }
        if (instruction.jumps()) {
            blockAt(instruction.a()).predecessors.add(block);
        }
    }

    private void checkSlot(int slot, Uses of) {
        if (slot < function.parameterCount()) {
            return;
        }
        of.stores.forEach(block -> block.stores = slot);
        Deque<Block> pending = new ArrayDeque<>();
        for (Read read : of.reads) {
            pending.push(read.block);
            while (!pending.isEmpty()) {
                Block block = pending.pop();
                if (block.equals(entry)) {
                    context.pc = read.pc;
                    throw context.refuse("slot %s may be read before it is assigned", slot);
                }
                if (block.visited != slot) {
                    block.visited = slot;
                    block.throwers.forEach(pending::push);
                    for (Block predecessor : block.predecessors) {
                        if (predecessor.stores != slot) {
                            pending.push(predecessor);
                        }
                    }
                }
            }
        }
    }
}
