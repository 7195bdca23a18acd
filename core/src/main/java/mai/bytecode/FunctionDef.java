package mai.bytecode;

import java.util.Arrays;
import java.util.List;
import mai.types.Access;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * One function, with its type arguments filled in.
 *
 * @param name unique in its program, such as {@code main.Stack.push[int]}
 * @param title what a backtrace shows, or nothing for a function that the compiler made up
 * @param owner the name of the class whose private members it may use
 * @param slots the type of each slot; the parameters come first: captured values, then {@code self}, then the declared
 * @param handlers tried in order, so inner ones come first
 * @param lines pairs of a position in the code and the line that holds from there on
 */
public record FunctionDef(
        String name,
        String title,
        @Nullable String owner,
        Access access,
        int parameterCount,
        Type result,
        List<Type> slots,
        Words code,
        List<Constant> constants,
        List<Handler> handlers,
        String file,
        Words lines,
        List<Variable> variables) {

    /** Any exception from {@code start} up to {@code end} goes to {@code target}, in the accumulator. */
    public record Handler(int start, int end, int target) {}

    /** For a debugger: the slot has this name from {@code start} up to {@code end}. It may hold a {@link ClassDef#CELL}. */
    public record Variable(String name, int slot, int start, int end) {}

    public List<Type> parameters() {
        return slots.subList(0, parameterCount);
    }

    /** The type of a closure that has bound the first {@code bound} parameters. */
    public Type.Function typeAfter(int bound) {
        return new Type.Function(List.copyOf(slots.subList(bound, parameterCount)), result);
    }

    /** For each position, where an exception there goes, or -1. It takes linear time however deep the ranges nest. */
    public int[] handlerTargets() {
        int[] targets = new int[code.size() + 1];
        Arrays.fill(targets, -1);
        int[] coveredUntil = new int[handlers.isEmpty() ? 0 : targets.length];
        for (Handler handler : handlers) {
            for (int pc = handler.start; pc < handler.end; ) {
                int next = Math.max(coveredUntil[pc], pc + 1);
                targets[pc] = targets[pc] < 0 ? handler.target : targets[pc];
                coveredUntil[pc] = Math.max(next, handler.end);
                pc = next;
            }
        }
        return targets;
    }

    public int lineAt(int pc) {
        int low = 0;
        int high = lines.size() / 2;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (lines.get(2 * middle) <= pc) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == 0 ? 0 : lines.get(2 * low - 1);
    }
}
