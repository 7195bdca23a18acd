package mai.typed;

import mai.diagnostics.Span;
import mai.types.Type;

/** A local or a global. */
public abstract sealed class Variable extends Symbol permits Local, Global {
    /** Whether it is declared with {@code var}. */
    public final boolean mutable;
    /** Whether some {@code a += (i -> v)} changes its array in place, so that other reads must end that right. */
    public boolean ownsArray;

    Variable(String name, Span span, boolean mutable) {
        super(name, span);
        this.mutable = mutable;
    }

    public abstract Type type();
}
