package mai.jvm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mai.bytecode.Operation;
import mai.runtime.Coroutine;
import org.jspecify.annotations.Nullable;

/**
 * A function too large for one JVM method, cut into chunks that HotSpot will compile. Its slots live in a frame; a chunk
 * copies those that it uses into locals, runs until control leaves it, and tells at which statement to go on. Cuts avoid
 * loops, so a hot loop in a huge body runs as fast as in a small one.
 */
public final class SplitFunction {
    static final int RETURNED = -1;
    /** What a chunk leaves free for the second copies of its {@link CountedLoop}s. */
    static final int ROOM_FOR_LOOPS = 1000;
    /** The code that loads a slot on entering a chunk and stores it on leaving. */
    private static final int SLOT_WEIGHT = 34;
    /** The code for one way into or out of a chunk. */
    private static final int DOOR_WEIGHT = 14;

    /** One piece of the function. */
    public interface Chunk {
        int run(Coroutine coroutine, Frame frame, int statement);
    }

    /** The slots of one call: numbers as bits, and references. */
    public static final class Frame {
        public final long[] bits;
        public final @Nullable Object[] refs;

        Frame(int size) {
            bits = new long[size];
            refs = new Object[size];
        }
    }

    final int index;
    final Plan plan;

    private final ProgramLoader loader;
    /** The first statement of each chunk, and last the number of statements. */
    private final int[] starts;

    private final @Nullable Chunk[] chunks;

    SplitFunction(ProgramLoader loader, int index, Plan plan) {
        this.loader = loader;
        this.index = index;
        this.plan = plan;

        this.starts = cut();
        this.chunks = new Chunk[starts.length - 1];
    }

    private int[] cut() {
        int count = plan.statements.size();
        int[] loopDepth = new int[count + 1];
        for (int i = 0; i < count; i++) {

            if (plan.targetOf(i) != Plan.NONE && plan.targetOf(i) < i) {
                loopDepth[plan.targetOf(i) + 1]++;
                loopDepth[i + 1]--;
            }
        }
        for (int i = 1; i <= count; i++) {
            loopDepth[i] += loopDepth[i - 1];
        }
        var cuts = new ArrayList<>(List.of(0));
        while (cuts.getLast() < count) {

            cuts.add(nextCut(cuts.getLast(), loopDepth));
        }
        return cuts.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The last place, among those that keep the chunk small enough, that lies inside the fewest loops. */
    private int nextCut(int start, int[] loopDepth) {
        var slots = new HashSet<Integer>();
        int best = start + 1;
        int weight = 0;
        for (int end = start; end < plan.statements.size(); end++) {
            Tree statement = plan.statements.get(end);
            collectSlots(statement, slots, slots);
            boolean changesHandler = plan.handlerOf(end) != Plan.NONE
                    && (end == start || plan.handlerOf(end) != plan.handlerOf(end - 1));
            weight += statement.weight()
                    + (plan.waysInto(end) > 0 || plan.targetOf(end) != Plan.NONE ? DOOR_WEIGHT : 0)
                    + (changesHandler ? 2 * DOOR_WEIGHT : 0);
            if (weight + SLOT_WEIGHT * slots.size() > Plan.METHOD_WEIGHT - ROOM_FOR_LOOPS) {
                break;
            }
            best = loopDepth[end + 1] <= loopDepth[best] ? end + 1 : best;
        }
        return best;
    }

    static void collectSlots(Tree tree, Set<Integer> read, Set<Integer> written) {
        if (tree.operation() == Operation.LOAD || tree.operation() == Operation.STORE) {
            (tree.operation() == Operation.LOAD ? read : written)
                    .add(tree.instruction().a());
        }
        for (Tree operand : tree.operands()) {
            collectSlots(operand, read, written);
        }
    }

    int start(int chunk) {
        return starts[chunk];
    }

    public Frame newFrame() {
        return new Frame(plan.resultSlot() + 1);
    }

    public void run(Coroutine coroutine, Frame frame) {
        for (int statement = 0; statement != RETURNED; ) {
            int found = Arrays.binarySearch(starts, statement);
            int number = found >= 0 ? found : -found - 2;
            Chunk chunk = chunks[number];
            if (chunk == null) {
                chunk = (Chunk) loader.singleton(Layout.CHUNK + index + "_" + number);
                chunks[number] = chunk;
            }
            statement = chunk.run(coroutine, frame, statement);
        }
    }
}
