package mai.proto.js;

import java.util.List;
import java.util.Set;
import mai.diagnostics.Quoting;
import mai.diagnostics.Span;

/** The syntax of the JavaScript subset. A span is the place that a fault or an error should name. */
final class Tree {
    private Tree() {}

    sealed interface Expr {
        Span span();
    }

    /** A constant, as the data directive that defines it. */
    record Literal(String directive, Span span) implements Expr {
        static Literal of(int n, Span span) {
            return new Literal(".int " + n, span);
        }

        static Literal of(String text, Span span) {
            return new Literal(".string " + Quoting.quote(text), span);
        }
    }

    record Name(String name, Span span) implements Expr {}

    record This(Span span) implements Expr {}

    record Function(String name, List<String> parameters, Set<String> variables, Stmt body, Span span)
            implements Expr {}

    record Property(Expr key, Expr value) {}

    record ObjectLiteral(List<Property> properties, boolean array, Span span) implements Expr {}

    record Member(Expr object, Expr key, Span span) implements Expr {}

    record Call(Expr callee, List<Expr> arguments, boolean constructs, Span span) implements Expr {}

    record Unary(String operator, Expr operand, Span span) implements Expr {}

    record Binary(String operator, Expr left, Expr right, Span span) implements Expr {}

    record Conditional(Expr test, Expr then, Expr otherwise, Span span) implements Expr {}

    /** {@code operator} is empty for {@code =}. {@code ++} and {@code --} are subtractions, so that they never join text. */
    record Assign(Expr target, String operator, Expr value, boolean givesOld, Span span) implements Expr {}

    sealed interface Stmt {}

    record Block(List<Stmt> statements) implements Stmt {}

    record Evaluate(Expr expression) implements Stmt {}

    record If(Expr test, Stmt then, Stmt otherwise) implements Stmt {}

    record Loop(Expr test, Stmt step, Stmt body, boolean testsFirst) implements Stmt {}

    record Jump(boolean breaks, Span span) implements Stmt {}

    record Return(Expr value) implements Stmt {}
}
