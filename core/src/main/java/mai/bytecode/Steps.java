package mai.bytecode;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mai.types.Kind;
import mai.types.SpecialMethod;
import mai.types.Type;

/**
 * Where metered code takes a step, besides at each backward jump and caught exception. Both engines follow it, so they count alike.
 *
 * <p>A step is due for each call, but need only bound the work between two steps. So a short function with no loop puts its step
 * off until it calls something that may take long, and a function that never does is <em>free</em>.
 */
public final class Steps {
    /** The most words that may run with no step, those of free callees included. */
    private static final int SHORT = 256;

    private static final int UNKNOWN = 0;
    private static final int COSTLY = SHORT + 1;

    private final Program program;
    private final int[] costs;
    private final BitSet allocating = new BitSet();
    private final BitSet first = new BitSet();
    private final Set<String> costlyMethods = new HashSet<>();
    private final Set<Type.Function> costlyClosures = new HashSet<>();

    public Steps(Program program) {
        this.program = program;
        this.costs = new int[program.functions().size()];
        for (int function = 0; function < costs.length; function++) {
            first.set(function, mayRunLong(program.functions().get(function)));
        }
        // A built-in may call these any number of times, as a map does with keys that collide.
        for (ClassDef type : program.classes()) {
            for (ClassDef.Method method : type.methods()) {
                if (method.function() != Program.NONE && SpecialMethod.shapeOf(method.name()) != null) {
                    first.set(method.function());
                }
            }
        }
        for (int function = 0; function < costs.length; function++) {
            int _ = cost(function, 0);
        }
        findCostlyTargets();
    }

    private void findCostlyTargets() {
        for (ClassDef type : program.classes()) {
            for (ClassDef.Method method : type.methods()) {
                if (method.function() != Program.NONE && !isFree(method.function())) {
                    costlyMethods.add(method.name());
                }
            }
        }
        for (FunctionDef function : program.functions()) {
            for (Instruction made : Instruction.decode(function.code())) {
                if (made.operation() == Operation.NEW_CLOSURE && !isFree(made.a())) {
                    costlyClosures.add(program.functions()
                            .get(made.a())
                            .typeAfter(made.arguments().size()));
                }
            }
        }
    }

    /** Whether a call of the function takes no step. */
    public boolean isFree(int function) {
        return costs[function] <= SHORT;
    }

    /** Whether every method with this name is free. */
    public boolean isFreeMethod(String name) {
        return !costlyMethods.contains(name);
    }

    /** Whether every closure of this type is free. */
    public boolean isFreeClosure(Type.Function type) {
        return !costlyClosures.contains(type);
    }

    /** Whether it is free and makes no object, so that it has nothing at all to report to a budget. */
    public boolean isUnmetered(int function) {
        return isFree(function) && !allocating.get(function);
    }

    /** Whether the function takes a step before its first instruction. If not, see {@link #putOff}. */
    public boolean comesFirst(int function) {
        return first.get(function);
    }

    private static boolean mayRunLong(FunctionDef function) {
        if (function.code().size() > SHORT || !function.handlers().isEmpty()) {
            return true;
        }
        for (Instruction instruction : Instruction.decode(function.code())) {
            if (instruction.jumpsBack()) {
                return true;
            }
        }
        return false;
    }

    /** The starts of the blocks that take the step of a function whose step does not {@link #comesFirst come first}. */
    public BitSet putOff(int index) {
        var steps = new BitSet();
        FunctionDef function = program.functions().get(index);
        if (isFree(index) || comesFirst(index)) {
            return steps;
        }
        var targets = new BitSet();
        var owingAt = new BitSet();
        boolean owes = true;
        boolean startsBlock = true;
        int block = 0;
        for (Instruction instruction : Instruction.decode(function.code())) {
            block = startsBlock || targets.get(instruction.pc()) ? instruction.pc() : block;
            owes |= owingAt.get(instruction.pc());
            if (owes && (mayTakeLong(instruction) || callsCostly(instruction))) {
                steps.set(block);
                owes = false;
            }
            startsBlock = instruction.jumps() || !instruction.operation().fallsThrough();
            if (instruction.jumps()) {
                targets.set(instruction.a());
                owingAt.set(instruction.a(), owes || owingAt.get(instruction.a()));
            }
            owes &= instruction.operation().fallsThrough();
        }
        // Free callees alone may add up to too much.
        steps.set(0, steps.isEmpty() || steps.get(0));
        return steps;
    }

    private boolean callsCostly(Instruction instruction) {
        return instruction.operation() == Operation.CALL && !isFree(instruction.a());
    }

    /** Whether it may wait, or reach code that is not known here, such as a class's own {@code equals}. */
    private boolean mayTakeLong(Instruction instruction) {
        return switch (instruction.operation()) {
            case CALL_METHOD, CALL_CLOSURE, NEW_BUILTIN, IN, YIELD -> true;
            case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL ->
                instruction.opcode().type.kind() == Kind.REF;
            case CALL_NATIVE -> {
                Program.Native callee = program.natives().get(instruction.a());
                yield !(callee.isLibrary() && callee.name().startsWith("mai.math."));
            }
            default -> false;
        };
    }

    /** The words that a call may run, or {@link #COSTLY}. The {@code depth} keeps a long chain of calls off Java's stack. */
    private int cost(int index, int depth) {
        if (costs[index] == UNKNOWN) {
            costs[index] = COSTLY; // This is what a recursive call finds.
            FunctionDef function = program.functions().get(index);
            if (depth < SHORT / 8 && !comesFirst(index)) {
                costs[index] = sum(index, Instruction.decode(function.code()), depth);
            }
        }
        return costs[index];
    }

    private int sum(int index, List<Instruction> code, int depth) {
        int total = code.size();
        for (int i = 0; i < code.size() && total <= SHORT; i++) {
            Instruction instruction = code.get(i);
            Operation operation = instruction.operation();
            boolean calls = operation == Operation.CALL;
            total += calls ? cost(instruction.a(), depth + 1) : mayTakeLong(instruction) ? COSTLY : 0;
            if (operation == Operation.NEW_OBJECT
                    || operation == Operation.NEW_CLOSURE
                    || (calls && allocating.get(instruction.a()))) {
                allocating.set(index);
            }
        }
        return Math.min(total, COSTLY);
    }
}
