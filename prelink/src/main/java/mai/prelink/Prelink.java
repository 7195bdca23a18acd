package mai.prelink;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;

import java.io.IOException;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Label;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Rewrites compiled classes in place, so that pattern switches and the {@code equals} and {@code hashCode} of records are
 * plain methods. As javac leaves them, the JVM makes classes for each at its first use, which the ahead-of-time cache does not
 * keep, and a compiler is full of both. The source stays as it should be written.
 */
public final class Prelink {
    private static final ClassDesc OBJECTS = ClassDesc.of("java.util.Objects");

    private record Replacement(String name, MethodTypeDesc type, Consumer<CodeBuilder> body) {}

    private final ClassDesc self;
    private final boolean isInterface;
    private final List<Replacement> replacements = new ArrayList<>();

    private Prelink(ClassModel model) {
        this.self = model.thisClass().asSymbol();
        this.isInterface = model.flags().has(AccessFlag.INTERFACE);
    }

    /** The argument is a folder of classes; what they refer to must be on the class path. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
                var files = Files.walk(folder)) {
            var classFile = ClassFile.of(ClassFile.ClassHierarchyResolverOption.of(
                    ClassHierarchyResolver.ofResourceParsing(loader).cached()));
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                ClassModel model = classFile.parse(file);
                var prelink = new Prelink(model);
                byte[] rewritten = classFile.transformClass(
                        model,
                        ClassTransform.transformingMethodBodies(prelink::rewrite)
                                .andThen(ClassTransform.endHandler(prelink::addMethods)));
                if (!prelink.replacements.isEmpty()) {
                    Files.write(file, rewritten);
                }
            }
        }
    }

    private void rewrite(CodeBuilder out, CodeElement element) {
        if (!(element instanceof InvokeDynamicInstruction call)) {
            out.with(element);
            return;
        }
        List<ConstantDesc> arguments = call.bootstrapArgs();
        String owner = call.bootstrapMethod().owner().displayName();
        String name = call.name().stringValue();
        if (owner.equals("SwitchBootstraps")
                && name.equals("typeSwitch")
                && arguments.stream().allMatch(ClassDesc.class::isInstance)) {
            replace(out, call, code -> typeSwitch(code, arguments));
        } else if (owner.equals("ObjectMethods") && !name.equals("toString")) {
            var fields = arguments.stream()
                    .skip(2)
                    .map(DirectMethodHandleDesc.class::cast)
                    .toList();
            replace(out, call, name.equals("equals") ? code -> equality(code, fields) : code -> hash(code, fields));
        } else {
            out.with(element);
        }
    }

    private void replace(CodeBuilder out, InvokeDynamicInstruction call, Consumer<CodeBuilder> body) {
        var replacement =
                new Replacement(call.name().stringValue() + "$" + replacements.size(), call.typeSymbol(), body);
        replacements.add(replacement);
        out.invokestatic(self, replacement.name, replacement.type, isInterface);
    }

    private void addMethods(ClassBuilder out) {
        for (Replacement method : replacements) {
            out.withMethodBody(
                    method.name,
                    method.type,
                    ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC | ClassFile.ACC_SYNTHETIC,
                    method.body);
        }
    }

    /** The first label, from the second argument on, of which the first argument is an instance; -1 for null. */
    private static void typeSwitch(CodeBuilder code, List<ConstantDesc> labels) {
        Label present = code.newLabel();
        code.aload(0).ifnonnull(present).iconst_m1().ireturn().labelBinding(present);
        for (int i = 0; i < labels.size(); i++) {
            Label next = code.newLabel();
            code.aload(0).instanceOf((ClassDesc) labels.get(i)).ifeq(next);
            code.iload(1)
                    .loadConstant(i)
                    .if_icmpgt(next)
                    .loadConstant(i)
                    .ireturn()
                    .labelBinding(next);
        }
        code.loadConstant(labels.size()).ireturn();
    }

    private void equality(CodeBuilder code, List<DirectMethodHandleDesc> fields) {
        Label differs = code.newLabel();
        code.aload(1).instanceOf(self).ifeq(differs);
        for (DirectMethodHandleDesc field : fields) {
            ClassDesc type = field.invocationType().returnType();
            code.aload(0).getfield(self, field.methodName(), type);
            code.aload(1).checkcast(self).getfield(self, field.methodName(), type);
            if (type.isPrimitive()) {
                code.invokestatic(boxOf(type), "compare", MethodTypeDesc.of(CD_int, type, type))
                        .ifne(differs);
            } else {
                code.invokestatic(OBJECTS, "equals", MethodTypeDesc.of(CD_boolean, CD_Object, CD_Object))
                        .ifeq(differs);
            }
        }
        code.iconst_1().ireturn().labelBinding(differs).iconst_0().ireturn();
    }

    private void hash(CodeBuilder code, List<DirectMethodHandleDesc> fields) {
        code.iconst_0();
        for (DirectMethodHandleDesc field : fields) {
            ClassDesc type = field.invocationType().returnType();
            code.bipush(31).imul().aload(0).getfield(self, field.methodName(), type);
            code.invokestatic(
                    type.isPrimitive() ? boxOf(type) : OBJECTS,
                    "hashCode",
                    MethodTypeDesc.of(CD_int, type.isPrimitive() ? type : CD_Object));
            code.iadd();
        }
        code.ireturn();
    }

    private static ClassDesc boxOf(ClassDesc primitive) {
        String name = primitive.displayName();
        return ClassDesc.of(
                "java.lang",
                switch (name) {
                    case "int" -> "Integer";
                    case "char" -> "Character";
                    default -> Character.toUpperCase(name.charAt(0)) + name.substring(1);
                });
    }
}
