package mai.typed;

import mai.diagnostics.Span;
import mai.types.Type;

/** A field of a class or an object. */
public final class Field extends Symbol {
    public final ClassSymbol owner;
    public final boolean mutable;
    /** The place among the fields that its own class declares. */
    public final int index;

    public final Lazy<Type> type = new Lazy<>();
    public final Lazy<Node> initializer = new Lazy<>();
    /** See {@link Variable#ownsArray}. */
    public boolean ownsArray;

    public Field(String name, Span span, ClassSymbol owner, boolean mutable) {
        super(name, span);
        this.owner = owner;
        this.mutable = mutable;
        this.index = owner.fields.size();
    }
}
