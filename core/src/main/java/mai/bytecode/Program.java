package mai.bytecode;

import java.util.List;
import mai.types.Type;

/**
 * A whole program in bytecode: all that an engine needs, but for the natives, which it finds by name.
 *
 * @param classes every base comes before its subclasses
 * @param initializer the function that gives the globals their values, or {@link #NONE}
 * @param main the function to run then, or {@link #NONE}; it may take an {@code array[string]} and give an exit status
 */
public record Program(
        List<ClassDef> classes,
        List<Global> globals,
        List<Native> natives,
        List<FunctionDef> functions,
        int initializer,
        int main) {

    public static final int NONE = -1;

    /** It starts as zero or nil. */
    public record Global(String name, Type type, boolean mutable) {}

    /** A function of the standard library, such as {@code mai.lang.string.trim}, or else of the host. */
    public record Native(String name, Type.Function type, boolean isLibrary) {}

    public boolean startsCoroutines() {
        for (Native function : natives) {
            if (function.name.equals("mai.lang.start") || function.name.equals("mai.lang.startTask")) {
                return true;
            }
        }
        return false;
    }
}
