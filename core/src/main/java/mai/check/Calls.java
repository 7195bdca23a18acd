package mai.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import mai.diagnostics.Span;
import mai.syntax.Expr;
import mai.typed.ClassSymbol;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.Routine;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Checks calls of functions, methods, constructors and function values. */
final class Calls {
    private static final Type.Builtin REST = Type.Container.ARRAY.of(Primitive.ANY);

    /** The arguments of a call, one for each parameter, and the steps that must run before them. */
    private record Matched(Map<Type.Parameter, Type> bindings, List<Node> steps, List<Node> arguments) {
        Node around(Function<List<Node>, Node> call) {
            return Body.after(steps, call.apply(arguments));
        }
    }

    private final Body body;

    Calls(Body body) {
        this.body = body;
    }

    Node call(Expr.Call call, @Nullable Type hint) {
        return call(body.names.resolve(call.callee()), call, hint);
    }

    private Node call(Target target, Expr.Call call, @Nullable Type hint) {
        return switch (target) {
            case Target.Callee callee -> invoke(callee, call.arguments(), call.span(), hint);
            case Target.ClassName type -> construct(type, call, hint);
            case Target.BuiltinName type -> body.collections.construct(type, call, hint);
            case Target.Guarded guarded -> {
                Flow.Mark start = body.flow.mark();
                Node inner = call(guarded.target(), call, hint);
                body.flow.mayHaveSkipped(start);
                yield body.names.guard(guarded, inner, call.span());
            }
            case Target.Computed computed ->
                call.arguments().isEmpty()
                        ? computed.node()
                        : refuse(call.arguments(), call.arguments().getFirst().span(), "this takes no arguments", null);
            default -> callValue(body.members.receiver(target, call.callee()), call);
        };
    }

    private Node refuse(List<Expr> arguments, Span span, String message, @Nullable String hint) {
        return body.expressions.discard(arguments, body.error(span, message, hint));
    }

    private Node callValue(Node function, Expr.Call call) {
        List<Expr> written = call.arguments();
        if (Body.failed(function)) {
            return body.expressions.discard(written, function);
        }
        if (!(function.type() instanceof Type.Function type)) {
            boolean mayBeNil = function.type().withoutNil() instanceof Type.Function;
            return refuse(
                    written,
                    call.callee().span(),
                    "a `" + function.type() + "` cannot be called",
                    mayBeNil ? body.members.nilHint(function, "insist with `!!`") : null);
        }
        if (written.size() != type.parameters().size()) {
            return refuse(
                    written,
                    call.span(),
                    "this `" + type + "` takes " + count(type.parameters().size()) + ", but has " + written.size(),
                    null);
        }
        var arguments = new ArrayList<>(List.of(function));
        for (int i = 0; i < written.size(); i++) {
            arguments.add(
                    body.expressions.check(written.get(i), type.parameters().get(i)));
        }
        return new Node.CallValue(arguments, type.result(), call.span());
    }

    private static String count(int arguments) {
        return arguments == 0 ? "no arguments" : arguments + (arguments == 1 ? " argument" : " arguments");
    }

    /** A method named without parentheses. */
    Node bare(Target.Callee callee, Span span, @Nullable Type hint) {
        Routine routine = callee.routine();
        if (required(routine) > 0) {
            return body.error(
                    callee.span(),
                    "the method `" + routine.name + "` needs arguments",
                    "a method is no value; to pass it on, wrap it in a lambda: `{ x -> " + span.text() + "(x) }`");
        }
        return invoke(callee, List.of(), span, hint);
    }

    private Node invoke(Target.Callee callee, List<Expr> written, Span span, @Nullable Type hint) {
        Routine routine = callee.routine();
        body.functions.use(routine);
        Type result = routine.result.get();
        if (body.checker.options.explainsAsserts()
                && written.size() == 1
                && routine.equals(body.checker.builtin("assert"))) {
            return new Asserts(body).explained(written.getFirst(), span);
        }
        Matched matched = match(callee, result, written, span, hint);
        if (matched == null) {
            return new Node.Invalid(span);
        }
        boolean endsProgram = routine.equals(body.checker.builtin("exit"));
        Type type = endsProgram ? Type.Special.NEVER : result.substitute(matched.bindings);
        Span place = callee.isMember()
                        && callee.receiver() != null
                        && span.line() != callee.span().line()
                ? callee.span().to(span)
                : span;
        if (!callee.dispatches()) {
            return matched.around(arguments -> new Node.Call(routine, matched.bindings, arguments, type, place));
        }
        var typeArguments = new ArrayList<Type>();
        for (Type.Parameter parameter : routine.typeParameters()) {
            typeArguments.add(parameter.substitute(matched.bindings));
        }
        return matched.around(arguments -> new Node.CallMethod(routine, typeArguments, arguments, type, place));
    }

    private Node construct(Target.ClassName name, Expr.Call call, @Nullable Type hint) {
        ClassSymbol symbol = name.symbol();
        Span at = call.callee().span();
        if (symbol.isInterface || symbol.instance != null) {
            return refuse(
                    call.arguments(),
                    at,
                    "`" + symbol + "` is an " + (symbol.isInterface ? "interface" : "object")
                            + ", so it cannot be constructed",
                    symbol.isInterface ? null : "its one instance is just `" + symbol + "`");
        }
        if (name.written() == Type.Special.ERROR) {
            return body.expressions.discard(call.arguments(), new Node.Invalid(at));
        }
        Map<Type.Parameter, Type> given =
                name.written() instanceof Type.Named named ? body.hierarchy.bindings(named) : Map.of();
        body.functions.use(symbol.constructor());
        var callee = new Target.Callee(symbol.constructor(), null, given, false, false, at);
        Matched matched = match(callee, symbol.type, call.arguments(), call.span(), hint);
        if (matched == null) {
            return new Node.Invalid(call.span());
        }
        var type = (Type.Named) symbol.type.substitute(matched.bindings);
        return matched.around(arguments -> new Node.New(arguments, type, call.span()));
    }

    Node constructBase(Type.Named base, Local self, List<Expr> written, Span span) {
        Routine constructor = body.hierarchy.classOf(base).constructor();
        body.functions.use(constructor);
        var callee = new Target.Callee(constructor, null, body.hierarchy.bindings(base), false, false, span);
        Matched matched = match(callee, base, written, span, null);
        if (matched == null) {
            return new Node.Invalid(span);
        }
        matched.arguments.addFirst(Node.read(self, span));
        return matched.around(
                arguments -> new Node.Call(constructor, matched.bindings, arguments, Primitive.VOID, span));
    }

    private static int fixed(Routine routine) {
        return routine.parameters().size() - (routine.header.get().hasRest() ? 1 : 0);
    }

    static int required(Routine routine) {
        int required = fixed(routine);
        while (required > 0 && routine.parameters().get(required - 1).fallback() != null) {
            required--;
        }
        return required;
    }

    private @Nullable Matched match(
            Target.Callee callee, Type result, List<Expr> written, Span span, @Nullable Type hint) {
        Routine routine = callee.routine();
        boolean hasRest = routine.header.get().hasRest();
        int fixed = fixed(routine);
        if (written.size() < required(routine) || (written.size() > fixed && !hasRest)) {
            wrongCount(routine, written, span);
            return null;
        }
        int given = Math.min(fixed, written.size());
        var inference = new Inference(body, callee, span);
        List<Node> checked = inference.check(written.subList(0, given), result, hint);
        Node rest = hasRest ? rest(written.subList(given, written.size()), span) : null;
        if (checked == null) {
            return null;
        }
        var matched = new Matched(inference.bindings, new ArrayList<>(), new ArrayList<>(checked));
        if (callee.receiver() != null) {
            matched.arguments.addFirst(callee.receiver());
        }
        addDefaults(routine, given, matched, span);
        if (rest != null) {
            matched.arguments.add(rest);
        }
        return matched;
    }

    private void wrongCount(Routine routine, List<Expr> written, Span span) {
        int least = required(routine);
        int most = fixed(routine);
        String wanted = routine.header.get().hasRest()
                ? "at least " + count(least)
                : least == most ? count(most) : least + " to " + count(most);
        var names = routine.parameters().stream()
                .map(p -> p.variable().name + ": " + p.variable().type())
                .toList();
        refuse(
                written,
                span,
                "`" + routine.title + "` takes " + wanted + ", but has " + written.size(),
                names.isEmpty() || names.size() > 8 ? null : "its parameters are (" + String.join(", ", names) + ")");
    }

    private void addDefaults(Routine routine, int given, Matched matched, Span span) {
        List<Node> arguments = matched.arguments;
        for (Routine.Parameter parameter : routine.parameters().subList(given, fixed(routine))) {
            Routine fallback = Objects.requireNonNull(parameter.fallback());
            body.functions.use(fallback);
            arguments.replaceAll(argument -> body.hold(argument, matched.steps));
            Type type = parameter.variable().type().substitute(matched.bindings);
            arguments.add(new Node.Call(fallback, matched.bindings, List.copyOf(arguments), type, span));
        }
    }

    /** Gathers the arguments for a parameter {@code ...} into one array. */
    private Node rest(List<Expr> written, Span span) {
        var pieces = new ArrayList<Node>();
        var loose = new ArrayList<Node>();
        for (Expr argument : written) {
            boolean passesOn = argument instanceof Expr.Name name && name.text().equals(Expr.Name.REST);
            if (!passesOn && !(argument instanceof Expr.Spread)) {
                loose.add(body.expressions.check(argument, Primitive.ANY));
                continue;
            }
            if (!loose.isEmpty()) {
                pieces.add(new Node.NewBuiltin(List.copyOf(loose), REST, span));
                loose.clear();
            }
            pieces.add(spread(argument instanceof Expr.Spread spread ? spread.array() : argument));
        }
        if (!loose.isEmpty() || pieces.isEmpty()) {
            pieces.add(new Node.NewBuiltin(loose, REST, span));
        }
        Node all = pieces.getFirst();
        for (Node piece : pieces.subList(1, pieces.size())) {
            all = body.builtin("arrayJoin", List.of(Primitive.ANY), span, all, piece);
        }
        return all;
    }

    private Node spread(Expr written) {
        Node array = body.expressions.value(written, null);
        if (array.type().equals(REST) || Body.failed(array)) {
            return array;
        }
        if (!(array.type() instanceof Type.Builtin type && type.container().isArray())) {
            return body.error(written.span(), "only an array can be spread, found `" + array.type() + "`");
        }
        return body.builtin("arrayBoxed", type.arguments(), written.span(), body.collections.view(array));
    }
}
