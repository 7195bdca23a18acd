package mai.syntax;

import java.util.List;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/** An arm of {@code match}, {@code select} or {@code receive}; the span is its head's. */
public record Arm(Head head, Expr.Block body, Span span) {
    public sealed interface Head {}

    /** Values to compare with, or conditions. */
    public record Values(List<Expr> values) implements Head {}

    /** {@code name: T}, or in {@code receive} also {@code (name: T, sender)}. */
    public record Typed(
            Expr.Name name, TypeExpr type, @Nullable Expr sender) implements Head {}

    public record Else() implements Head {}

    public record Done() implements Head {}

    public record Timeout(Expr millis) implements Head {}

    /** {@code name in channel}. */
    public record Take(Expr.Name name, Expr channel) implements Head {}

    /** {@code send channel <- value}. */
    public record Give(Expr channel, Expr value) implements Head {}
}
