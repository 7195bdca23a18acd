package mai.interpreter;

import java.util.HashMap;
import java.util.Map;
import mai.bytecode.FunctionDef;
import mai.runtime.ClassInfo;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * Lets values outlive their image, as a REPL needs. Instances and closures reach code only through their {@link Shape} and
 * {@link Routine}, so each image that is loaded in a succession takes those over, by name, and the ones before it must not
 * run again. Its program must have all the classes and functions that live values use, with the same fields and parameters.
 */
public final class Succession {
    private final Map<String, Routine> routines = new HashMap<>();
    private final Map<Type.Named, Shape> shapes = new HashMap<>();

    public Succession() {}

    Routine routine(FunctionDef function) {
        Routine routine = routines.computeIfAbsent(function.name(), _ -> new Routine(function));
        routine.function = function;
        return routine;
    }

    Shape shape(InterpreterImage image, ClassInfo info, @Nullable Shape base) {
        return shapes.compute(
                info.type(), (_, known) -> known == null ? new Shape(image, info, base) : known.movedTo(image, info));
    }
}
