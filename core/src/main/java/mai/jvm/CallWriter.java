package mai.jvm;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import mai.bytecode.BuiltinCode;
import mai.bytecode.ClassDef;
import mai.bytecode.Constant;
import mai.bytecode.FunctionDef;
import mai.bytecode.Program;
import mai.library.Natives;
import mai.library.Representation;
import mai.runtime.Closure;
import mai.runtime.MapValue;
import mai.runtime.MutableMap;
import mai.runtime.Str;
import mai.runtime.TextBuilder;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** Writes calls, and the making of closures, collections and strings. */
final class CallWriter {
    private final ValueWriter values;
    private final Code code;
    private final CodeBuilder out;
    private final Program program;

    CallWriter(ValueWriter values) {
        this.values = values;
        this.code = values.method.code;
        this.out = code.out;
        this.program = code.unit.image.program;
    }

    private void arguments(Tree call, List<Type> types, int first) {
        code.pushArguments(types, i -> values.push(call.operand(first + i)));
        values.method.at(call.instruction());
    }

    void function(Tree call) {
        int index = call.instruction().a();
        arguments(call, program.functions().get(index).parameters(), 0);
        code.invokeFunction(index);
    }

    void method(Tree call) {
        Plan plan = values.method.plan;
        Type.Named owner = ((Constant.MethodRef)
                        plan.function.constants().get(call.instruction().a()))
                .owner();
        ClassDef.Method method = plan.methodAt(call.instruction().a());
        values.push(call.operand(0));
        arguments(call, method.type().parameters(), 1);
        String name = code.layout.methodName(method.name());
        MethodTypeDesc signature = code.layout.signature(method.type());
        if (code.unit.image.classOf(owner).definition.isInterface()) {
            out.invokeinterface(code.layout.descriptor(owner), name, signature);
        } else {
            out.invokevirtual(code.layout.descriptor(owner), name, signature);
        }
    }

    void closure(Tree call) {
        var type = (Type.Function) call.operand(0).type();
        values.push(call.operand(0));
        arguments(call, type.parameters(), 1);
        out.invokevirtual(code.layout.descriptor(type), FunctionClasses.CALL, code.layout.signature(type));
    }

    void newClosure(Tree tree) {
        FunctionDef function = program.functions().get(tree.instruction().a());
        ClassDesc type = FunctionClasses.closureClass(
                tree.instruction().a(), tree.operands().size());
        if (tree.operands().isEmpty()) {
            out.getstatic(type, FunctionClasses.ONLY, type);
            return;
        }
        code.construct(type).reportMade(Closure.BYTES);
        for (int i = 0; i < tree.operands().size(); i++) {
            out.dup();
            values.push(tree.operand(i));
            out.putfield(
                    type,
                    Layout.fieldName(i),
                    code.layout.descriptor(function.slots().get(i)));
        }
    }

    void nativeFunction(Tree call) {
        Program.Native function = program.natives().get(call.instruction().a());
        if (function.isLibrary()) {
            callLibrary(function, call);
        } else {
            callHost(function, call);
        }
    }

    /** The handle is a constant, so the JIT sees through it to the host's method. */
    private void callHost(Program.Native function, Tree call) {
        MethodHandle handle = code.unit.image.hostFunction(function);
        code.loadConstant(handle, MethodHandle.class).loadCoroutine();
        for (Tree argument : call.operands()) {
            values.push(argument);
        }
        values.method.at(call.instruction());
        code.callVirtual(
                MethodHandle.class,
                "invokeExact",
                handle.type().returnType(),
                handle.type().parameterArray());
        if (function.type().result().kind() == Kind.REF) {
            code.assume(function.type().result());
        }
    }

    private void callLibrary(Program.Native function, Tree call) {
        Natives.Binding binding = Objects.requireNonNull(Natives.find(function), function.name());
        Method method = binding.method();
        Type result = function.type().result();
        if (binding.takesCoroutine()) {
            code.loadCoroutine();
        }
        if (binding.takesType()) {
            code.loadType(result);
        }
        List<Class<?>> parameters = binding.parameters();
        for (int i = 0; i < parameters.size(); i++) {
            values.push(call.operand(i));
            toJava(function.type().parameters().get(i), parameters.get(i));
        }
        values.method.at(call.instruction());
        code.callStatic(
                method.getDeclaringClass(), method.getName(), method.getReturnType(), method.getParameterTypes());
        fromJava(method.getReturnType(), result);
    }

    private void toJava(Type type, Class<?> java) {
        if (java == long.class) {
            code.toBits(type);
        } else if (!java.isPrimitive()) {
            code.box(type);
            boolean isInterface = type.withoutNil() instanceof Type.Named
                    && code.unit.image.classOf(type).definition.isInterface();
            if (java != Object.class && (isInterface || !java.isAssignableFrom(Representation.of(type)))) {
                out.checkcast(Layout.of(java));
            }
        }
    }

    private void fromJava(Class<?> java, Type type) {
        if (type == Primitive.VOID) {
            code.discard(TypeKind.from(java));
        } else if (java == long.class) {
            code.fromBits(type);
        } else if (!java.isPrimitive() && !Layout.of(java).equals(code.layout.descriptor(type))) {
            code.unbox(type);
        }
    }

    void newBuiltin(Tree tree) {
        Type type = values.method.plan.typeAt(tree.instruction().b());
        switch (tree.instruction().a()) {
            case BuiltinCode.ARRAY -> newArray(tree, (Type.Builtin) type);
            case BuiltinCode.MAP -> newMap(tree, (Type.Builtin) type);
            case BuiltinCode.CHANNEL ->
                callLibrary(
                        new Program.Native(
                                "mai.lang.newChannel", new Type.Function(List.of(Primitive.INT), type), true),
                        tree);
            default -> newString(tree);
        }
    }

    private void newArray(Tree tree, Type.Builtin type) {
        Class<?> owner = Representation.of(type);
        Class<?> element = ValueWriter.storageOf(type.element());
        int length = tree.operands().size();
        out.new_(Layout.of(owner)).dup();
        code.loadType(type).out.loadConstant(length);
        if (element.isPrimitive()) {
            out.newarray(TypeKind.from(element));
        } else {
            out.anewarray(Layout.of(element));
        }
        for (int i = 0; i < length; i++) {
            out.dup().loadConstant(i);
            values.push(tree.operand(i));
            out.arrayStore(TypeKind.from(element));
        }
        out.loadConstant(length)
                .invokespecial(
                        Layout.of(owner),
                        "<init>",
                        Code.type(void.class, Type.Builtin.class, element.arrayType(), int.class));
    }

    /** The entries are all evaluated before the first is put, since putting may call the keys' own methods. */
    private void newMap(Tree tree, Type.Builtin type) {
        code.loadType(type).out.loadConstant(tree.operands().size()).anewarray(Layout.of(Object.class));
        for (int i = 0; i < tree.operands().size(); i++) {
            out.dup().loadConstant(i);
            values.push(tree.operand(i));
            code.box(type.arguments().get(i % 2));
            out.aastore();
        }
        values.method.at(tree.instruction());
        code.callStatic(MapValue.class, "of", MapValue.class, Type.Builtin.class, Object[].class);
        if (type.container().isMutable()) {
            out.checkcast(Layout.of(MutableMap.class));
        }
    }

    private void newString(Tree tree) {
        code.construct(Layout.of(TextBuilder.class));
        for (Tree part : tree.operands()) {
            Type type = part.type();
            values.push(part);
            values.method.at(tree.instruction());
            if (type == Primitive.STRING || type == Primitive.INT) {
                code.callVirtual(TextBuilder.class, "add", TextBuilder.class, Representation.of(type));
            } else if (type.kind() == Kind.REF) {
                code.callVirtual(TextBuilder.class, "addValue", TextBuilder.class, Object.class);
            } else {
                code.toBits(type)
                        .loadType(type)
                        .callVirtual(TextBuilder.class, "add", TextBuilder.class, long.class, Primitive.class);
            }
        }
        code.callVirtual(TextBuilder.class, "build", Str.class);
    }
}
