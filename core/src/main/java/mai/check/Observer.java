package mai.check;

import mai.diagnostics.Span;
import mai.syntax.Expr;
import mai.typed.Symbol;
import mai.types.Type;

/** Hears what the checker finds out, for tools such as an editor. */
public interface Observer {
    Observer NONE = new Observer() {};

    /** The name at {@code span} declares or refers to {@code symbol}. */
    default void reference(Span span, Symbol symbol) {}

    /** The expression has this type, before any conversion. */
    default void typed(Expr expr, Type type) {}
}
