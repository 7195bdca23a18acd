package mai.typed;

import java.util.LinkedHashSet;
import java.util.Set;
import mai.diagnostics.Span;
import mai.types.Type;

/** A top-level variable, or the one instance of an object. */
public final class Global extends Variable {
    public final PackageSymbol home;
    public final Lazy<Type> declaredType = new Lazy<>();
    public final Lazy<Node> initializer = new Lazy<>();
    /** What the initialiser refers to. */
    public final Set<Symbol> uses = new LinkedHashSet<>();

    /** Whether it is a variable of a script, which gets its value when the top level reaches it. */
    public boolean inScript;
    /** Whether anything but the script's own top level refers to it; if not, it can live in a slot. */
    public boolean escapes = true;
    /** Whether a read may come before the initialiser has run, and so must check. */
    public boolean mayBeUnset;

    public Global(String name, Span span, boolean mutable, PackageSymbol home) {
        super(name, span, mutable);
        this.home = home;
    }

    @Override
    public Type type() {
        return declaredType.get();
    }
}
