package mai.api;

import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_PRIVATE;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.constant.ConstantDescs.CD_Double;
import static java.lang.constant.ConstantDescs.CD_Float;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_float;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import mai.runtime.NumberCall;

/**
 * Implements the interfaces whose methods deal only in numbers. A proxy would box them and hide the callee from the JIT, so each
 * such interface gets a class of its own, which all scripts of an isolate share.
 */
final class NumberFacades {
    private static final ClassDesc SELF = ClassDesc.of("MaiFunctions");
    private static final ClassDesc CALL = ClassDesc.of(NumberCall.class.getName());

    private final Map<Class<?>, Constructor<?>> constructors = new ConcurrentHashMap<>();

    /** Whether a class outside the host's package may implement it. */
    static boolean canImplement(Class<?> type, List<Method> methods) {
        return Modifier.isPublic(type.getModifiers())
                && !type.isSealed()
                && type.getModule().isExported(type.getPackageName())
                && methods.stream().map(Method::getName).distinct().count() == methods.size();
    }

    /** The calls are in the order of the methods, which must be the same for each use of one type. */
    Object implement(Class<?> type, List<Method> methods, NumberCall[] calls) {
        try {
            return constructors
                    .computeIfAbsent(type, _ -> new Loader(type).define(write(type, methods)))
                    .newInstance((Object) calls);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot implement " + type, e);
        }
    }

    private static byte[] write(Class<?> type, List<Method> methods) {
        return ClassFile.of().build(SELF, writer -> {
            writer.withFlags(ACC_PUBLIC | ACC_FINAL).withInterfaceSymbols(ClassDesc.of(type.getName()));
            writer.withMethodBody(
                    INIT_NAME,
                    MethodTypeDesc.of(CD_void, CALL.arrayType()),
                    ACC_PUBLIC,
                    out -> keepCalls(out, methods));
            for (Method method : methods) {
                String descriptor = MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                        .descriptorString();
                writer.withField(method.getName(), CALL, ACC_PRIVATE | ACC_FINAL);
                writer.withMethodBody(
                        method.getName(),
                        MethodTypeDesc.ofDescriptor(descriptor),
                        ACC_PUBLIC,
                        out -> forward(out, method));
            }
        });
    }

    private static void keepCalls(CodeBuilder out, List<Method> methods) {
        out.aload(0).invokespecial(CD_Object, INIT_NAME, MTD_void);
        for (int i = 0; i < methods.size(); i++) {
            out.aload(0)
                    .aload(1)
                    .loadConstant(i)
                    .aaload()
                    .putfield(SELF, methods.get(i).getName(), CALL);
        }
        out.return_();
    }

    private static void forward(CodeBuilder out, Method method) {
        out.aload(0).getfield(SELF, method.getName(), CALL);
        for (int i = 0; i < NumberCall.MAX_PARAMETERS; i++) {
            if (i < method.getParameterCount()) {
                TypeKind kind = TypeKind.from(method.getParameterTypes()[i]).asLoadable();
                toBits(out.loadLocal(kind, out.parameterSlot(i)), kind);
            } else {
                out.lconst_0();
            }
        }
        out.invokeinterface(CALL, "call", MethodTypeDesc.of(CD_long, CD_long, CD_long, CD_long, CD_long));
        TypeKind result = TypeKind.from(method.getReturnType()).asLoadable();
        fromBits(out, result).return_(result);
    }

    private static void toBits(CodeBuilder out, TypeKind kind) {
        switch (kind) {
            case INT -> out.i2l();
            case FLOAT ->
                out.invokestatic(CD_Float, "floatToRawIntBits", MethodTypeDesc.of(CD_int, CD_float))
                        .i2l();
            case DOUBLE -> out.invokestatic(CD_Double, "doubleToRawLongBits", MethodTypeDesc.of(CD_long, CD_double));
            default -> {}
        }
    }

    private static CodeBuilder fromBits(CodeBuilder out, TypeKind kind) {
        return switch (kind) {
            case VOID -> out.pop2();
            case INT -> out.l2i();
            case FLOAT -> out.l2i().invokestatic(CD_Float, "intBitsToFloat", MethodTypeDesc.of(CD_float, CD_int));
            case DOUBLE -> out.invokestatic(CD_Double, "longBitsToDouble", MethodTypeDesc.of(CD_double, CD_long));
            default -> out;
        };
    }

    /** Sees Mai's classes, and the one interface, which may come from a loader that knows nothing of Mai. */
    private static final class Loader extends ClassLoader {
        private final Class<?> type;

        Loader(Class<?> type) {
            super("mai-facade", NumberCall.class.getClassLoader());
            this.type = type;
            NumberCall.class.getModule().addExports(NumberCall.class.getPackageName(), getUnnamedModule());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            return name.equals(type.getName()) ? type : super.loadClass(name, resolve);
        }

        Constructor<?> define(byte[] classFile) {
            return defineClass(null, classFile, 0, classFile.length).getConstructors()[0];
        }
    }
}
