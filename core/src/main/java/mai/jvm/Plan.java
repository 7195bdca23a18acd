package mai.jvm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import mai.bytecode.ClassDef;
import mai.bytecode.Constant;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.bytecode.Words;
import mai.runtime.Image;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * A function as a list of statements, each a {@link Tree}. A value that is stored in a slot only to be used once, by the
 * next statement, becomes that statement's operand, so the slot never reaches the JVM.
 */
final class Plan {
    static final int NONE = -1;
    /** By default HotSpot never compiles a method over 8,000 bytes. */
    static final int METHOD_WEIGHT = 7000;
    /** A statement must stay small, since a huge function is split only between statements. */
    private static final int TREE_WEIGHT = 400;

    final FunctionDef function;
    final List<Tree> statements = new ArrayList<>();
    /** The function's slots, then those that the plan adds. */
    final List<Type> slots;
    /** Where a handler finds its exception. */
    final int caughtSlot;

    private final Image image;
    private final List<Instruction> code;
    /** For each position that starts a block, the number of its first statement; else {@link #NONE}. */
    private final int[] statementAt;

    private final boolean[] isHandler;
    /** For each position, the position of the handler that covers it, or {@link #NONE}. */
    private final int[] handlerAt;
    /** For each slot, whether some block reads what another wrote. */
    private final boolean[] outlivesBlock;
    /** For each position of a store, how often its value is read in the same block. */
    private final int[] reads;

    private int blockStart;
    /** For each statement, how many jumps and guarded statements lead to it. */
    private int[] waysInto = {};

    private Plan(FunctionDef function, Image image) {
        this.function = function;
        this.image = image;
        this.code = Instruction.decode(function.code());
        this.slots = new ArrayList<>(function.slots());
        this.caughtSlot = addSlot(Type.Named.EXCEPTION);
        int size = function.code().size() + 1;
        this.statementAt = new int[size];
        this.isHandler = new boolean[size];
        this.handlerAt = function.handlerTargets();
        this.outlivesBlock = new boolean[function.slots().size()];
        this.reads = new int[size];
    }

    static Plan of(FunctionDef function, Image image) {
        var plan = new Plan(function, image);
        plan.findBlocks();
        plan.countReads();
        plan.buildStatements();
        plan.countWays();
        return plan;
    }

    private int addSlot(Type type) {
        slots.add(type);
        return slots.size() - 1;
    }

    /** Where a split function leaves its result. */
    int resultSlot() {
        return slots.size();
    }

    int statementAt(int pc) {
        return statementAt[pc];
    }

    /** The statement at which an exception in this one is handled, or {@link #NONE}. */
    int handlerOf(int statement) {
        int target = handlerAt[statements.get(statement).instruction().pc()];
        return target == NONE ? NONE : statementAt[target];
    }

    /** The statement that this one may jump to, or {@link #NONE}. */
    int targetOf(int statement) {
        Tree tree = statements.get(statement);
        return tree.instruction().jumps() ? statementAt[tree.instruction().a()] : NONE;
    }

    private void countWays() {
        waysInto = new int[statements.size()];
        for (int i = 0; i < waysInto.length; i++) {
            if (targetOf(i) != NONE) {
                waysInto[targetOf(i)]++;
            }
            if (handlerOf(i) != NONE) {
                waysInto[handlerOf(i)]++;
            }
        }
    }

    int waysInto(int statement) {
        return waysInto[statement];
    }

    boolean fitsOneMethod() {
        return weight() <= METHOD_WEIGHT;
    }

    long weight() {
        long weight = 16L * function.handlers().size()
                + (Layout.isPacked(function.parameters()) ? 16L * function.parameterCount() : 0);
        for (Tree statement : statements) {
            weight += statement.weight();
        }
        return weight;
    }

    private void findBlocks() {
        Arrays.fill(statementAt, NONE);
        statementAt[0] = 0;
        for (FunctionDef.Handler handler : function.handlers()) {
            statementAt[handler.start()] = 0;
            statementAt[handler.end()] = 0;
            statementAt[handler.target()] = 0;
            isHandler[handler.target()] = true;
        }
        for (int i = 0; i < code.size(); i++) {
            Instruction instruction = code.get(i);
            if (instruction.jumps()) {
                statementAt[instruction.a()] = 0;
            }
            if ((instruction.jumps() || !instruction.operation().fallsThrough()) && i + 1 < code.size()) {
                statementAt[code.get(i + 1).pc()] = 0;
            }
        }
    }

    private boolean startsBlock(Instruction instruction) {
        return statementAt[instruction.pc()] != NONE;
    }

    private void countReads() {
        int[] lastStore = new int[outlivesBlock.length];
        Arrays.fill(lastStore, NONE);
        int block = 0;
        for (Instruction instruction : code) {
            block = startsBlock(instruction) ? instruction.pc() : block;
            for (int slot : instruction.slotsRead()) {
                if (lastStore[slot] < block) {
                    outlivesBlock[slot] = true;
                } else {
                    reads[lastStore[slot]]++;
                }
            }
            if (instruction.writesSlot()) {
                lastStore[instruction.a()] = instruction.pc();
            }
        }
    }

    private void buildStatements() {
        @Nullable Tree accumulator = null;
        for (int i = 0; i < code.size(); i++) {
            Instruction instruction = code.get(i);
            if (startsBlock(instruction)) {
                blockStart = statements.size();
                statementAt[instruction.pc()] = blockStart;
                accumulator = isHandler[instruction.pc()] ? read(instruction, caughtSlot) : accumulator;
            }
            Tree tree = tree(
                    instruction, instruction.readsAccumulator(function) ? Objects.requireNonNull(accumulator) : null);
            if (instruction.operation().accumulator != Operation.Acc.WRITE || !readsAccumulator(i + 1)) {
                statements.add(tree);
            } else if (startsBlock(code.get(i + 1))
                    || (code.get(i + 1).operation().accumulator == Operation.Acc.KEEP && readsAccumulator(i + 2))) {
                accumulator = keep(tree);
            } else {
                accumulator = tree;
            }
        }
    }

    private boolean readsAccumulator(int index) {
        return index < code.size()
                && code.get(index).readsAccumulator(function)
                && !isHandler[code.get(index).pc()];
    }

    /** Puts a value that is read more than once, or in the next block, into a slot of its own. */
    private Tree keep(Tree value) {
        if (value.instruction().opcode() == Opcode.LDA_NIL) {
            return value;
        }
        int slot = addSlot(value.type());
        statements.add(store(value.instruction(), slot, value));
        return read(value.instruction(), slot);
    }

    private Tree read(Instruction at, int slot) {
        return new Tree(new Instruction(at.pc(), Opcode.LDAR_PTR, slot, 0, Words.EMPTY), List.of(), slots.get(slot), 2);
    }

    private Tree store(Instruction at, int slot, Tree value) {
        return new Tree(
                new Instruction(at.pc(), Opcode.STAR_PTR, slot, 0, Words.EMPTY),
                List.of(value),
                Primitive.VOID,
                value.weight() + 2);
    }

    private Tree tree(Instruction instruction, @Nullable Tree accumulator) {
        int[] sources = instruction.slotsRead();
        var operands = new Tree[sources.length + (accumulator == null ? 0 : 1)];
        int weight = weightOf(instruction);
        if (accumulator != null) {
            operands[sources.length] = accumulator;
            weight += accumulator.weight();
        }
        for (int i = sources.length - 1; i >= 0; i--) {
            operands[i] = operand(instruction, sources[i], TREE_WEIGHT - weight);
            weight += operands[i].weight();
        }
        if (instruction.operation() == Operation.LOAD) {
            return operands[0];
        }
        if (instruction.operation() == Operation.MOVE) {
            return store(instruction, instruction.a(), operands[0]);
        }
        List<Tree> all = List.of(operands);
        return new Tree(instruction, all, resultOf(instruction, all), weight);
    }

    private Tree operand(Instruction user, int slot, int room) {
        if (statements.size() > blockStart && !outlivesBlock[slot]) {
            Tree last = statements.getLast();
            Instruction store = last.instruction();
            if (store.writesSlot() && store.a() == slot && reads[store.pc()] == 1 && last.weight() <= room) {
                return statements.removeLast().operand(0).as(slots.get(slot));
            }
        }
        return read(user, slot);
    }

    private int weightOf(Instruction instruction) {
        int arguments = instruction.arguments().size();
        int hidden = image.mode == Image.Mode.PLAIN ? 0 : 7;
        return switch (instruction.operation()) {
            case STORE, MOVE, ADD, SUBTRACT, MULTIPLY, AND, OR, XOR, RETURN -> 2;
            case CALL, CALL_METHOD, CALL_CLOSURE -> 5 + (arguments > 100 ? 12 * arguments : 1);
            case CALL_NATIVE, NEW_CLOSURE, NEW_BUILTIN -> 10 + 7 * arguments;
            case CAST, UNWRAP, IS, IN, BOX -> 14;
            case NEW_OBJECT -> 14 + hidden;
            case LOAD_GLOBAL, STORE_GLOBAL, GOTO -> 3 + hidden;
            case LOAD_ELEMENT -> 6;
            default -> 4;
        };
    }

    private Type resultOf(Instruction instruction, List<Tree> operands) {
        Type first = operands.isEmpty() ? Primitive.VOID : operands.getFirst().type();
        int a = instruction.a();
        return switch (instruction.operation()) {
            case LOAD_GLOBAL -> image.program.globals().get(a).type();
            case LOAD_FIELD -> image.classOf(first).fields.get(instruction.b()).type();
            case LOAD_ELEMENT -> first.parts().getFirst();
            case CONSTANT -> instruction.opcode() == Opcode.LDAK_PTR ? Primitive.STRING : instruction.opcode().type;
            case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, IN, IS, IS_NIL -> Primitive.BOOL;
            case LENGTH -> Primitive.INT;
            case BOX -> first.orNil();
            case UNWRAP -> first.withoutNil();
            case CAST, NEW_BUILTIN -> typeAt(instruction.b());
            case NEW_OBJECT -> typeAt(a);
            case CALL -> image.program.functions().get(a).result();
            case CALL_NATIVE -> image.program.natives().get(a).type().result();
            case CALL_METHOD -> methodAt(a).type().result();
            case CALL_CLOSURE -> ((Type.Function) first).result();
            case NEW_CLOSURE -> image.program.functions().get(a).typeAfter(operands.size());
            default ->
                instruction.operation().accumulator == Operation.Acc.WRITE
                        ? instruction.opcode().target
                        : Primitive.VOID;
        };
    }

    Type typeAt(int constant) {
        return ((Constant.TypeRef) function.constants().get(constant)).type();
    }

    ClassDef.Method methodAt(int constant) {
        var method = (Constant.MethodRef) function.constants().get(constant);
        return Objects.requireNonNull(image.classOf(method.owner()).method(method.name()));
    }
}
