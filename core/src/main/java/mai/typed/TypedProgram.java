package mai.typed;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the checker hands to lowering.
 *
 * @param builtins the members of {@code mai.lang}, the methods of built-in types under names like {@code array.map}
 * @param initializer gives globals and objects their values
 * @param main the function {@code main} or the script's top level, if there is one
 */
public record TypedProgram(
        List<PackageSymbol> packages,
        Hierarchy hierarchy,
        Map<String, Routine> builtins,
        Routine initializer,
        @Nullable Routine main) {}
