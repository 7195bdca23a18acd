package mai.jvm;

import java.lang.classfile.ClassHierarchyResolver;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.bytecode.FunctionDef;
import mai.library.Representation;
import mai.runtime.ClassInfo;
import mai.runtime.Closure;
import mai.runtime.Coroutine;
import mai.runtime.Image;
import mai.runtime.Instance;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** The names and descriptors of one program's JVM classes. They are made of numbers, so no Mai name can break them. */
final class Layout implements ClassHierarchyResolver {
    /** Holds a run of functions as static methods. */
    static final String HOLDER = "C";
    /** Holds one piece of a function that is too large for one method. */
    static final String CHUNK = "K";
    /** Lets Java call a function. */
    static final String ENTRY = "E";

    static final String TYPE = "T";
    static final String MAKER = "N";
    /** The base of all closures of one type. */
    static final String FUNCTION_TYPE = "F";

    static final String CLOSURE = "L";
    static final String GLOBALS = "G";
    static final String GLOBALS_MAKER = "M";

    static final int GLOBALS_PER_CLASS = 1000;
    /** Keeps a class's constant pool and initialiser within the JVM's limits, and little is written that never runs. */
    private static final int WORDS_PER_HOLDER = 3000;
    /** A JVM method has at most 255 words of parameters; a function with many takes them boxed in one array. */
    private static final int MAX_SEPARATE_PARAMETERS = 120;

    private final Image image;
    private final List<Integer> holderStarts = new ArrayList<>();
    private final ClassDesc[] holders;
    private final Map<Type, ClassDesc> descriptors = new HashMap<>();
    private final List<Type.Function> functionTypes = new ArrayList<>();
    private final Map<String, String> methodNames = new HashMap<>();

    Layout(Image image) {
        this.image = image;
        List<FunctionDef> functions = image.program.functions();
        this.holders = new ClassDesc[functions.size()];
        int words = 0;
        for (int i = 0; i < holders.length; i++) {
            int size = functions.get(i).code().size() + 4;
            boolean opens = i == 0 || words + size > WORDS_PER_HOLDER;
            holders[i] = opens ? named(HOLDER + holderStarts.size()) : holders[i - 1];
            if (opens) {
                holderStarts.add(i);
            }
            words = (opens ? 0 : words) + size;
        }
    }

    static ClassDesc named(String name) {
        return ClassDesc.ofDescriptor("L" + name + ";");
    }

    static ClassDesc of(Class<?> type) {
        return ClassDesc.ofDescriptor(type.descriptorString());
    }

    static String fieldName(int index) {
        return "v" + index;
    }

    static ClassDesc globalsOf(int index) {
        return named(GLOBALS + index / GLOBALS_PER_CLASS);
    }

    static ClassDesc classOf(ClassInfo info) {
        return named(TYPE + info.index);
    }

    /** Whether functions take the running coroutine before their own parameters. */
    boolean passesCoroutine() {
        return image.mode != Image.Mode.PLAIN;
    }

    int holderCount() {
        return holderStarts.size();
    }

    int firstFunctionOf(int holder) {
        return holder < holderStarts.size() ? holderStarts.get(holder) : holders.length;
    }

    ClassDesc holderOf(int function) {
        return holders[function];
    }

    /** The title is there only for people who read a JIT log. */
    String functionName(int function) {
        var name = new StringBuilder("f").append(function).append('_');
        String title = image.program.functions().get(function).title();
        for (int i = 0; i < Math.min(title.length(), 40); i++) {
            name.append(Character.isLetterOrDigit(title.charAt(i)) ? title.charAt(i) : '_');
        }
        return name.toString();
    }

    String methodName(String name) {
        return methodNames.computeIfAbsent(name, _ -> "m" + methodNames.size());
    }

    Type.Function functionType(int index) {
        return functionTypes.get(index);
    }

    ClassDesc descriptor(Type type) {
        ClassDesc known = descriptors.get(type);
        if (known == null) {
            if (type instanceof Type.Optional(Type base) && base.kind() == Kind.REF) {
                known = descriptor(base);
            } else if (type instanceof Type.Named) {
                known = classOf(image.classOf(type));
            } else if (type instanceof Type.Function function) {
                known = named(FUNCTION_TYPE + functionTypes.size());
                functionTypes.add(function);
            } else {
                known = of(Representation.of(type));
            }
            descriptors.put(type, known);
        }
        return known;
    }

    ClassDesc fieldDescriptor(Type type) {
        int bits = type instanceof Primitive primitive ? primitive.bits : 0;
        return bits == 8 ? ConstantDescs.CD_byte : bits == 16 ? ConstantDescs.CD_short : descriptor(type);
    }

    static boolean isPacked(List<Type> parameters) {
        return parameters.size() > MAX_SEPARATE_PARAMETERS;
    }

    MethodTypeDesc signature(List<Type> parameters, Type result) {
        var types = new ArrayList<ClassDesc>();
        if (passesCoroutine()) {
            types.add(of(Coroutine.class));
        }
        if (isPacked(parameters)) {
            types.add(ConstantDescs.CD_Object.arrayType());
        } else {
            for (Type parameter : parameters) {
                types.add(descriptor(parameter));
            }
        }
        return MethodTypeDesc.of(descriptor(result), types);
    }

    MethodTypeDesc signature(Type.Function type) {
        return signature(type.parameters(), type.result());
    }

    /** Tells the writer of stack maps about classes without loading the generated ones. */
    @Override
    public ClassHierarchyInfo getClassInfo(ClassDesc type) {
        String descriptor = type.descriptorString();
        String name = descriptor.substring(1, descriptor.length() - 1);
        if (name.indexOf('/') >= 0) {
            return runtimeClassInfo(name);
        }
        if (name.startsWith(TYPE)) {
            ClassInfo info = image.classes().get(Integer.parseInt(name.substring(1)));
            return info.definition.isInterface()
                    ? ClassHierarchyInfo.ofInterface()
                    : ClassHierarchyInfo.ofClass(info.base == null ? of(Instance.class) : classOf(info.base));
        }
        if (name.startsWith(CLOSURE)) {
            int divider = name.indexOf('_');
            FunctionDef function = image.program.functions().get(Integer.parseInt(name, 1, divider, 10));
            return ClassHierarchyInfo.ofClass(
                    descriptor(function.typeAfter(Integer.parseInt(name.substring(divider + 1)))));
        }
        return ClassHierarchyInfo.ofClass(name.startsWith(FUNCTION_TYPE) ? of(Closure.class) : ConstantDescs.CD_Object);
    }

    private static ClassHierarchyInfo runtimeClassInfo(String name) {
        try {
            Class<?> type = Class.forName(name.replace('/', '.'), false, Layout.class.getClassLoader());
            Class<?> base = type.getSuperclass();
            return type.isInterface()
                    ? ClassHierarchyInfo.ofInterface()
                    : ClassHierarchyInfo.ofClass(base == null ? null : of(base));
        } catch (ClassNotFoundException e) {
            throw new LinkageError(name, e);
        }
    }
}
