package mai.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mai.bytecode.Limits;
import mai.diagnostics.Span;
import mai.syntax.Decl;
import mai.syntax.Expr;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.Routine;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Checks the bodies of functions and lambdas, infers their results, and finds what they capture. */
final class Functions {
    private final Body body;
    /** The returns of the routine being checked, while its result is still to be inferred. */
    private List<Node.Return> returns = new ArrayList<>();
    /**
     * For each nested function whose body is not finished, the routines that refer to it. Its captures are not all known
     * yet, and they will need them too.
     */
    private final Map<Routine, Set<Routine>> referrers = new HashMap<>();

    Functions(Body body) {
        this.body = body;
    }

    void declareParameters(Routine routine) {
        if (routine.self != null) {
            body.enter(routine.self);
        }
        for (Routine.Parameter parameter : routine.parameters()) {
            // A field may have any name, but the parameter that fills it must not hide the receiver.
            if (!parameter.variable().name.equals(Expr.Name.SELF)) {
                body.enter(parameter.variable());
            }
        }
    }

    /** Checks a routine's body, and sets its result if that is not known yet. */
    Node check(Routine routine, TypeScope types, Expr.Block block, boolean isExpression) {
        Routine outerRoutine = body.routine;
        TypeScope outerTypes = body.types;
        List<Node.Return> outerReturns = returns;
        boolean outerInDefer = body.cleanups.inDefer;
        Loops.Exits outerLoop = body.loops.suspend();
        Flow.Mark start = body.flow.mark();
        int stretch = body.flow.enterLaterCode();
        body.routine = routine;
        body.types = types;
        body.cleanups.inDefer = false;
        body.flow.startFunction();
        returns = new ArrayList<>();
        body.scopes.open();
        declareParameters(routine);

        Node node = routine.result.isKnown() ? withResult(routine, block, isExpression) : inferring(routine, block);

        body.scopes.close();
        returns = outerReturns;
        body.cleanups.inDefer = outerInDefer;
        body.types = outerTypes;
        body.routine = outerRoutine;
        body.flow.leaveLaterCode(stretch);
        body.flow.undo(start);
        body.loops.resume(outerLoop);
        return node;
    }

    private Node withResult(Routine routine, Expr.Block block, boolean isExpression) {
        Type result = routine.result.get();
        if (isExpression && result != Primitive.VOID) {
            Node value = body.statements.block(block, result);
            return body.flow.isDead()
                    ? body.literals.settle(value, null)
                    : new Node.Return(body.conversions.coerce(value, result), value.span());
        }
        Node node = body.statements.block(block, Primitive.VOID);
        if (result != Primitive.VOID && result != Type.Special.ERROR && !body.flow.isDead()) {
            boolean endsInValue = !block.statements().isEmpty()
                    && block.statements().getLast() instanceof Expr last
                    && !(last instanceof Expr.If || last instanceof Expr.Match || last instanceof Expr.Try);
            body.error(
                    routine.span,
                    "`" + routine.name + "` must return a `" + result + "` on every path",
                    endsInValue ? "a block body gives its result with `return`" : "the end of its body can be reached");
        }
        return node;
    }

    private Node inferring(Routine routine, Expr.Block block) {
        Node value = body.statements.block(block, null);
        Node node = body.flow.isDead() ? body.literals.settle(value, null) : new Node.Return(value, value.span());
        int written = returns.size();
        if (node instanceof Node.Return last && !returns.contains(last)) {
            returns.add(last);
        }
        var values = new ArrayList<Node>();
        for (Node.Return exit : returns) {
            values.add(exit.value);
        }
        Branches.Joined joined = body.branches.join(values, null);
        for (int i = 0; i < returns.size(); i++) {
            returns.get(i).value = joined.nodes().get(i);
        }
        Type result = joined.type();
        if (result == Primitive.VOID && reportsLostValue(returns.subList(0, written))) {
            result = Type.Special.ERROR;
        }
        boolean mayBeOverridden = routine.self != null && routine.access != Access.PRIVATE;
        routine.result.set(
                result == Type.Special.NIL
                        ? Primitive.ANY
                        : result == Type.Special.NEVER && mayBeOverridden ? Primitive.VOID : result);
        return node;
    }

    /** A last expression may be there for its effect, but the value of a {@code return} is meant to arrive. */
    private boolean reportsLostValue(List<Node.Return> exits) {
        for (Node.Return exit : exits) {
            Type type = exit.value.type();
            if (!body.hierarchy.isSubtype(type, Primitive.VOID)) {
                body.error(
                        exit.span(),
                        "this returns a `" + type + "`, but another path gives no value",
                        "give a value on every path, or on none");
                return true;
            }
        }
        return false;
    }

    Node returning(Expr.Return written) {
        Routine routine = body.routine;
        Span span = written.span();
        Script script = body.checker.script;
        if (body.cleanups.inDefer) {
            return body.error(span, "`return` cannot leave a deferred statement");
        }
        if (routine.isInitializer) {
            return body.error(span, "`return` cannot leave an initialiser or a default value");
        }
        if (!routine.result.isKnown()) {
            var exit = new Node.Return(
                    written.value() == null ? Node.nothing(span) : body.expressions.infer(written.value(), null), span);
            returns.add(exit);
            return exit;
        }
        Type result = routine.result.get();
        if (written.value() == null) {
            if (script != null && routine.equals(script.main)) {
                return new Node.Return(script.plainEnd(span), span);
            }
            if (result != Primitive.VOID && result != Type.Special.ERROR) {
                body.error(span, "this `return` needs a value of type `" + result + "`");
            }
            return new Node.Return(Node.nothing(span), span);
        }
        if (result != Primitive.VOID) {
            return new Node.Return(body.expressions.check(written.value(), result), span);
        }
        Node value = body.expressions.settled(written.value(), null);
        if (!body.hierarchy.isSubtype(value.type(), Primitive.VOID)) {
            body.error(
                    value.span(),
                    "`" + routine.name + "` is `void`, so it cannot return a `" + value.type() + "`",
                    routine.name.equals("<lambda>")
                            ? null
                            : "declare its result: `def " + routine.name + "(...): " + value.type() + "`");
        }
        return new Node.Return(value, span);
    }

    Routine inner(String name, Span span) {
        String outer = body.routine.title;
        String title = !name.equals("<lambda>") ? name : outer.endsWith(name) ? outer : outer + "." + name;
        var routine = new Routine(name, title, span, body.file.home);
        routine.enclosing = body.routine;
        routine.owner = body.routine.owner;
        return routine;
    }

    Node nested(Decl.Function syntax) {
        Routine routine = inner(syntax.name().text(), syntax.name().span());
        Declarations.describe(body.checker, routine, syntax.modifiers());
        body.enter(routine);
        if (syntax.body() == null || syntax.modifiers().access() == Access.PRIVATE) {
            body.error(syntax.name().span(), "only a function at the top level can be `native` or `private`");
        }
        var waiting = new LinkedHashSet<Routine>();
        referrers.put(routine, waiting);
        new FunctionDeclaration(routine, syntax, body.types).defineInside(body);
        referrers.remove(routine);
        for (Routine referrer : waiting) {
            inherit(referrer, routine);
        }
        return Node.nothing(syntax.span());
    }

    /** Notes a reference from the code being checked. */
    void use(Routine routine) {
        if (routine.enclosing == null) {
            body.uses.add(routine);
            return;
        }
        for (Routine user = body.routine; user != null && !user.equals(routine.enclosing); user = user.enclosing) {
            inherit(user, routine);
        }
    }

    /** Gives {@code user} what it needs in order to call {@code used}, now or when that is known. */
    void inherit(Routine user, Routine used) {
        if (!user.equals(used)) {
            user.captures.addAll(used.captures);
        }
        referrers.forEach((unfinished, waiting) -> {
            if ((unfinished.equals(used) || waiting.contains(used)) && !unfinished.equals(user)) {
                waiting.add(user);
            }
        });
    }

    void capture(Local local) {
        for (Routine user = body.routine; user != null && !user.equals(local.owner); user = user.enclosing) {
            local.captured = true;
            if (user.captures.add(local) && user.captures.size() > Limits.DECLARED_PARAMETERS) {
                body.error(user.span, "this captures more than the limit of 1000 variables");
            }
        }
    }

    Node lambda(Expr.Lambda lambda, @Nullable Type hint) {
        if (hint != null && hint.withoutNil() instanceof Type.Function wanted) {
            return lambda(lambda, new ArrayList<@Nullable Type>(wanted.parameters()), wanted.result());
        }
        Type unknown = hint == Type.Special.ERROR ? hint : null;
        return lambda(
                lambda, Collections.<@Nullable Type>nCopies(lambda.parameters().size(), unknown), null);
    }

    /** A lambda or a function's name, where some of the parameter types and perhaps the result are known. */
    Node withParameters(Expr written, List<@Nullable Type> parameters, @Nullable Type result) {
        Expr expr = Expressions.bare(written);
        if (expr instanceof Expr.Lambda lambda) {
            return lambda(lambda, parameters, result);
        }
        return body.names.resolve(expr) instanceof Target.Callee callee
                ? reference(callee, expr, parameters, result)
                : new Node.Invalid(expr.span());
    }

    private Node lambda(Expr.Lambda lambda, List<@Nullable Type> expected, @Nullable Type result) {
        boolean countFits = expected.size() == lambda.parameters().size();
        if (!countFits) {
            body.error(
                    lambda.span(),
                    "this lambda has " + lambda.parameters().size() + " parameters, but is called with "
                            + expected.size(),
                    "write `_` for a parameter that it does not need");
        }
        Routine routine = inner("<lambda>", lambda.span());
        var parameters = new ArrayList<Local>();
        for (Decl.Parameter written : lambda.parameters()) {
            Expr.Name name = written.name();
            Type type = written.type() != null
                    ? body.types.resolve(written.type())
                    : countFits ? expected.get(parameters.size()) : Type.Special.ERROR;
            if (type == null) {
                type = body.error(
                                name.span(),
                                "cannot infer the type of `" + name.text() + "`",
                                "write it: `{ " + name.text() + ": int -> ... }`")
                        .type();
            }
            var parameter = new Local(name.text(), name.span(), false, type, routine);
            parameter.isParameter = true;
            body.checker.options.observer().reference(name.span(), parameter);
            parameters.add(parameter);
        }
        if (parameters.size() > Limits.DECLARED_PARAMETERS) {
            body.error(lambda.span(), "this lambda has more than the limit of 1000 parameters");
        }
        routine.header.set(Routine.Header.of(List.of(), parameters));
        if (result != null && countFits) {
            routine.result.set(result);
        }
        routine.body.set(check(routine, body.types, lambda.body(), true));
        return countFits ? closure(routine, Map.of(), lambda.span()) : new Node.Invalid(lambda.span());
    }

    private static Node closure(Routine routine, Map<Type.Parameter, Type> bindings, Span span) {
        Type type = TypeScope.sound(routine.type().substitute(bindings));
        return type instanceof Type.Function function
                ? new Node.Closure(routine, bindings, function, span)
                : new Node.Invalid(span);
    }

    /** A function used as a value. */
    Node reference(Target.Callee callee, Expr written, @Nullable Type hint) {
        if (hint != null && hint.withoutNil() instanceof Type.Function wanted) {
            return reference(callee, written, new ArrayList<@Nullable Type>(wanted.parameters()), wanted.result());
        }
        if (hint == Primitive.VOID) {
            body.checker.warning(
                    written.span(),
                    "this names the function `" + callee.routine().name + "` but does not call it",
                    "add `()`");
        }
        return hint == Type.Special.ERROR ? new Node.Invalid(written.span()) : reference(callee, written, null, null);
    }

    private Node reference(
            Target.Callee callee, Expr written, @Nullable List<@Nullable Type> parameters, @Nullable Type result) {
        Routine routine = callee.routine();
        Span span = written.span();
        boolean hasRest = routine.header.get().hasRest();
        if (parameters != null
                && parameters.size() >= Calls.required(routine)
                && (hasRest || parameters.size() < routine.parameters().size())
                && !parameters.equals(routine.type().parameters())) {
            return lambda(adapter(written, parameters.size()), parameters, result);
        }
        use(routine);
        var inference = new Inference(body, callee, span);
        boolean inferred = inference.asValue(parameters == null ? List.of() : parameters, result);
        return inferred ? closure(routine, inference.bindings, span) : new Node.Invalid(span);
    }

    /** {@code { a, b -> f(a, b) }}, so that default values and {@code ...} work as in a call. */
    private static Expr.Lambda adapter(Expr function, int arity) {
        Span span = function.span();
        Span nowhere = span.source().span(span.end(), span.end());
        var parameters = new ArrayList<Decl.Parameter>();
        var arguments = new ArrayList<Expr>();
        for (int i = 0; i < arity; i++) {
            var name = new Expr.Name("#" + i, nowhere);
            parameters.add(new Decl.Parameter(name, null, null));
            arguments.add(name);
        }
        return new Expr.Lambda(
                parameters, new Expr.Block(List.of(new Expr.Call(function, arguments, span)), span), span);
    }
}
