package mai.jvm;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.instruction.SwitchCase;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.bytecode.Steps;
import mai.bytecode.Words;
import mai.runtime.Coroutine;
import mai.runtime.Image;
import mai.runtime.Instance;
import mai.runtime.Thrown;
import mai.types.Kind;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Writes the statements of a function, or of one chunk of it, as one JVM method: its locals, jumps and handlers. */
final class MethodWriter {
    private static final int FRAME = 1;
    private static final int ENTRY = 2;

    final Code code;
    final Plan plan;

    private final CodeBuilder out;
    private final String name;
    final ValueWriter values;
    private final LoopWriter loops;
    private final Map<Integer, Integer> locals = new HashMap<>();
    private final Map<Integer, Label> labels = new LinkedHashMap<>();
    private final Map<Integer, Label> handlers = new LinkedHashMap<>();
    private final Words.Builder lines = new Words.Builder();
    /** In a chunk, where it saves its slots and returns the number on the stack. */
    private @Nullable Label leave;

    /** The statements before which the function takes the step that it has put off. */
    private final BitSet steps = new BitSet();

    MethodWriter(Code code, Plan plan, String name) {
        this.code = code;
        this.plan = plan;
        this.out = code.out;
        this.name = name;
        this.values = new ValueWriter(this);
        this.loops = new LoopWriter(this);
    }

    void whole(int index) {
        List<Type> types = plan.function.parameters();
        IntConsumer parameters = code.parameters(types);
        at(plan.statements.getFirst().instruction());
        for (int slot = 0; slot < types.size(); slot++) {
            if (Layout.isPacked(types)) {
                parameters.accept(slot);
                store(slot);
            } else {
                locals.put(slot, out.parameterSlot(slot + (code.layout.passesCoroutine() ? 1 : 0)));
            }
        }
        Steps placement = code.unit.image.steps;
        if (placement != null && placement.comesFirst(index)) {
            step(code);
        } else if (placement != null) {
            BitSet blocks = placement.putOff(index);
            for (int pc = blocks.nextSetBit(0); pc >= 0; pc = blocks.nextSetBit(pc + 1)) {
                steps.set(plan.statementAt(pc));
            }
        }
        statements(0, plan.statements.size(), (int) (Plan.METHOD_WEIGHT - plan.weight()));
        finish();
    }

    void chunk(SplitFunction split, int number) {
        int start = split.start(number);
        int end = split.start(number + 1);
        code.coroutine = 0;
        Label exit = out.newLabel();
        leave = exit;
        at(plan.statements.get(start).instruction());
        var used = new TreeSet<Integer>();
        var written = new TreeSet<Integer>();
        var entries = new ArrayList<SwitchCase>();
        var waysWithin = new HashMap<Integer, Integer>();
        for (int i = start; i < end; i++) {
            waysWithin.merge(plan.targetOf(i), 1, Integer::sum);
            waysWithin.merge(plan.handlerOf(i), 1, Integer::sum);
        }
        for (int i = start; i < end; i++) {
            SplitFunction.collectSlots(plan.statements.get(i), used, written);
            if (plan.handlerOf(i) != Plan.NONE) {
                written.add(plan.caughtSlot);
            }
            // A needless way in could lead past the start of a counted loop, where its counter is set.
            if (i == start || plan.waysInto(i) > waysWithin.getOrDefault(i, 0)) {
                entries.add(SwitchCase.of(i, label(i)));
            }
        }
        used.addAll(written);
        for (int slot : used) {
            loadFromFrame(code, FRAME, slot, plan.slots.get(slot));
            store(slot);
        }
        out.iload(ENTRY).lookupswitch(label(start), entries);
        statements(start, end, SplitFunction.ROOM_FOR_LOOPS);
        if (plan.statements.get(end - 1).operation().fallsThrough()) {
            out.goto_(label(end));
        }
        finish();
        boolean leaves = false;
        for (var label : labels.entrySet()) {
            if (label.getKey() < start || label.getKey() >= end) {
                out.labelBinding(label.getValue()).loadConstant(label.getKey()).goto_(exit);
                leaves = true;
            }
        }
        if (leaves) {
            out.labelBinding(exit);
            for (int slot : written) {
                storeInFrame(code, FRAME, slot, plan.slots.get(slot), () -> load(slot));
            }
            out.ireturn();
        }
    }

    static void loadFromFrame(Code code, int frame, int slot, Type type) {
        frameArray(code, frame, slot, type);
        if (type.kind() == Kind.REF) {
            code.out.aaload();
            code.assume(type);
        } else {
            code.out.laload();
            code.fromBits(type);
        }
    }

    static void storeInFrame(Code code, int frame, int slot, Type type, Runnable value) {
        frameArray(code, frame, slot, type);
        value.run();
        if (type.kind() == Kind.REF) {
            code.out.aastore();
        } else {
            code.toBits(type).out.lastore();
        }
    }

    private static void frameArray(Code code, int frame, int slot, Type type) {
        boolean isRef = type.kind() == Kind.REF;
        code.out
                .aload(frame)
                .getfield(
                        Layout.of(SplitFunction.Frame.class),
                        isRef ? "refs" : "bits",
                        Layout.of(isRef ? Object[].class : long[].class));
        code.out.loadConstant(slot);
    }

    static void step(Code code) {
        if (code.unit.image.mode == Image.Mode.METERED) {
            code.loadCoroutine().callVirtual(Coroutine.class, "step", void.class);
        }
    }

    Label label(int statement) {
        return labels.computeIfAbsent(statement, _ -> out.newLabel());
    }

    private int local(int slot) {
        return locals.computeIfAbsent(slot, _ -> out.allocateLocal(Code.kindOf(plan.slots.get(slot))));
    }

    void load(int slot) {
        out.loadLocal(Code.kindOf(plan.slots.get(slot)), local(slot));
    }

    void store(int slot) {
        out.storeLocal(Code.kindOf(plan.slots.get(slot)), local(slot));
    }

    /** The JVM code that follows comes from this instruction. */
    void at(Instruction instruction) {
        int line = plan.function.lineAt(instruction.pc());
        if (lines.size() == 0 || lines.get(lines.size() - 1) != line) {
            out.lineNumber(lines.size());
            lines.add(line);
        }
    }

    private void statements(int start, int end, int room) {
        loops.find(start, end, room);
        for (int first = start, last; first < end; first = last) {
            int handler = plan.handlerOf(first);
            Label from = out.newBoundLabel();
            last = first + 1;
            while (last < end && plan.handlerOf(last) == handler) {
                last++;
            }
            run(first, last, true);
            if (handler != Plan.NONE) {
                out.exceptionCatchAll(
                        from, out.newBoundLabel(), handlers.computeIfAbsent(handler, _ -> out.newLabel()));
            }
        }
    }

    void run(int start, int end, boolean shapesLoops) {
        for (int number = start; number < end; ) {
            if (plan.waysInto(number) > 0 || labels.containsKey(number)) {
                out.labelBinding(label(number));
            }
            if (shapesLoops && loops.startsAt(number)) {
                number = loops.write(number);
            } else {
                statement(number++);
            }
        }
    }

    /** Writes statements a second time, with labels of their own. The copy starts at {@code top}. */
    void runAgain(int start, int end, Label top) {
        Label entry = label(start);
        forgetLabels(start, end);
        labels.put(start, top);
        run(start, end, false);
        labels.put(start, entry);
    }

    /** Lets these statements be written again. */
    void forgetLabels(int start, int end) {
        for (int number = start; number < end; number++) {
            labels.remove(number);
        }
    }

    private void finish() {
        for (var handler : handlers.entrySet()) {
            out.labelBinding(handler.getValue());
            code.loadConstant(code.unit.image, Image.class)
                    .callStatic(Thrown.class, "caught", Instance.class, Throwable.class, Image.class);
            code.assume(Type.Named.EXCEPTION);
            store(plan.caughtSlot);
            step(code);
            out.goto_(label(handler.getKey()));
        }
        code.unit.image.loader.origins.put(name, new ProgramLoader.Origin(plan.function, lines.build()));
    }

    void statement(int number) {
        Tree tree = plan.statements.get(number);
        Instruction instruction = tree.instruction();
        if (steps.get(number)) {
            at(instruction);
            step(code);
        }
        switch (tree.operation()) {
            case STORE -> {
                if (!increments(instruction.a(), tree.operand(0))) {
                    values.push(tree.operand(0));
                    store(instruction.a());
                }
            }
            case GOTO, JUMP_FORWARD, JUMP_BACKWARD -> jump(tree, number);
            case GOTO_IF_TRUE, GOTO_IF_FALSE -> branch(tree, number);
            case RETURN -> returning(tree);
            case THROW -> {
                values.push(tree.operand(0));
                at(instruction);
                code.callStatic(Thrown.class, "of", Thrown.class, Instance.class)
                        .out
                        .athrow();
            }
            case YIELD -> {
                at(instruction);
                code.loadCoroutine().out.loadConstant(instruction.a());
                code.callVirtual(Coroutine.class, "yieldWith", void.class, int.class);
            }
            case CHECK_STACK -> out.nop(); // The JVM checks its stack at every call.
            default -> {
                values.push(tree);
                code.discard(Code.kindOf(tree.type()));
            }
        }
    }

    private boolean increments(int slot, Tree value) {
        boolean matches = value.operation() == Operation.ADD
                && value.operand(0).operation() == Operation.LOAD
                && value.operand(0).instruction().a() == slot
                && value.operand(1).instruction().opcode() == Opcode.LDA_SMI32
                && Math.abs(value.operand(1).instruction().a()) <= Short.MAX_VALUE;
        if (matches) {
            out.iinc(local(slot), value.operand(1).instruction().a());
        }
        return matches;
    }

    private void jump(Tree tree, int number) {
        if (loops.stepsAt(tree)) {
            at(tree.instruction());
            step(code);
        }
        out.goto_(loops.destination(number));
    }

    private void branch(Tree tree, int number) {
        boolean when = tree.operation() == Operation.GOTO_IF_TRUE;
        if (loops.stepsAt(tree)) {
            Label stay = out.newLabel();
            values.tests.branch(tree.operand(0), !when, stay);
            jump(tree, number);
            out.labelBinding(stay);
        } else {
            values.tests.branch(tree.operand(0), when, loops.destination(number));
        }
    }

    private void returning(Tree tree) {
        FunctionDef function = plan.function;
        loops.beforeReturn();
        if (leave == null) {
            tree.operands().forEach(values::push);
            out.return_(Code.kindOf(function.result()));
            return;
        }
        if (!tree.operands().isEmpty()) {
            storeInFrame(code, FRAME, plan.resultSlot(), function.result(), () -> values.push(tree.operand(0)));
        }
        out.loadConstant(SplitFunction.RETURNED).ireturn();
    }
}
