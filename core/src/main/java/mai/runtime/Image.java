package mai.runtime;

import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mai.bytecode.ClassDef;
import mai.bytecode.Program;
import mai.bytecode.Steps;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** A program that an engine has made ready to run. This is all that the rest of Mai knows of an engine. */
public abstract class Image {
    /** What the code must provide for, each at some cost in speed. */
    public enum Mode {
        /** The image runs once, in one coroutine, with no limits. */
        PLAIN,

        /** Many executions may use the image at once, each with its own globals, and the code takes {@link Steps}. */
        METERED
    }

    public final Program program;
    public final Mode mode;

    /** Where calls take their steps, if the code is metered. */
    public final @Nullable Steps steps;

    private final List<ClassInfo> classes = new ArrayList<>();
    private final Map<Type.Named, ClassInfo> classesByType = new HashMap<>();
    private Map<Program.Native, MethodHandle> hostFunctions = Map.of();
    private boolean countsDepth;

    protected Image(Program program, Mode mode) {
        this.program = program;
        this.mode = mode;
        this.steps = mode == Mode.METERED ? new Steps(program) : null;
        for (ClassDef definition : program.classes()) {
            var info = new ClassInfo(
                    definition,
                    classes.size(),
                    definition.base() == null ? null : classesByType.get(definition.base()));
            classes.add(info);
            classesByType.put(definition.type(), info);
        }
    }

    /**
     * Fits the image to a host, before anything runs in it.
     *
     * @param functions each takes the coroutine, and then an {@code Object} for a reference and the Java type of its kind for the rest
     * @param limitsDepth whether executions will have a {@link Quota#depth}
     */
    public final void embed(Map<Program.Native, MethodHandle> functions, boolean limitsDepth) {
        hostFunctions = functions;
        countsDepth = limitsDepth;
    }

    public final MethodHandle hostFunction(Program.Native function) {
        return Objects.requireNonNull(hostFunctions.get(function), function.name());
    }

    public final boolean countsDepth() {
        return countsDepth;
    }

    public final List<ClassInfo> classes() {
        return classes;
    }

    public final @Nullable ClassInfo findClass(Type.Named type) {
        return classesByType.get(type);
    }

    public final ClassInfo classOf(Type type) {
        return Objects.requireNonNull(classesByType.get((Type.Named) type.withoutNil()));
    }

    /** Storage for one execution's globals. */
    public abstract Object newGlobals();

    /** A global's value, boxed. */
    public abstract @Nullable Object global(Execution execution, int index);

    public abstract void setGlobal(Execution execution, int index, @Nullable Object value);

    /** The function with this index in the program, to be called from Java. */
    public abstract Closure function(int index);

    /** Whether any number of threads may run the function at once in the {@link Execution#standIn}. */
    public boolean runsUnattended(int function) {
        return false;
    }

    /** An instance whose fields are all zero or nil. */
    public abstract Instance allocate(ClassInfo info);

    /** The Mai frames in a Java stack trace, the innermost first. */
    public abstract List<Frame> frames(StackTraceElement[] trace);

    /** The Mai frames of the coroutine that asks, the innermost first. */
    public List<Frame> framesOfRunning(Coroutine coroutine) {
        return frames(new Throwable().getStackTrace());
    }
}
