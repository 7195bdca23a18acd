package mai.jvm;

import static java.lang.classfile.ClassFile.ACC_ABSTRACT;
import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.constant.ConstantDescs.CD_Object;

import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import mai.bytecode.FunctionDef;
import mai.runtime.Closure;
import mai.runtime.Coroutine;
import mai.runtime.NumberCall;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** Writes the JVM classes that hold code: functions, the pieces of huge ones, and closures. */
final class FunctionClasses {
    static final String CALL = "call";
    /** A closure that captures nothing has one instance, in a field of this name. */
    static final String ONLY = "only";

    private FunctionClasses() {}

    static byte[] holder(Unit unit, int number) {
        Layout layout = unit.layout;
        return unit.build(ACC_FINAL, CD_Object, _ -> {
            for (int index = layout.firstFunctionOf(number); index < layout.firstFunctionOf(number + 1); index++) {
                function(unit, index);
            }
        });
    }

    private static void function(Unit unit, int index) {
        FunctionDef function = unit.image.program.functions().get(index);
        Plan plan = Plan.of(function, unit.image);
        boolean counted = unit.image.countsDepth() || !function.handlers().isEmpty();
        String name = unit.layout.functionName(index) + (counted ? "_body" : "");
        if (counted) {
            depthCounter(unit, index, name);
        }
        unit.method(name, unit.layout.signature(function.parameters(), function.result()), ACC_STATIC, code -> {
            if (plan.fitsOneMethod()) {
                new MethodWriter(code, plan, name).whole(index);
            } else {
                callSplit(code, unit.image.loader.split(index, plan), plan);
            }
        });
    }

    /** Writes the method that callers know, which counts the call for as long as the body runs. */
    private static void depthCounter(Unit unit, int index, String body) {
        FunctionDef function = unit.image.program.functions().get(index);
        MethodTypeDesc type = unit.layout.signature(function.parameters(), function.result());
        unit.method(unit.layout.functionName(index), type, ACC_STATIC, code -> {
            IntConsumer parameters = code.parameters(function.parameters());
            int coroutine = code.out.allocateLocal(TypeKind.REFERENCE);
            code.loadCoroutine().out.dup().astore(coroutine);
            code.callVirtual(Coroutine.class, "descend", void.class);
            Label start = code.out.newBoundLabel();
            code.pushArguments(function.parameters(), parameters);
            code.out.invokestatic(unit.self, body, type);
            Label end = code.out.newBoundLabel();
            ascend(code, coroutine);
            code.out.return_(Code.kindOf(function.result()));
            code.out.exceptionCatchAll(start, end, code.out.newBoundLabel());
            ascend(code, coroutine);
            code.out.athrow();
        });
    }

    private static void ascend(Code code, int coroutine) {
        code.out.aload(coroutine);
        code.callVirtual(Coroutine.class, "ascend", void.class);
    }

    private static void callSplit(Code code, SplitFunction split, Plan plan) {
        FunctionDef function = plan.function;
        IntConsumer parameters = code.parameters(function.parameters());
        int frame = code.out.allocateLocal(Code.kindOf(Primitive.ANY));
        code.loadConstant(split, SplitFunction.class)
                .callVirtual(SplitFunction.class, "newFrame", SplitFunction.Frame.class)
                .out
                .astore(frame);
        for (int i = 0; i < function.parameterCount(); i++) {
            int slot = i;
            MethodWriter.storeInFrame(code, frame, slot, function.slots().get(slot), () -> parameters.accept(slot));
        }
        MethodWriter.step(code);
        code.loadConstant(split, SplitFunction.class).loadCoroutine().out.aload(frame);
        code.callVirtual(SplitFunction.class, "run", void.class, Coroutine.class, SplitFunction.Frame.class);
        if (function.result().kind() != Kind.VOID) {
            MethodWriter.loadFromFrame(code, frame, plan.resultSlot(), function.result());
        }
        code.out.return_(Code.kindOf(function.result()));
    }

    static byte[] chunk(Unit unit, SplitFunction split, int number) {
        MethodTypeDesc type = Code.type(int.class, Coroutine.class, SplitFunction.Frame.class, int.class);
        String name = unit.layout.functionName(split.index) + "_" + number;
        return unit.build(ACC_FINAL, CD_Object, writer -> {
            writer.withInterfaceSymbols(Layout.of(SplitFunction.Chunk.class));
            unit.constructor(CD_Object);
            unit.method(name, type, ACC_STATIC, code -> new MethodWriter(code, split.plan, name).chunk(split, number));
            unit.method(
                    "run",
                    type,
                    0,
                    code -> code.out
                            .aload(1)
                            .aload(2)
                            .iload(3)
                            .invokestatic(unit.self, name, type)
                            .ireturn());
            unit.registerSingleton();
        });
    }

    static byte[] entry(Unit unit, int index) {
        Type.Function type = unit.image.program.functions().get(index).typeAfter(0);
        return unit.build(ACC_FINAL, Layout.of(Closure.class), _ -> {
            closureMembers(unit, type, code -> code.callFunction(index, code.boxedIn(2, type.parameters())));
            if (unit.layout.passesCoroutine() && hasOnlyNumbers(type)) {
                applyBits(unit, index, type);
            }
            unit.registerSingleton();
        });
    }

    private static boolean hasOnlyNumbers(Type.Function type) {
        boolean only = type.parameters().size() <= NumberCall.MAX_PARAMETERS
                && type.result().kind() != Kind.REF;
        for (Type parameter : type.parameters()) {
            only &= parameter.kind() != Kind.REF;
        }
        return only;
    }

    private static void applyBits(Unit unit, int index, Type.Function type) {
        MethodTypeDesc bits = Code.type(long.class, Coroutine.class, long.class, long.class, long.class, long.class);
        unit.method("applyBits", bits, 0, code -> {
            code.coroutine = 1;
            code.callFunction(index, i -> {
                code.out.lload(code.out.parameterSlot(i + 1));
                code.fromBits(type.parameters().get(i));
            });
            if (type.result() == Primitive.VOID) {
                code.out.lconst_0();
            }
            code.toBits(type.result()).out.lreturn();
        });
    }

    static byte[] functionType(Unit unit, Type.Function type) {
        MethodTypeDesc signature = unit.layout.signature(type);
        return unit.build(ACC_ABSTRACT, Layout.of(Closure.class), writer -> {
            writer.withMethod(CALL, signature, ACC_PUBLIC | ACC_ABSTRACT, _ -> {});
            closureMembers(unit, type, code -> {
                code.out.aload(0);
                code.pushArguments(type.parameters(), code.boxedIn(2, type.parameters()));
                code.out.invokevirtual(unit.self, CALL, signature);
            });
        });
    }

    private static void closureMembers(Unit unit, Type.Function type, Consumer<Code> call) {
        unit.constructor(Layout.of(Closure.class));
        unit.method(
                "type",
                Code.type(Type.Function.class),
                0,
                code -> code.loadType(type).out.areturn());
        unit.method("apply", Code.type(Object.class, Coroutine.class, Object[].class), 0, code -> {
            code.coroutine = 1;
            call.accept(code);
            code.box(type.result());
            code.out.areturn();
        });
    }

    static ClassDesc closureClass(int function, int bound) {
        return Layout.named(Layout.CLOSURE + function + "_" + bound);
    }

    static byte[] closure(Unit unit, int index, int bound) {
        Layout layout = unit.layout;
        FunctionDef function = unit.image.program.functions().get(index);
        List<Type> types = function.parameters();
        Type.Function type = function.typeAfter(bound);
        return unit.build(ACC_FINAL, layout.descriptor(type), writer -> {
            for (int i = 0; i < bound; i++) {
                writer.withField(Layout.fieldName(i), layout.descriptor(types.get(i)), ACC_PUBLIC);
            }
            unit.constructor(layout.descriptor(type));
            unit.method(CALL, layout.signature(type), 0, code -> {
                IntConsumer parameters = code.parameters(type.parameters());
                code.callFunction(index, i -> {
                    if (i < bound) {
                        code.out.aload(0).getfield(unit.self, Layout.fieldName(i), layout.descriptor(types.get(i)));
                    } else {
                        parameters.accept(i - bound);
                    }
                });
                code.out.return_(Code.kindOf(type.result()));
            });
            if (bound == 0) {
                writer.withField(ONLY, unit.self, ACC_PUBLIC | ACC_STATIC | ACC_FINAL);
                unit.onInitialize(code -> code.construct(unit.self).out.putstatic(unit.self, ONLY, unit.self));
            }
        });
    }
}
