package mai.syntax;

import java.math.BigInteger;
import java.util.List;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/** An expression as it is written. */
public sealed interface Expr extends Tree {
    /** Something that the parser has reported. */
    record Invalid(Span span) implements Expr {}

    /** A suffix is the name of a type, or empty. A literal that is not decimal may fill every bit. */
    record IntLiteral(BigInteger value, boolean decimal, String suffix, Span span) implements Expr {}

    record FloatLiteral(String digits, String suffix, Span span) implements Expr {}

    record CharLiteral(int value, Span span) implements Expr {}

    record StringLiteral(String value, Span span) implements Expr {}

    record BoolLiteral(boolean value, Span span) implements Expr {}

    record NilLiteral(Span span) implements Expr {}

    record Template(List<Expr> parts, Span span) implements Expr {}

    record ArrayLiteral(List<Expr> elements, Span span) implements Expr {}

    /** A use or a declaration of a name. The collected arguments are named {@link #REST}. */
    record Name(String text, Span span) implements Expr {
        public static final String REST = "...";
        public static final String SELF = "self";

        public boolean discards() {
            return text.equals("_");
        }
    }

    record Super(Span span) implements Expr {}

    record Parenthesized(Expr inner, Span span) implements Expr {}

    /** {@code key -> value}; the key is null in {@code .. -> value}. */
    record Pair(@Nullable Expr key, Expr value, Span span) implements Expr {}

    /** {@code array...} among arguments. */
    record Spread(Expr array, Span span) implements Expr {}

    /** {@code target.name}, or {@code target?.name} if it is safe. The name is empty in half-typed code. */
    record Member(Expr target, Name name, boolean safe, Span span) implements Expr {}

    /** {@code a[i]}, or one type argument that reads like an expression, which only the checker can tell. */
    record Index(Expr target, Expr index, Span span) implements Expr {}

    record Instantiate(Expr target, List<TypeExpr> arguments, Span span) implements Expr {}

    /** A call. {@code map{k: v}} is read as {@code map(k -> v)}. */
    record Call(Expr callee, List<Expr> arguments, Span span) implements Expr {}

    /** The operator is {@code -}, {@code +}, {@code !} or {@code ~}. */
    record Unary(TokenKind operator, Expr operand, Span span) implements Expr {}

    record Increment(Expr target, Operator operator, boolean prefix, Span span) implements Expr {}

    record NotNil(Expr operand, Span span) implements Expr {}

    record Binary(Operator operator, Expr left, Expr right, Span operatorSpan, Span span) implements Expr {}

    record Is(Expr operand, TypeExpr type, Span span) implements Expr {}

    record As(Expr operand, TypeExpr type, Span span) implements Expr {}

    record Lambda(List<Decl.Parameter> parameters, Block body, Span span) implements Expr {}

    /** Statements in a scope of their own. A branch without braces is a block of one statement. */
    record Block(List<Tree> statements, Span span) implements Expr {}

    /** {@code if}, or {@code when ... then}. */
    record If(
            Stmt.@Nullable Variables head,
            Expr condition,
            Block then,
            @Nullable Block otherwise,
            boolean isWhen,
            Span span)
            implements Expr {}

    record Match(@Nullable Expr subject, List<Arm> arms, Span span) implements Expr {}

    record Try(Block body, List<Catch> catches, @Nullable Block cleanup, Span span) implements Expr {}

    record Catch(Name name, TypeExpr type, Block body) {}

    record Throw(Expr exception, Span span) implements Expr {}

    record Return(@Nullable Expr value, Span span) implements Expr {}

    record Break(Span span) implements Expr {}

    record Continue(Span span) implements Expr {}

    /** Starts a coroutine, in the way that its keyword says. */
    record Start(TokenKind keyword, Expr call, Span span) implements Expr {}

    record Send(Expr target, Expr value, Span span) implements Expr {}

    record Receive(Expr channel, Name variable, Span span) implements Expr {}
}
