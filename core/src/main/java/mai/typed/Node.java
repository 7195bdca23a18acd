package mai.typed;

import java.util.List;
import java.util.Map;
import mai.diagnostics.Span;
import mai.syntax.Expr;
import mai.syntax.Operator;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * The typed tree. Statements are nodes of type {@code void}. Every conversion is explicit, and richer forms, such as
 * {@code match}, {@code for} and the operators on collections, have become these nodes and calls into {@code mai.lang}.
 */
public sealed interface Node {
    Type type();

    Span span();

    sealed interface Statement extends Node {
        @Override
        default Type type() {
            return Primitive.VOID;
        }
    }

    sealed interface Test extends Node {
        @Override
        default Type type() {
            return Primitive.BOOL;
        }
    }

    sealed interface Jump extends Node {
        @Override
        default Type type() {
            return Type.Special.NEVER;
        }
    }

    /** Stands where an error was reported. */
    record Invalid(Span span) implements Node {
        @Override
        public Type type() {
            return Type.Special.ERROR;
        }
    }

    /** Literals without a suffix, or arithmetic on them, while the checker looks for their context. */
    record Untyped(Expr source, List<Untyped> operands, boolean isFloat) implements Node {
        @Override
        public Type type() {
            return isFloat ? Primitive.F32 : Primitive.INT;
        }

        @Override
        public Span span() {
            return source.span();
        }
    }

    /** The value is a Long for integers and chars, a Double, a Boolean, a String, or null for nil. */
    record Constant(@Nullable Object value, Type type, Span span) implements Node {}

    record Read(Variable variable, Type type, Span span) implements Node {}

    /** Gives a variable its first value. A local may have none yet. */
    record Declare(Variable variable, @Nullable Node value, Span span) implements Statement {}

    record Write(Variable variable, Node value, Span span) implements Statement {}

    record GetField(Node target, Field field, Type type, Span span) implements Node {}

    record SetField(Node target, Field field, Node value, Span span) implements Statement {}

    record GetElement(Node array, Node index, Type type, Span span) implements Node {}

    record SetElement(Node array, Node index, Node value, Span span) implements Statement {}

    record Length(Node array, Type type, Span span) implements Node {}

    /** A read of an array whose value goes straight back into the same variable or field. */
    record Borrow(Node read, Type type, Span span) implements Node {}

    record Negate(Node operand, Type type, Span span) implements Node {}

    record Complement(Node operand, Type type, Span span) implements Node {}

    /** Both operands have the node's type, but the count of a shift is an {@code int}. */
    record Arithmetic(Operator operator, Node left, Node right, Type type, Span span) implements Node {}

    /** Numbers, chars and bools have one type on both sides; other operands of {@code ==} need not. */
    record Compare(Operator operator, Node left, Node right, Span span) implements Test {}

    record Logical(boolean isAnd, Node left, Node right, Span span) implements Test {}

    record Not(Node operand, Span span) implements Test {}

    record IsNil(Node operand, Span span) implements Test {}

    record Is(Node operand, Type tested, Span span) implements Test {}

    /** A checked conversion that throws {@code CastError}. */
    record Cast(Node operand, Type type, Span span) implements Node {}

    /** Throws {@code NilError} for nil. */
    record Unwrap(Node operand, Type type, Span span) implements Node {}

    /** A variable that a test has shown to be of a narrower type. */
    record Narrowed(Node operand, Type type, Span span) implements Node {}

    /** A conversion to a supertype, which may box. */
    record Widen(Node operand, Type type, Span span) implements Node {}

    /** A conversion between numbers and chars. */
    record Convert(Node operand, Type type, Span span) implements Node {}

    /** The text forms of the parts, joined. */
    record Concat(List<Node> parts, Type type, Span span) implements Node {}

    /** The items are an array's elements, a map's keys and values in turn, or a channel's capacity. */
    record NewBuiltin(List<Node> items, Type.Builtin type, Span span) implements Node {}

    record New(List<Node> arguments, Type.Named type, Span span) implements Node {}

    /** A call of a known routine. The arguments start with the receiver, if it has one. */
    record Call(Routine callee, Map<Type.Parameter, Type> bindings, List<Node> arguments, Type type, Span span)
            implements Node {}

    /** A call that dispatches on the class of its first argument. */
    record CallMethod(Routine method, List<Type> typeArguments, List<Node> arguments, Type type, Span span)
            implements Node {}

    /** A call of the function value that is the first argument. */
    record CallValue(List<Node> arguments, Type type, Span span) implements Node {}

    record Closure(Routine routine, Map<Type.Parameter, Type> bindings, Type.Function type, Span span)
            implements Node {}

    /** Runs the nodes in order; if the type is not void, the last one gives the value. */
    record Block(List<Node> nodes, Type type, Span span) implements Node {}

    record If(Node condition, Node then, Node otherwise, Type type, Span span) implements Node {}

    /** Repeats until a {@code break}; a {@code continue} goes to the update. */
    record Loop(Node body, Node update, Span span) implements Statement {}

    /** Counts by one from {@code from} up to {@code to}, which is excluded. */
    record Count(Local counter, Node from, Node to, Node body, Node update, Span span) implements Statement {}

    record Break(Span span) implements Jump {}

    record Continue(Span span) implements Jump {}

    record Throw(Node exception, Span span) implements Jump {}

    /** Its value is converted once the routine's result is known, which may take all of its returns. */
    final class Return implements Jump {
        public Node value;
        private final Span span;

        public Return(Node value, Span span) {
            this.value = value;
            this.span = span;
        }

        @Override
        public Span span() {
            return span;
        }
    }

    record Try(Node body, List<Catch> catches, Type type, Span span) implements Node {}

    record Catch(Local variable, Node body) {}

    /** Runs the cleanup on every way out of the body, or with {@code onlyOnError} when an exception leaves it. */
    record Finally(Node body, Node cleanup, boolean onlyOnError, Type type, Span span) implements Node {}

    static Node nothing(Span span) {
        return new Block(List.of(), Primitive.VOID, span);
    }

    static Node read(Variable variable, Span span) {
        return new Read(variable, variable.type(), span);
    }

    static Node integer(long value, Type type, Span span) {
        return new Constant(value, type, span);
    }
}
