package mai.typed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mai.diagnostics.Span;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** A package, named by its whole path. A script is the package {@code main}. */
public final class PackageSymbol extends Symbol {
    public final boolean isLibrary;
    public final Map<String, Symbol> members = new LinkedHashMap<>();

    /** Whether it is an entry of a REPL. */
    public boolean isEntry;
    /** The latest entry before this one that did not fail. */
    public @Nullable PackageSymbol previous;
    /** Whether its globals got their values in an earlier run. */
    public boolean isInitialized;
    /** Code that nothing calls any more, but that has made values which may still be in use. */
    public final List<Routine> retired = new ArrayList<>();
    /** The type of a hosted script's last expression. */
    public Type valueType = Primitive.VOID;

    public PackageSymbol(String path, Span span, boolean isLibrary) {
        super(path, span);
        this.isLibrary = isLibrary;
    }

    /** The entries of a REPL count as one package. */
    public boolean isOneWith(PackageSymbol other) {
        return equals(other) || (isEntry && other.isEntry);
    }

    /** What the name meant before this entry. */
    public @Nullable Symbol earlier(String member) {
        for (PackageSymbol entry = previous; entry != null; entry = entry.previous) {
            Symbol found = entry.members.get(member);
            if (found != null) {
                return found;
            }
        }
        return null;
    }
}
