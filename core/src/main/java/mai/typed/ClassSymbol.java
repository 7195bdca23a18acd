package mai.typed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mai.diagnostics.Span;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** A class, an object or an interface, with the members that it declares itself. */
public final class ClassSymbol extends Symbol {
    public final PackageSymbol home;
    public final boolean isInterface;
    public final List<Type.Parameter> typeParameters;
    /** The type of {@code self}: the class applied to its own parameters. */
    public final Type.Named type;

    public final Map<String, Field> fields = new LinkedHashMap<>();
    public final Map<String, Routine> methods = new LinkedHashMap<>();
    public final Map<String, Routine> statics = new LinkedHashMap<>();
    public final List<ClassSymbol> subclasses = new ArrayList<>();
    public Type.@Nullable Named base;
    /** Fills a new instance, which it takes as {@code self}. An interface has none. */
    public @Nullable Routine constructor;
    /** The one instance, if this is an object. */
    public @Nullable Global instance;
    /** Whether an error hides its base, so that a member that seems to be missing may not be. */
    public boolean isIncomplete;

    public ClassSymbol(
            String name, Span span, PackageSymbol home, boolean isInterface, List<Type.Parameter> typeParameters) {
        super(name, span);
        this.home = home;
        this.isInterface = isInterface;
        this.typeParameters = typeParameters;
        this.type = new Type.Named(home.name + "." + name, List.copyOf(typeParameters));
    }

    public Routine constructor() {
        return Objects.requireNonNull(constructor);
    }
}
