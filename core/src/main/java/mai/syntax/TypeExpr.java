package mai.syntax;

import java.util.List;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/** A type as it is written. */
public sealed interface TypeExpr {
    Span span();

    /** {@code int}, {@code shapes.Point}, {@code map[K, V]}. */
    record Named(Expr.@Nullable Name qualifier, Expr.Name name, List<TypeExpr> arguments, Span span)
            implements TypeExpr {}

    record Optional(TypeExpr base, Span span) implements TypeExpr {}

    record Function(List<TypeExpr> parameters, @Nullable TypeExpr result, Span span) implements TypeExpr {}
}
