package mai.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mai.diagnostics.Span;
import mai.syntax.Expr;
import mai.syntax.Tree;
import mai.syntax.Trees;
import mai.typed.Hierarchy;
import mai.typed.Node;
import mai.typed.Routine;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * Checks the arguments of one call and finds its type arguments: from typed arguments, then from the expected type, then
 * from literals, and last from the results of lambdas that needed all that to know their parameters.
 */
final class Inference {
    final Map<Type.Parameter, Type> bindings;

    private final Body body;
    private final Routine routine;
    private final Span span;
    private final List<Type.Parameter> all;
    private final Set<Type.Parameter> unknown = new HashSet<>();
    /** Those whose binding a later argument may still widen. */
    private final Set<Type.Parameter> loose = new HashSet<>();

    /** The state of the flow at each argument, since those that need their context are checked after the rest. */
    private final List<Flow.Mark> places = new ArrayList<>();

    private boolean failed;

    Inference(Body body, Target.Callee callee, Span span) {
        this.body = body;
        this.routine = callee.routine();
        this.span = span;
        this.bindings = new HashMap<>(callee.bindings());
        this.all = routine.enclosing == null ? routine.visibleTypeParameters() : routine.typeParameters();
        for (Type.Parameter parameter : all) {
            if (!bindings.containsKey(parameter)) {
                unknown.add(parameter);
            }
        }
    }

    private Type parameter(int index) {
        return routine.parameters().get(index).variable().type();
    }

    /** The arguments converted to their parameters' types, or null if the type arguments cannot be found. */
    @Nullable
    List<Node> check(List<Expr> written, Type result, @Nullable Type hint) {
        var nodes = new @Nullable Node[written.size()];
        for (int i = 0; i < nodes.length; i++) {
            places.add(body.flow.mark());
            if (unknown.isEmpty() || !needsContext(written.get(i)) || isFixed(parameter(i))) {
                nodes[i] = argument(i, written.get(i));
            }
        }
        if (!unknown.isEmpty()) {
            expected(result, hint);
            literals(written, nodes);
            lambdas(written, nodes);
        }
        failed |= hint == Type.Special.ERROR && !bindings.keySet().containsAll(unknown);
        if (!finish()) {
            return null;
        }
        var arguments = new ArrayList<Node>();
        for (int i = 0; i < nodes.length; i++) {
            arguments.add(body.conversions.coerce(
                    Objects.requireNonNull(nodes[i]), parameter(i).substitute(bindings)));
        }
        return arguments;
    }

    private Node argument(int index, Expr written) {
        Type pattern = parameter(index);
        Node node = body.expressions.operand(written, isKnown(pattern) ? pattern.substitute(bindings) : null);
        failed |= Body.failed(node) && !isKnown(pattern);
        if (!(node instanceof Node.Untyped)
                && !unknown.isEmpty()
                && !(Conversions.isAscii(node) && pattern.substitute(bindings) == Primitive.U8)) {
            unify(pattern, node.type(), false);
        }
        return node;
    }

    private Node postponed(int index, Expr written) {
        return body.flow.asAt(
                places.get(index),
                () -> needsParameters(written) ? function(index, written) : argument(index, written));
    }

    private void expected(Type result, @Nullable Type hint) {
        if (hint == null || hint == Primitive.VOID || hint == Primitive.ANY || hint == Type.Special.ERROR) {
            return;
        }
        Map<Type.Parameter, Type> settled = new HashMap<>(bindings);
        Set<Type.Parameter> wereLoose = new HashSet<>(loose);
        Type wanted = hint.withoutNil();
        Type gives = result.withoutNil();
        if (gives instanceof Type.Named named
                && wanted instanceof Type.Named target
                && !named.name().equals(target.name())) {
            unifyUpward(named, target);
        } else {
            unify(gives, wanted, !(gives instanceof Type.Parameter));
        }
        // The expected type may pick a wider argument, as in `val b: Box[Shape] = Box(square)`, but never overrule one.
        settled.forEach((parameter, before) -> {
            Type after = Objects.requireNonNull(bindings.get(parameter));
            if (gives instanceof Type.Parameter || !wereLoose.contains(parameter) || !widens(before, after)) {
                bindings.put(parameter, before);
            }
        });
    }

    /** A class is made where its base or an interface is expected. */
    private void unifyUpward(Type.Named made, Type.Named wanted) {
        Hierarchy hierarchy = body.hierarchy;
        Type.Named base = hierarchy.ancestor(made, wanted.name());
        if (base != null) {
            unify(base, wanted, true);
        } else if (hierarchy.isInterface(wanted)) {
            unifyMethods(made, wanted, hierarchy.classOf(wanted).methods.keySet());
        }
    }

    private void literals(List<Expr> written, @Nullable Node[] nodes) {
        for (int i = 0; i < nodes.length; i++) {
            if (nodes[i] == null && !needsParameters(written.get(i))) {
                nodes[i] = postponed(i, written.get(i));
            }
        }
        for (boolean floats : new boolean[] {true, false}) {
            for (int i = 0; i < nodes.length; i++) {
                if (nodes[i] instanceof Node.Untyped literal && literal.isFloat() == floats) {
                    literal(parameter(i), literal);
                }
            }
        }
    }

    private void literal(Type pattern, Node.Untyped literal) {
        if (!(pattern.withoutNil() instanceof Type.Parameter parameter) || !unknown.contains(parameter)) {
            return;
        }
        Type bound = bindings.get(parameter);
        if (bound == null || bound == Type.Special.NIL) {
            unify(parameter, literal.isFloat() && meetsF64(parameter) ? Primitive.F64 : literal.type(), false);
        }
    }

    /** In {@code xs.fold(0.0, { sum, x -> sum + x })} over f64s, the other operand of the literal is in the lambda. */
    private boolean meetsF64(Type.Parameter parameter) {
        for (int i = 0; i < routine.parameters().size(); i++) {
            if (parameter(i).substitute(bindings) instanceof Type.Function function
                    && function.parameters().contains(parameter)
                    && function.parameters().contains(Primitive.F64)) {
                return true;
            }
        }
        return false;
    }

    private void lambdas(List<Expr> written, @Nullable Node[] nodes) {
        for (int i = 0; i < nodes.length; i++) {
            if (nodes[i] == null) {
                nodes[i] = postponed(i, written.get(i));
            }
        }
    }

    private Node function(int index, Expr written) {
        if (!(parameter(index).withoutNil() instanceof Type.Function pattern) || isKnown(pattern)) {
            return argument(index, written);
        }
        var parameters = new ArrayList<@Nullable Type>();
        for (Type parameter : pattern.parameters()) {
            parameters.add(known(parameter));
        }
        Node function = body.functions.withParameters(written, parameters, known(pattern.result()));
        failed |= Body.failed(function);
        unify(pattern, function.type(), true);
        return function;
    }

    private @Nullable Type known(Type pattern) {
        return isKnown(pattern) ? pattern.substitute(bindings) : failed ? Type.Special.ERROR : null;
    }

    private boolean finish() {
        for (Type.Parameter parameter : all) {
            Type type = bindings.get(parameter);
            if (type == Type.Special.ERROR || (type == null && failed)) {
                return false;
            }
            if (type == null || type == Primitive.VOID) {
                if (type == null || !routine.title.startsWith("Task.")) {
                    body.error(
                            span,
                            type == null
                                    ? "cannot infer `" + parameter + "` for `" + routine.title + "`"
                                    : "`" + parameter + "` of `" + routine.title + "` cannot be `void`",
                            type == null
                                    ? "write the type argument in square brackets, or declare the type of the result"
                                    : "to run code for each element, use `for`");
                    return false;
                }
            } else if (type == Type.Special.NIL) {
                bindings.put(parameter, Primitive.ANY);
            } else if (type.isLargerThan(Statements.MAX_TYPE_SIZE)) {
                body.error(span, Statements.TYPE_TOO_LARGE);
                return false;
            }
        }
        Bounds.check(body.checker, all, bindings, span);
        return true;
    }

    /** Finds the type arguments of a generic function that is used as a value of the type {@code wanted}. */
    boolean asValue(List<@Nullable Type> parameters, @Nullable Type result) {
        for (int i = 0; i < Math.min(parameters.size(), routine.parameters().size()); i++) {
            Type wanted = parameters.get(i);
            if (wanted != null) {
                unify(parameter(i), wanted, true);
            }
        }
        if (result != null) {
            unify(routine.result.get(), result, true);
        }
        return finish();
    }

    private boolean isKnown(Type pattern) {
        if (pattern instanceof Type.Parameter parameter) {
            return !unknown.contains(parameter)
                    || (bindings.containsKey(parameter) && bindings.get(parameter) != Type.Special.NIL);
        }
        if (!unknown.isEmpty()) {
            for (Type part : pattern.parts()) {
                if (!isKnown(part)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isFixed(Type pattern) {
        return loose.isEmpty() && isKnown(pattern);
    }

    /** Whether the expression's type depends on what is expected of it. */
    private boolean needsContext(Expr written) {
        return switch (Expressions.bare(written)) {
            case Expr.ArrayLiteral array -> array.elements().stream().allMatch(this::isLiteral);
            case Expr.Call(Expr.Name name, List<Expr> arguments, var _)
            when Type.Container.named(name.text()) != null -> arguments.stream().allMatch(this::isLiteral);
            case Expr other -> needsParameters(other);
        };
    }

    private boolean isLiteral(Expr written) {
        return switch (Expressions.bare(written)) {
            case Expr.IntLiteral literal -> literal.suffix().isEmpty();
            case Expr.FloatLiteral literal -> literal.suffix().isEmpty();
            case Expr.Unary unary -> isLiteral(unary.operand());
            case Expr.NilLiteral _ -> true;
            case Expr.Pair pair -> pair.key() != null && onlyReads(pair.key()) && isLiteral(pair.value());
            case Expr other -> other instanceof Expr.ArrayLiteral && needsContext(other);
        };
    }

    /** Whether the expression neither assigns nor jumps, so that what follows it can be checked first. */
    private static boolean onlyReads(Tree written) {
        return switch (written) {
            case Expr.Block _, Expr.Increment _, Expr.Receive _ -> false;
            case Expr.Return _, Expr.Throw _, Expr.Break _, Expr.Continue _ -> false;
            default -> {
                for (Tree child : Trees.children(written)) {
                    if (!onlyReads(child)) {
                        yield false;
                    }
                }
                yield true;
            }
        };
    }

    private boolean needsParameters(Expr written) {
        return switch (Expressions.bare(written)) {
            case Expr.Lambda lambda ->
                lambda.parameters().isEmpty() || lambda.parameters().stream().anyMatch(p -> p.type() == null);
            case Expr.Name name ->
                body.names.find(name) instanceof Routine function
                        && (!function.typeParameters().isEmpty()
                                || Calls.required(function)
                                        != function.parameters().size());
            default -> false;
        };
    }

    /** Learns from a value of type {@code actual} standing where {@code pattern} is wanted. */
    private void unify(Type pattern, Type actual, boolean exact) {
        if (pattern instanceof Type.Parameter parameter) {
            if (unknown.contains(parameter) && actual != Type.Special.NEVER) {
                bind(parameter, actual, exact);
            }
        } else if (pattern instanceof Type.Optional(Type base)) {
            if (actual != Type.Special.NIL) {
                unify(base, actual.withoutNil(), exact);
            }
        } else if (actual instanceof Type.Optional(Type base)) {
            unify(pattern, base, exact);
        } else if (actual instanceof Type.Parameter parameter && parameter.bound != null) {
            unify(pattern, parameter.bound, exact);
        } else if (pattern instanceof Type.Named wanted
                && actual instanceof Type.Named given
                && !wanted.name().equals(given.name())) {
            Type.Named base = body.hierarchy.ancestor(given, wanted.name());
            if (base != null) {
                unify(wanted, base, true);
            } else if (body.hierarchy.isInterface(wanted) && !exact) {
                unifyMethods(
                        wanted, given, body.hierarchy.classOf(wanted).methods.keySet());
            }
        } else if (pattern.getClass() == actual.getClass()
                && pattern.parts().size() == actual.parts().size()) {
            for (int i = 0; i < pattern.parts().size(); i++) {
                unify(pattern.parts().get(i), actual.parts().get(i), true);
            }
        }
    }

    private void unifyMethods(Type.Named pattern, Type.Named actual, Set<String> names) {
        Hierarchy hierarchy = body.hierarchy;
        for (String name : names) {
            var wanted = hierarchy.method(pattern, name);
            var given = hierarchy.method(actual, name);
            if (wanted != null && given != null && !isKnown(pattern)) {
                unify(hierarchy.signature(wanted), hierarchy.signature(given), true);
            }
        }
    }

    private void bind(Type.Parameter parameter, Type actual, boolean exact) {
        Type before = bindings.get(parameter);
        if (before != null && !loose.contains(parameter)) {
            return;
        }
        Type type = before == null || exact
                ? actual
                : widens(actual, before) ? before : widens(before, actual) ? actual : common(before, actual);
        bindings.put(parameter, type);
        if (exact) {
            loose.remove(parameter);
        } else {
            loose.add(parameter);
        }
        if (parameter.bound != null && before == null) {
            unify(parameter.bound, type, false);
        }
    }

    private Type common(Type before, Type actual) {
        Type joined = body.hierarchy.join(before, actual);
        return joined == Primitive.ANY ? before : joined;
    }

    private boolean widens(Type from, Type to) {
        return body.hierarchy.isSubtype(from, to)
                || (to.withoutNil() instanceof Primitive wide
                        && from instanceof Primitive narrow
                        && wide.holds(narrow));
    }
}
