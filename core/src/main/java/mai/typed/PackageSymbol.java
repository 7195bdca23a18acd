package mai.typed;

import java.util.LinkedHashMap;
import java.util.Map;
import mai.diagnostics.Span;

/** A package, named by its whole path. A script is the package {@code main}. */
public final class PackageSymbol extends Symbol {
    public final boolean isLibrary;
    public final Map<String, Symbol> members = new LinkedHashMap<>();

    public PackageSymbol(String path, Span span, boolean isLibrary) {
        super(path, span);
        this.isLibrary = isLibrary;
    }
}
