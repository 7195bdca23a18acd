package mai.vo.run;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import mai.vo.code.Field;

/**
 * Compiles a window of consecutive steps to one JVM method. A step becomes a call of the method that the interpreter
 * uses, with the step as a constant, so HotSpot folds the decoding away. Jumps and calls inside the window are gotos.
 */
final class WindowCompiler {
    /** Few enough steps that the method stays under the 8,000 bytes that HotSpot compiles. */
    static final int SIZE = 96;

    /** Runs until the fiber's pc is outside the window, or at a step that is left to the interpreter. */
    interface Window {
        void run(Fiber fiber, FastPath fast);
    }

    private static final ClassDesc FIBER = ClassDesc.of(Fiber.class.getName());
    private static final ClassDesc FAST_PATH = ClassDesc.of(FastPath.class.getName());
    private static final ClassDesc INTERPRETER = ClassDesc.of(Interpreter.class.getName());
    private static final ClassDesc SLOTS = CD_long.arrayType();
    private static final int STACK = 3;
    private static final int BP = 4;
    private static final int PC = 5;

    private final Image image;
    private final CodeBuilder code;
    private final int start;
    private final List<SwitchCase> entries = new ArrayList<>();
    private final Label dispatch;
    private final Label exit;

    private WindowCompiler(Image image, int start, CodeBuilder code) {
        this.image = image;
        this.code = code;
        this.start = start;
        this.dispatch = code.newLabel();
        this.exit = code.newLabel();
        for (int address = start; address < Math.min(start + SIZE, image.steps.length); address++) {
            entries.add(SwitchCase.of(address, code.newLabel()));
        }
    }

    static Window compile(Image image, int index) {
        byte[] bytes = ClassFile.of()
                .build(
                        ClassDesc.of(Window.class.getPackageName(), "Compiled"),
                        type -> type.withInterfaceSymbols(ClassDesc.of(Window.class.getName()))
                                .withMethodBody(
                                        INIT_NAME,
                                        MTD_void,
                                        0,
                                        code -> code.aload(0)
                                                .invokespecial(CD_Object, INIT_NAME, MTD_void)
                                                .return_())
                                .withMethodBody(
                                        "run",
                                        MethodTypeDesc.of(CD_void, FIBER, FAST_PATH),
                                        ClassFile.ACC_PUBLIC,
                                        code -> new WindowCompiler(image, index * SIZE, code).emit()));
        try {
            Class<?> compiled =
                    MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
            return (Window) compiled.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a compiled window cannot be loaded", e);
        }
    }

    private void emit() {
        code.aload(1).getfield(FIBER, "stack", SLOTS).astore(STACK);
        code.aload(1).getfield(FIBER, "bp", CD_int).istore(BP);
        code.aload(1).getfield(FIBER, "pc", CD_int).istore(PC);
        code.labelBinding(dispatch).iload(PC).tableswitch(exit, entries);
        for (SwitchCase entry : entries) {
            code.labelBinding(entry.target());
            emitStep(entry.caseValue(), image.steps[entry.caseValue()]);
        }
        stopAt(start + entries.size());
        code.labelBinding(exit);
        code.aload(1).iload(BP).putfield(FIBER, "bp", CD_int);
        code.aload(1).iload(PC).putfield(FIBER, "pc", CD_int).return_();
    }

    private void emitStep(int address, long i) {
        int step = (int) i & 0xFF;
        switch (step) {
            case Step.SLOW, Step.OBSERVE, Step.EXIT, Step.AFTER_DEFER -> stopAt(address);
            case Step.NOP -> code.nop();
            case Step.LOAD_WIDE ->
                slot(code.aload(STACK), Field.A.get(i))
                        .loadConstant(image.extras[address])
                        .lastore();
            case Step.JUMP -> jump(Field.IMM.get(i));
            case Step.JUMP_IF, Step.JUMP_IF_NOT -> {
                Label skip = code.newLabel();
                slot(code.aload(STACK), Field.A.get(i)).laload().lconst_0().lcmp();
                if (step == Step.JUMP_IF) {
                    code.ifeq(skip);
                } else {
                    code.ifne(skip);
                }
                jump(Field.IMM.get(i));
                code.labelBinding(skip);
            }
            case Step.CALL -> emitCall(address, i, image.extras[address]);
            case Step.RETURN -> {
                code.aload(STACK)
                        .iload(BP)
                        .invokestatic(INTERPRETER, "returnAddress", MethodTypeDesc.of(CD_int, SLOTS, CD_int))
                        .istore(PC);
                slot(code.aload(STACK).iload(BP), Field.A.get(i)).loadConstant(Field.B.get(i));
                code.invokestatic(INTERPRETER, "leave", MethodTypeDesc.of(CD_int, SLOTS, CD_int, CD_int, CD_int));
                code.istore(BP).goto_(dispatch);
            }
            default -> {
                code.aload(2).aload(STACK).iload(BP).loadConstant(i);
                code.invokevirtual(
                        FAST_PATH,
                        Step.METHODS.get(step - Step.LOAD_INT),
                        MethodTypeDesc.of(CD_boolean, SLOTS, CD_int, CD_long));
                stopUnlessDone(address);
            }
        }
    }

    private void emitCall(int address, long i, long callee) {
        int distance = Field.B.get(i) + 1;
        slot(code.aload(STACK), distance).loadConstant((int) (callee >>> 32));
        slot(code, Field.A.get(i)).loadConstant(Field.C.get(i)).loadConstant(Interpreter.link(i, address + 1));
        code.invokestatic(
                INTERPRETER, "enter", MethodTypeDesc.of(CD_boolean, SLOTS, CD_int, CD_int, CD_int, CD_int, CD_long));
        stopUnlessDone(address);
        slot(code, distance).istore(BP);
        jump((int) callee);
    }

    private static CodeBuilder slot(CodeBuilder code, int slot) {
        return code.iload(BP).loadConstant(slot).iadd();
    }

    private void stopUnlessDone(int address) {
        Label done = code.newLabel();
        code.ifne(done);
        stopAt(address);
        code.labelBinding(done);
    }

    private void jump(int target) {
        if (target >= start && target < start + entries.size()) {
            code.goto_(entries.get(target - start).target());
        } else {
            stopAt(target);
        }
    }

    private void stopAt(int address) {
        code.loadConstant(address).istore(PC).goto_(exit);
    }
}
