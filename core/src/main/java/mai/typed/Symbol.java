package mai.typed;

import mai.diagnostics.Span;
import mai.syntax.Decl;
import mai.types.Access;

/** Something that has a name. Symbols compare by identity, and the checker fills them in as it learns more. */
public abstract sealed class Symbol permits Variable, Field, Routine, ClassSymbol, PackageSymbol, Const {
    public final String name;
    /** Where the name is declared. */
    public final Span span;

    public Access access = Access.PUBLIC;
    /** The annotations and the documentation. */
    public Decl.Modifiers modifiers = Decl.Modifiers.NONE;

    Symbol(String name, Span span) {
        this.name = name;
        this.span = span;
    }

    @Override
    public String toString() {
        return name;
    }
}
