package mai.jvm;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import java.util.function.IntConsumer;
import mai.bytecode.FunctionDef;
import mai.runtime.Boxing;
import mai.runtime.Coroutine;
import mai.runtime.Scalar;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** A JVM method's code, with the short sequences that deal in Mai's types and calling convention. */
final class Code {
    private static final int NO_LOCAL = -1;

    final Unit unit;
    final Layout layout;
    final CodeBuilder out;
    /** The local that holds the running coroutine, if there is one. */
    int coroutine = NO_LOCAL;

    Code(Unit unit, CodeBuilder out) {
        this.unit = unit;
        this.layout = unit.layout;
        this.out = out;
    }

    static TypeKind kindOf(Type type) {
        return switch (type.kind()) {
            case VOID -> TypeKind.VOID;
            case I32 -> TypeKind.INT;
            case I64 -> TypeKind.LONG;
            case F32 -> TypeKind.FLOAT;
            case F64 -> TypeKind.DOUBLE;
            case REF -> TypeKind.REFERENCE;
        };
    }

    static MethodTypeDesc type(Class<?> result, Class<?>... parameters) {
        var descriptors = new ClassDesc[parameters.length];
        for (int i = 0; i < descriptors.length; i++) {
            descriptors[i] = Layout.of(parameters[i]);
        }
        return MethodTypeDesc.of(Layout.of(result), descriptors);
    }

    Code callStatic(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
        out.invokestatic(Layout.of(owner), name, type(result, parameters));
        return this;
    }

    Code callVirtual(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
        out.invokevirtual(Layout.of(owner), name, type(result, parameters));
        return this;
    }

    Code construct(ClassDesc type) {
        out.new_(type).dup().invokespecial(type, INIT_NAME, MTD_void);
        return this;
    }

    /** In metered code, tells the coroutine of the new object on the stack. */
    void reportMade(int bytes) {
        if (layout.passesCoroutine()) {
            out.dup();
            loadCoroutine().out.swap().loadConstant(bytes);
            callVirtual(Coroutine.class, "made", void.class, Object.class, int.class);
        }
    }

    Code loadConstant(Object value, Class<?> type) {
        unit.loadConstant(this, value, type);
        return this;
    }

    Code loadType(Type type) {
        if (type instanceof Primitive primitive) {
            out.getstatic(Layout.of(Primitive.class), primitive.name(), Layout.of(Primitive.class));
            return this;
        }
        return loadConstant(type, type.getClass());
    }

    Code loadCoroutine() {
        if (coroutine == NO_LOCAL) {
            return callStatic(Coroutine.class, "current", Coroutine.class);
        }
        out.aload(coroutine);
        return this;
    }

    /** Tells the JVM that the reference on the stack is of a type that Mai already knows it has. */
    void assume(Type type) {
        ClassDesc descriptor = layout.descriptor(type);
        if (!descriptor.equals(CD_Object)) {
            out.checkcast(descriptor);
        }
    }

    void discard(TypeKind kind) {
        if (kind.slotSize() == 2) {
            out.pop2();
        } else if (kind.slotSize() == 1) {
            out.pop();
        }
    }

    /** Extends a byte or a short that the JVM has loaded with its sign. */
    void extendUnsigned(Type type) {
        if (type == Primitive.U8) {
            out.sipush(0xFF).iand();
        } else if (type == Primitive.U16) {
            out.i2c();
        }
    }

    /** Makes a reference of the value on the stack; for {@code void} it pushes null. */
    void box(Type type) {
        if (type == Primitive.VOID) {
            out.aconst_null();
        } else if (type.kind() != Kind.REF) {
            switch ((Primitive) type) {
                case INT -> callStatic(Long.class, "valueOf", Long.class, long.class);
                case F64 -> callStatic(Double.class, "valueOf", Double.class, double.class);
                case F32 -> callStatic(Float.class, "valueOf", Float.class, float.class);
                case I32 -> callStatic(Integer.class, "valueOf", Integer.class, int.class);
                default ->
                    toBits(type)
                            .loadType(type)
                            .callStatic(Boxing.class, "box", Object.class, long.class, Primitive.class);
            }
        }
    }

    static Class<?> boxOf(Primitive type) {
        return switch (type) {
            case BOOL -> Boolean.class;
            case I8 -> Byte.class;
            case I16 -> Short.class;
            case I32 -> Integer.class;
            case INT -> Long.class;
            case F32 -> Float.class;
            case F64 -> Double.class;
            default -> Scalar.class;
        };
    }

    /** Turns a reference that is known to hold a value of the type into that value. */
    void unbox(Type type) {
        if (type == Primitive.VOID) {
            out.pop();
        } else if (type.kind() == Kind.REF) {
            assume(type);
        } else if (type == Primitive.INT || type == Primitive.F64) {
            boolean isInt = type == Primitive.INT;
            out.checkcast(Layout.of(boxOf((Primitive) type)));
            callVirtual(
                    boxOf((Primitive) type), isInt ? "longValue" : "doubleValue", isInt ? long.class : double.class);
        } else {
            callStatic(Boxing.class, "bits", long.class, Object.class).fromBits(type);
        }
    }

    Code toBits(Type type) {
        switch (type.kind()) {
            case I32 -> out.i2l();
            case F32 ->
                callStatic(Float.class, "floatToIntBits", int.class, float.class)
                        .out
                        .i2l();
            case F64 -> callStatic(Double.class, "doubleToLongBits", long.class, double.class);
            default -> {}
        }
        return this;
    }

    void fromBits(Type type) {
        if (type.kind() == Kind.F64) {
            callStatic(Double.class, "longBitsToDouble", double.class, long.class);
        } else if (type.kind() != Kind.I64) {
            out.l2i();
        }
        if (type.kind() == Kind.F32) {
            callStatic(Float.class, "intBitsToFloat", float.class, int.class);
        }
    }

    /** Pushes the arguments of a Mai call; {@code push} pushes the one with the given index. */
    void pushArguments(List<Type> types, IntConsumer push) {
        if (layout.passesCoroutine()) {
            loadCoroutine();
        }
        boolean packed = Layout.isPacked(types);
        if (packed) {
            out.loadConstant(types.size()).anewarray(CD_Object);
        }
        for (int i = 0; i < types.size(); i++) {
            if (packed) {
                out.dup().loadConstant(i);
            }
            push.accept(i);
            if (packed) {
                box(types.get(i));
                out.aastore();
            }
        }
    }

    void callFunction(int index, IntConsumer push) {
        FunctionDef function = unit.image.program.functions().get(index);
        pushArguments(function.parameters(), push);
        invokeFunction(index);
    }

    void invokeFunction(int index) {
        FunctionDef function = unit.image.program.functions().get(index);
        out.invokestatic(
                layout.holderOf(index),
                layout.functionName(index),
                layout.signature(function.parameters(), function.result()));
    }

    /** Starts a method with a Mai signature, and gives what pushes its parameter with a given index. */
    IntConsumer parameters(List<Type> types) {
        int first = layout.passesCoroutine() ? 1 : 0;
        if (layout.passesCoroutine()) {
            coroutine = out.parameterSlot(0);
        }
        return Layout.isPacked(types)
                ? boxedIn(out.parameterSlot(first), types)
                : i -> out.loadLocal(kindOf(types.get(i)), out.parameterSlot(first + i));
    }

    /** Gives what pushes an element, unboxed, of the array in a local. */
    IntConsumer boxedIn(int local, List<Type> types) {
        return i -> {
            out.aload(local).loadConstant(i).aaload();
            unbox(types.get(i));
        };
    }
}
