package mai.jvm;

import static java.lang.classfile.ClassFile.ACC_ABSTRACT;
import static java.lang.classfile.ClassFile.ACC_INTERFACE;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.constant.ConstantDescs.CD_Object;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import mai.bytecode.ClassDef;
import mai.bytecode.Program;
import mai.runtime.ClassInfo;
import mai.runtime.Instance;
import mai.runtime.Str;
import mai.types.SpecialMethod;
import mai.types.Type;

/** Writes the JVM classes that hold data: one for each Mai class or interface, and those of the globals. */
final class DataClasses {
    private DataClasses() {}

    static byte[] type(Unit unit, ClassInfo info) {
        Layout layout = unit.layout;
        if (info.definition.isInterface()) {
            return unit.build(ACC_INTERFACE | ACC_ABSTRACT, CD_Object, writer -> {
                for (ClassDef.Method method : info.definition.methods()) {
                    writer.withMethod(
                            layout.methodName(method.name()),
                            layout.signature(method.type()),
                            ACC_PUBLIC | ACC_ABSTRACT,
                            _ -> {});
                }
            });
        }
        ClassDesc base = info.base == null ? Layout.of(Instance.class) : Layout.classOf(info.base);
        return unit.build(0, base, writer -> {
            var interfaces = new ArrayList<ClassDesc>();
            for (Type.Named matched : info.definition.interfaces()) {
                interfaces.add(layout.descriptor(matched));
            }
            writer.withInterfaceSymbols(interfaces);
            unit.constructor(base);
            unit.method(
                    "classInfo",
                    Code.type(ClassInfo.class),
                    0,
                    code -> code.loadConstant(info, ClassInfo.class).out.areturn());
            if (!info.definition.fields().isEmpty() || info.base == null) {
                fields(unit, writer, info, base);
            }
            for (ClassDef.Method method : info.definition.methods()) {
                method(unit, method);
            }
            specialMethods(unit, info);
        });
    }

    private static void fields(Unit unit, ClassBuilder writer, ClassInfo info, ClassDesc base) {
        List<ClassDef.Field> fields = info.fields;
        for (int i = fields.size() - info.definition.fields().size(); i < fields.size(); i++) {
            writer.withField(
                    Layout.fieldName(i),
                    unit.layout.fieldDescriptor(fields.get(i).type()),
                    ACC_PUBLIC);
        }
        MethodTypeDesc getter = Code.type(Object.class, int.class);
        unit.method("get", getter, 0, code -> {
            forEachOwnField(code, info, i -> {
                Type type = fields.get(i).type();
                code.out.aload(0).getfield(unit.self, Layout.fieldName(i), unit.layout.fieldDescriptor(type));
                code.extendUnsigned(type);
                code.box(type);
                code.out.areturn();
            });
            (info.base == null
                            ? code.out.aconst_null()
                            : code.out.aload(0).iload(1).invokespecial(base, "get", getter))
                    .areturn();
        });
        MethodTypeDesc setter = Code.type(void.class, int.class, Object.class);
        unit.method("set", setter, 0, code -> {
            forEachOwnField(code, info, i -> {
                Type type = fields.get(i).type();
                code.out.aload(0).aload(2);
                code.unbox(type);
                code.out
                        .putfield(unit.self, Layout.fieldName(i), unit.layout.fieldDescriptor(type))
                        .return_();
            });
            (info.base == null ? code.out : code.out.aload(0).iload(1).aload(2).invokespecial(base, "set", setter))
                    .return_();
        });
    }

    /** Switches on the first parameter; the code that follows gets the indexes of inherited fields. */
    private static void forEachOwnField(Code code, ClassInfo info, IntConsumer body) {
        var cases = new ArrayList<SwitchCase>();
        for (int i = info.fields.size() - info.definition.fields().size(); i < info.fields.size(); i++) {
            cases.add(SwitchCase.of(i, code.out.newLabel()));
        }
        if (cases.isEmpty()) {
            return;
        }
        Label inherited = code.out.newLabel();
        code.out.iload(1).tableswitch(inherited, cases);
        for (SwitchCase field : cases) {
            code.out.labelBinding(field.target());
            body.accept(field.caseValue());
        }
        code.out.labelBinding(inherited);
    }

    private static void method(Unit unit, ClassDef.Method method) {
        unit.method(unit.layout.methodName(method.name()), unit.layout.signature(method.type()), 0, code -> {
            forward(code, method, code.parameters(method.type().parameters()));
        });
    }

    private static void forward(Code code, ClassDef.Method method, IntConsumer parameters) {
        code.callFunction(method.function(), i -> {
            if (i == 0) {
                code.out.aload(0);
            } else {
                parameters.accept(i - 1);
            }
        });
        code.out.return_(Code.kindOf(method.type().result()));
    }

    private static void specialMethods(Unit unit, ClassInfo info) {
        for (SpecialMethod special : SpecialMethod.values()) {
            ClassDef.Method method = info.special(special);
            if (method == null || !info.definition.methods().contains(method)) {
                continue;
            }
            String name = special == SpecialMethod.TO_STRING
                    ? "text"
                    : special == SpecialMethod.EQUALS ? "isEqualTo" : "hash";
            MethodTypeDesc type = switch (special) {
                case TO_STRING -> Code.type(Str.class);
                case EQUALS -> Code.type(boolean.class, Object.class);
                case HASH_CODE -> Code.type(long.class);
            };
            unit.method(name, type, 0, code -> forward(code, method, _ -> code.out.aload(1)));
        }
    }

    static byte[] maker(Unit unit, ClassDesc made) {
        return unit.build(0, CD_Object, writer -> {
            writer.withInterfaceSymbols(Layout.of(Linkage.Maker.class));
            unit.constructor(CD_Object);
            unit.method(
                    "make",
                    Code.type(Object.class),
                    0,
                    code -> code.construct(made).out.areturn());
            unit.registerSingleton();
        });
    }

    /** Globals are static where the image runs only once. Otherwise each execution has an instance of the last class. */
    static byte[] globals(Unit unit, int number) {
        boolean isStatic = !unit.layout.passesCoroutine();
        int first = number * Layout.GLOBALS_PER_CLASS;
        ClassDesc base = isStatic || number == 0 ? CD_Object : Layout.globalsOf(first - 1);
        List<Program.Global> globals = unit.image.program.globals();
        return unit.build(0, base, writer -> {
            unit.constructor(base);
            for (int i = first; i < Math.min(globals.size(), first + Layout.GLOBALS_PER_CLASS); i++) {
                writer.withField(
                        Layout.fieldName(i),
                        unit.layout.descriptor(globals.get(i).type()),
                        ACC_PUBLIC | (isStatic ? ACC_STATIC : 0));
            }
        });
    }
}
