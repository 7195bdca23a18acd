package mai.jvm;

import java.lang.classfile.ClassFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import mai.bytecode.FunctionDef;
import mai.bytecode.Words;

/** The class loader of one program. The first letter of a class's name says what to write. */
final class ProgramLoader extends ClassLoader {
    /** The function behind a generated method. The JVM's line numbers have only 16 bits, so they index {@code lines}. */
    record Origin(FunctionDef function, Words lines) {}

    private static final AtomicLong COUNT = new AtomicLong();

    final Map<String, Object> singletons = new ConcurrentHashMap<>();
    final Map<String, Origin> origins = new ConcurrentHashMap<>();

    final ClassFile classFile;

    private final JvmImage image;
    private final List<Object> constants = new ArrayList<>();
    private final Map<Integer, SplitFunction> splits = new ConcurrentHashMap<>();

    ProgramLoader(JvmImage image) {
        super("mai-program-" + COUNT.incrementAndGet(), ProgramLoader.class.getClassLoader());
        this.image = image;
        this.classFile = ClassFile.of(ClassFile.ClassHierarchyResolverOption.of(image.layout));
        Module core = ProgramLoader.class.getModule();
        if (core.isNamed()) {
            for (String name : core.getPackages()) {
                core.addExports(name, getUnnamedModule());
            }
        }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (name.indexOf('.') >= 0) {
            return Class.forName(name, false, getParent());
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        byte[] bytes = write(name);
        return defineClass(name, bytes, 0, bytes.length);
    }

    synchronized byte[] write(String name) {
        int divider = name.indexOf('_');
        int index = Integer.parseInt(name, 1, divider < 0 ? name.length() : divider, 10);
        int second = divider < 0 ? 0 : Integer.parseInt(name, divider + 1, name.length(), 10);
        var unit = new Unit(image, name);
        return switch (name.substring(0, 1)) {
            case Layout.HOLDER -> FunctionClasses.holder(unit, index);
            case Layout.CHUNK -> FunctionClasses.chunk(unit, Objects.requireNonNull(splits.get(index)), second);
            case Layout.ENTRY -> FunctionClasses.entry(unit, index);
            case Layout.FUNCTION_TYPE -> FunctionClasses.functionType(unit, image.layout.functionType(index));
            case Layout.CLOSURE -> FunctionClasses.closure(unit, index, second);
            case Layout.TYPE -> DataClasses.type(unit, image.classes().get(index));
            case Layout.MAKER -> DataClasses.maker(unit, Layout.named(Layout.TYPE + index));
            case Layout.GLOBALS -> DataClasses.globals(unit, index);
            default ->
                DataClasses.maker(
                        unit,
                        Layout.globalsOf(Math.max(0, image.program.globals().size() - 1)));
        };
    }

    Class<?> initialize(String name) {
        try {
            return Class.forName(name, true, this);
        } catch (ClassNotFoundException e) {
            throw new LinkageError(name, e);
        }
    }

    Object singleton(String name) {
        Object known = singletons.get(name);
        if (known == null) {
            initialize(name);
            known = singletons.get(name);
        }
        return Objects.requireNonNull(known);
    }

    synchronized int addConstant(Object value) {
        constants.add(value);
        return constants.size() - 1;
    }

    synchronized Object constant(int index) {
        return constants.get(index);
    }

    SplitFunction split(int function, Plan plan) {
        return splits.computeIfAbsent(function, _ -> new SplitFunction(this, function, plan));
    }
}
