package mai.jvm;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mai.bytecode.FunctionDef;
import mai.bytecode.Program;
import mai.runtime.Boxing;
import mai.runtime.ClassInfo;
import mai.runtime.Closure;
import mai.runtime.Execution;
import mai.runtime.Frame;
import mai.runtime.Image;
import mai.runtime.Instance;
import mai.runtime.Meter;
import mai.runtime.Thrown;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * The engine that turns bytecode into JVM classes, much as javac would for the same program: static methods, real fields,
 * primitive arrays and virtual calls. A class is written when the JVM first asks for it, and all are unloaded together.
 */
public final class JvmImage extends Image {
    final Layout layout;
    final ProgramLoader loader;

    private JvmImage(Program program, Mode mode) {
        super(program, mode);
        this.layout = new Layout(this);
        this.loader = new ProgramLoader(this);
    }

    public static JvmImage load(Program program, Mode mode) {
        var image = new JvmImage(program, mode);
        for (FunctionDef function : program.functions()) {
            if (!function.handlers().isEmpty()) {
                // A handler may first run with the stack almost full, which is no time to write classes.
                var _ = Thrown.caught(new StackOverflowError(), image);
                break;
            }
        }
        return image;
    }

    /** Writes and verifies the classes of all functions now, and not when they are first called. */
    public void compileAll() {
        for (int holder = 0; holder < layout.holderCount(); holder++) {
            loader.initialize(Layout.HOLDER + holder);
        }
    }

    /** The class file that the engine writes under this name, such as {@code C0} for the first functions. */
    public byte[] classFile(String name) {
        return loader.write(name);
    }

    @Override
    public Object newGlobals() {
        return mode == Mode.PLAIN || program.globals().isEmpty() ? this : make(Layout.GLOBALS_MAKER + 0);
    }

    @Override
    public Closure function(int index) {
        return (Closure) loader.singleton(Layout.ENTRY + index);
    }

    @Override
    public boolean runsUnattended(int function) {
        return steps != null && steps.isUnmetered(function) && !countsDepth();
    }

    @Override
    public Instance allocate(ClassInfo info) {
        var instance = (Instance) make(Layout.MAKER + info.index);
        Meter.made(instance, info.bytes());
        return instance;
    }

    private Object make(String maker) {
        return ((Linkage.Maker) loader.singleton(maker)).make();
    }

    @Override
    public @Nullable Object global(Execution execution, int index) {
        Type type = program.globals().get(index).type();
        try {
            Object value = globalField(index).get(execution.globals);
            return type.kind() == Kind.REF ? value : Boxing.box(Boxing.bits(value), (Primitive) type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated class lacks a global", e);
        }
    }

    @Override
    public void setGlobal(Execution execution, int index, @Nullable Object value) {
        try {
            Field field = globalField(index);
            switch (program.globals().get(index).type().kind()) {
                case I32 -> field.setInt(execution.globals, (int) Boxing.bits(value));
                case I64 -> field.setLong(execution.globals, Boxing.bits(value));
                default -> field.set(execution.globals, value);
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated class lacks a global", e);
        }
    }

    private Field globalField(int index) throws NoSuchFieldException {
        return loader.initialize(Layout.GLOBALS + index / Layout.GLOBALS_PER_CLASS)
                .getField(Layout.fieldName(index));
    }

    @Override
    public List<Frame> frames(StackTraceElement[] trace) {
        var frames = new ArrayList<Frame>();
        for (StackTraceElement element : trace) {
            Frame frame = Objects.equals(element.getClassLoaderName(), loader.getName())
                    ? frame(element.getMethodName(), element.getLineNumber())
                    : null;
            if (frame != null) {
                frames.add(frame);
            }
        }
        return frames;
    }

    /** The Mai frame for a place in a generated method, if a backtrace should show one. */
    public @Nullable Frame frame(String method, int jvmLine) {
        ProgramLoader.Origin origin = loader.origins.get(method);
        if (origin == null || origin.function().title().isEmpty()) {
            return null;
        }
        int line = origin.lines().get(Math.clamp(jvmLine, 0, origin.lines().size() - 1));
        return new Frame(origin.function().title(), origin.function().file(), line);
    }
}
