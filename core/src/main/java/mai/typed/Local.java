package mai.typed;

import mai.diagnostics.Span;
import mai.types.Type;

/** A parameter, a local variable, or a temporary of the checker's, whose name is empty. */
public final class Local extends Variable {
    public final Routine owner;
    private final Type type;

    public boolean isParameter;
    public boolean captured;
    /** Whether it is declared without a value. */
    public boolean startsEmpty;
    /** Whether it is assigned after its declaration. */
    public boolean reassigned;

    public Local(String name, Span span, boolean mutable, Type type, Routine owner) {
        super(name, span, mutable);
        this.type = type;
        this.owner = owner;
    }

    @Override
    public Type type() {
        return type;
    }

    /** Whether closures must share it through a cell; otherwise a copy of its value serves. */
    public boolean needsCell() {
        return captured && mutable && reassigned;
    }
}
