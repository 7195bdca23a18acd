package mai.interpreter;

import java.util.BitSet;
import java.util.List;
import mai.bytecode.Constant;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.runtime.Image;
import mai.runtime.Str;

/**
 * Turns one function's accumulator code into three-address steps. An instruction that fills the accumulator writes
 * straight to the slot that is stored next, and a load of a slot becomes an operand, so few loads and stores are left.
 */
final class Translator {
    final FunctionDef function;
    final Registers registers;
    /** For each label of the bytecode, the index of its step. */
    final int[] stepAt;

    private final List<Instruction> code;
    private final Survey survey;
    private final NumberSteps numbers;
    private final HeapSteps heap;
    private final boolean metered;
    private final boolean stepsFirst;
    private final BitSet stepsLater;
    /** A debugger must find each variable in its slot, and each line where it was written. */
    private final boolean debugged;

    private int next;
    /** The register that holds the accumulator's value. */
    private int value;

    private int line;
    /** The latest step that a jump may lead to, where nothing is known of the step before. */
    private int lastLabelStep;

    Translator(int index, InterpreterImage image, Pool pool) {
        this.function = image.program.functions().get(index);
        this.stepsFirst = image.steps != null && image.steps.comesFirst(index);
        this.stepsLater = image.steps == null ? new BitSet() : image.steps.putOff(index);
        this.code = Instruction.decode(function.code());
        this.survey = new Survey(function, code);
        this.registers = new Registers(function, survey, pool);
        this.numbers = new NumberSteps(registers);
        this.heap = new HeapSteps(function, image, registers);
        this.stepAt = new int[function.code().size() + 1];
        this.metered = image.mode == Image.Mode.METERED;
        this.debugged = image.debugger != null;
    }

    void translate() {
        if (stepsFirst) {
            step();
        }
        while (next < code.size()) {
            Instruction instruction = code.get(next++);
            arriveAt(instruction.pc());
            translate(instruction);
        }
    }

    private void step() {
        if (metered) {
            registers.emit(Op.STEP);
        }
    }

    private void arriveAt(int pc) {
        registers.origin = pc;
        stepAt[pc] = registers.steps.size();
        if (survey.isLabel[pc]) {
            lastLabelStep = stepAt[pc];
        }
        if (survey.isHandler[pc]) {
            value = registers.accumulator;
            registers.written(value, false);
            step();
        }
        if (stepsLater.get(pc)) {
            step();
        }
        if (debugged && !function.title().isEmpty() && (function.lineAt(pc) != line || survey.isLabel[pc])) {
            line = function.lineAt(pc);
            registers.emit(Op.LINE);
        }
    }

    private void translate(Instruction instruction) {
        int a = instruction.a();
        switch (instruction.operation()) {
            case LOAD -> value = a;
            case STORE -> store(instruction, value);
            case MOVE -> store(instruction, instruction.b());
            case FIXED, SMALL, CONSTANT -> constant(instruction);
            case STORE_GLOBAL, STORE_FIELD, STORE_ELEMENT -> heap.store(instruction, registers.read(value));
            case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, IS_NIL -> test(instruction);
            case CONVERT,
                    ADD,
                    SUBTRACT,
                    MULTIPLY,
                    DIVIDE,
                    REMAINDER,
                    NEGATE,
                    OR,
                    AND,
                    XOR,
                    COMPLEMENT,
                    SHIFT_LEFT,
                    SHIFT_RIGHT -> deliver(numbers.compute(instruction));
            case LOAD_GLOBAL,
                    LOAD_FIELD,
                    LOAD_ELEMENT,
                    IN,
                    IS,
                    LENGTH,
                    BOX,
                    UNWRAP,
                    CAST,
                    CALL_NATIVE,
                    CALL_METHOD,
                    CALL_CLOSURE,
                    NEW_BUILTIN,
                    NEW_OBJECT,
                    NEW_CLOSURE -> deliver(heap.compute(instruction));
            case CALL -> call(instruction);
            case THROW -> registers.emit(Op.THROW, value);
            case YIELD -> registers.emit(Op.YIELD).small(a);
            case GOTO, JUMP_FORWARD, JUMP_BACKWARD -> jump(instruction);
            case GOTO_IF_TRUE, GOTO_IF_FALSE -> {
                int op = jumpsIf(instruction) ? Op.IF_NOT_EQUAL_SMALL : Op.IF_EQUAL_SMALL;
                branch(registers.emit(op, registers.read(value)).small(0), instruction);
            }
            case RETURN -> returning();
            case CHECK_STACK, ARGUMENT, WIDE -> {} // Each call checks the stack, and decoding folds the others away.
        }
    }

    private boolean readsAccumulator(int index) {
        return index < code.size()
                && code.get(index).readsAccumulator(function)
                && !survey.isHandler[code.get(index).pc()];
    }

    private boolean storeFollows() {
        return readsAccumulator(next) && code.get(next).operation() == Operation.STORE;
    }

    /** Whether the store that was just taken gives its value to one reader, and the accumulator to none. */
    private boolean isReadOnce(Instruction store) {
        return !debugged && survey.isReadOnce(store) && !readsAccumulator(next);
    }

    /** Has the step write what its instruction leaves in the accumulator. */
    private void deliver(Step step) {
        boolean isStored = storeFollows();
        value = isStored ? code.get(next).a() : registers.accumulator;
        step.to(value);
        registers.written(value, isStored && isReadOnce(code.get(next++)));
    }

    /** Limits count every call, and a debugger can stop in any. */
    private void call(Instruction call) {
        if (metered || debugged || registers.steps.size() == lastLabelStep || !heap.fillNewObject(call)) {
            deliver(heap.compute(call));
        }
    }

    private void store(Instruction store, int source) {
        registers.copy(store.opcode().type.kind(), source).to(store.a());
        registers.written(store.a(), isReadOnce(store));
    }

    private void constant(Instruction instruction) {
        Constant constant = instruction.operation() == Operation.CONSTANT
                ? function.constants().get(instruction.a())
                : null;
        if (instruction.opcode() == Opcode.LDA_NIL) {
            deliver(registers.emit(Op.LOAD_NIL));
        } else if (constant instanceof Constant.Text text) {
            deliver(registers.emitWith(Op.LOAD_OBJECT, Str.of(text.value())));
        } else if (constant instanceof Constant.Scalar scalar) {
            number(scalar.value());
        } else {
            number(instruction.opcode() == Opcode.LDA_TRUE ? 1 : instruction.a());
        }
    }

    private void number(Number constant) {
        if (debugged || readsAccumulator(next + 1)) {
            deliver(registers.load(constant));
        } else if (!storeFollows()) {
            value = registers.accumulator;
            registers.promise(value, constant);
        } else if (survey.isReadOnce(code.get(next))) {
            registers.promise(code.get(next++).a(), constant);
        } else {
            deliver(registers.load(constant));
        }
    }

    private void test(Instruction test) {
        boolean branches = readsAccumulator(next) && code.get(next).jumps();
        Step fused = branches ? numbers.branch(test, jumpsIf(code.get(next))) : null;
        if (fused == null) {
            deliver(numbers.compare(test));
        } else {
            branch(fused, code.get(next++));
        }
    }

    /** The outcome of the test at which the step is to jump. A metered jump backward is instead skipped over. */
    private boolean jumpsIf(Instruction branch) {
        return (branch.operation() == Operation.GOTO_IF_TRUE) != (metered && branch.jumpsBack());
    }

    private void branch(Step step, Instruction branch) {
        if (metered && branch.jumpsBack()) {
            step.target = code.get(next).pc();
            registers.origin = branch.pc();
            jump(branch);
        } else {
            step.target = branch.a();
        }
    }

    private void jump(Instruction jump) {
        if (jump.jumpsBack()) {
            step();
        }
        registers.emit(Op.JUMP).target = jump.a();
    }

    private void returning() {
        switch (function.result().kind()) {
            case VOID -> registers.emit(Op.RETURN_VOID);
            case REF -> registers.emit(Op.RETURN_REF, value);
            default -> registers.emit(Op.RETURN, registers.read(value));
        }
    }
}
