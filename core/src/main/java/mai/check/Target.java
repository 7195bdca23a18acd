package mai.check;

import java.util.List;
import java.util.Map;
import mai.diagnostics.Span;
import mai.typed.ClassSymbol;
import mai.typed.Node;
import mai.typed.PackageSymbol;
import mai.typed.Routine;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** What a name or a member stands for, before it is known whether it will be read, called or assigned. */
sealed interface Target {
    record Value(Node node) implements Target {}

    record PackageName(PackageSymbol symbol) implements Target {}

    /** A class; {@code written} is its type if the type arguments are given or it has none. */
    record ClassName(ClassSymbol symbol, @Nullable Type written) implements Target {}

    /** A built-in type by its name; {@code written} is as for a class. */
    record BuiltinName(String word, @Nullable Type written) implements Target {}

    record Super(Node self, Type.Named base) implements Target {}

    /** A member that needs no call, such as {@code toF64}, but may be written with {@code ()}. */
    record Computed(Node node) implements Target {}

    /** {@code a?.b}: the steps hold {@code a}, and the target applies if {@code subject} is not nil. */
    record Guarded(List<Node> steps, Node subject, Target target) implements Target {}

    /**
     * A function or a method.
     *
     * @param bindings the type arguments that are settled, by the receiver or by being written
     * @param isMember whether naming it without parentheses calls it
     * @param dispatches whether the receiver's class picks the method
     */
    record Callee(
            Routine routine,
            @Nullable Node receiver,
            Map<Type.Parameter, Type> bindings,
            boolean isMember,
            boolean dispatches,
            Span span)
            implements Target {}
}
