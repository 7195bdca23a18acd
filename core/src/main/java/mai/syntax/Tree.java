package mai.syntax;

import mai.diagnostics.Span;

/** A statement or an expression. An expression may stand wherever a statement may. */
public sealed interface Tree permits Expr, Stmt {
    Span span();
}
