package mai.interpreter;

import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mai.bytecode.Program;
import mai.library.Natives;
import mai.runtime.Boxing;
import mai.runtime.Coroutine;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/**
 * Writes the few instructions that carry registers to a library native's Java method. Reflection would box every number,
 * and method handles are slow to start. A stub depends on no program, so all programs share it.
 */
final class NativeStubs {
    private static final int COROUTINE = 1;
    private static final int NUMBERS = 2;
    private static final int REFS = 3;
    private static final int FIRST = 4;

    private static final Map<List<Object>, Constructor<?>> WRITTEN = new HashMap<>();

    private NativeStubs() {}

    static synchronized NativeCall link(Program.Native function) {
        Natives.Binding binding = Objects.requireNonNull(Natives.find(function), function.name());
        var key = new ArrayList<Object>(List.of(binding.method()));
        for (Type part : function.type().parts()) {
            key.add(part.kind() == Kind.REF ? Primitive.ANY : part);
        }
        try {
            Constructor<?> stub = WRITTEN.get(key);
            if (stub == null) {
                stub = MethodHandles.lookup()
                        .defineHiddenClass(write(binding, function.type()), true)
                        .lookupClass()
                        .getDeclaredConstructor(Program.Native.class);
                WRITTEN.put(key, stub);
            }
            return (NativeCall) stub.newInstance(function);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("no stub for " + function.name(), e);
        }
    }

    private static ClassDesc of(Class<?> type) {
        return ClassDesc.ofDescriptor(type.descriptorString());
    }

    private static MethodTypeDesc signature(Class<?> result, Class<?>... parameters) {
        var descriptors = new ArrayList<ClassDesc>();
        for (Class<?> parameter : parameters) {
            descriptors.add(of(parameter));
        }
        return MethodTypeDesc.of(of(result), descriptors);
    }

    private static void call(CodeBuilder out, Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
        out.invokestatic(of(owner), name, signature(result, parameters));
    }

    private static byte[] write(Natives.Binding binding, Type.Function type) {
        boolean givesReference = type.result().kind() == Kind.REF;
        MethodTypeDesc constructor = signature(void.class, Program.Native.class);
        return ClassFile.of()
                .build(
                        ClassDesc.of("mai.interpreter.Stub"),
                        stub -> stub.withSuperclass(of(NativeCall.class))
                                .withMethodBody(
                                        INIT_NAME,
                                        constructor,
                                        0,
                                        out -> out.aload(0)
                                                .aload(1)
                                                .invokespecial(of(NativeCall.class), INIT_NAME, constructor)
                                                .return_())
                                .withMethodBody(
                                        givesReference ? "reference" : "bits",
                                        signature(
                                                givesReference ? Object.class : long.class,
                                                Coroutine.class,
                                                long[].class,
                                                Object[].class,
                                                int.class),
                                        0,
                                        out -> body(out, binding, type)));
    }

    private static void body(CodeBuilder out, Natives.Binding binding, Type.Function type) {
        Method method = binding.method();
        if (binding.takesCoroutine()) {
            out.aload(COROUTINE);
        }
        if (binding.takesType()) {
            out.aload(0).getfield(of(NativeCall.class), "result", of(Type.class));
            out.checkcast(of(method.getParameterTypes()[binding.takesCoroutine() ? 1 : 0]));
        }
        for (int i = 0; i < type.parameters().size(); i++) {
            argument(out, i, type.parameters().get(i), binding.parameters().get(i));
        }
        call(out, method.getDeclaringClass(), method.getName(), method.getReturnType(), method.getParameterTypes());
        if (type.result().kind() == Kind.REF) {
            out.areturn();
        } else {
            result(out, method.getReturnType(), type.result().kind());
            out.lreturn();
        }
    }

    private static void argument(CodeBuilder out, int index, Type type, Class<?> java) {
        out.aload(type.kind() == Kind.REF ? REFS : NUMBERS)
                .iload(FIRST)
                .loadConstant(index)
                .iadd();
        if (type.kind() == Kind.REF) {
            out.aaload().checkcast(of(java));
            return;
        }
        out.laload();
        if (!java.isPrimitive()) {
            out.getstatic(of(Primitive.class), ((Primitive) type).name(), of(Primitive.class));
            call(out, Boxing.class, "box", Object.class, long.class, Primitive.class);
        } else if (type == Primitive.F64) {
            call(out, Double.class, "longBitsToDouble", double.class, long.class);
            if (java == long.class) {
                call(out, Double.class, "doubleToLongBits", long.class, double.class); // One pattern for every NaN.
            }
        } else if (type == Primitive.F32) {
            call(out.l2i(), Float.class, "intBitsToFloat", float.class, int.class);
            if (java == long.class) {
                call(out, Float.class, "floatToIntBits", int.class, float.class);
                out.i2l();
            }
        } else if (java != long.class) {
            out.l2i();
        }
    }

    private static void result(CodeBuilder out, Class<?> java, Kind kind) {
        if (kind == Kind.VOID) {
            out.lconst_0(); // Returning drops whatever lies below it.
            return;
        }
        switch (TypeKind.from(java)) {
            case REFERENCE -> call(out, Boxing.class, "bits", long.class, Object.class);
            case DOUBLE -> call(out, Double.class, "doubleToRawLongBits", long.class, double.class);
            case FLOAT -> {
                call(out, Float.class, "floatToRawIntBits", int.class, float.class);
                out.i2l();
            }
            case LONG -> {}
            default -> out.i2l();
        }
        if (kind == Kind.I32) {
            out.l2i().i2l();
        }
    }
}
