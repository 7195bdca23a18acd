package mai.syntax;

import java.util.List;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/** A statement that is no expression. */
public sealed interface Stmt extends Tree
        permits Decl, Stmt.Variables, Stmt.Assign, Stmt.While, Stmt.For, Stmt.Defer, Stmt.Select, Stmt.Receive {

    /** The keyword is {@code val}, {@code var} or {@code const}. */
    record Variables(Decl.Modifiers modifiers, TokenKind keyword, List<Variable> variables, Span span)
            implements Stmt {}

    record Variable(
            Expr.Name name,
            @Nullable TypeExpr type,
            @Nullable Expr initializer) {}

    /** The operator is null for a plain {@code =}. */
    record Assign(Expr target, @Nullable Operator operator, Expr value, Span operatorSpan, Span span) implements Stmt {}

    record While(@Nullable Variables head, Expr condition, Expr.Block body, Span span) implements Stmt {}

    /** Walks {@code source}, or counts from it if there is an {@code end}. */
    record For(
            List<Expr.Name> names,
            Expr source,
            @Nullable Expr end,
            @Nullable Expr step,
            Expr.Block body,
            Span span) implements Stmt {}

    record Defer(Expr.Block body, boolean onError, Span span) implements Stmt {}

    record Select(List<Arm> arms, Span span) implements Stmt {}

    record Receive(Decl.@Nullable Parameter from, List<Arm> arms, Span span) implements Stmt {}
}
