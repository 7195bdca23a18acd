package mai.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.diagnostics.Span;
import mai.diagnostics.Spelling;
import mai.syntax.Expr;
import mai.syntax.TypeExpr;
import mai.typed.ClassSymbol;
import mai.typed.Const;
import mai.typed.Field;
import mai.typed.Global;
import mai.typed.Hierarchy;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.PackageSymbol;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.typed.Variable;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Finds what names stand for, and reads them as values. */
final class Names {
    private final Body body;

    Names(Body body) {
        this.body = body;
    }

    Node value(Expr expr, @Nullable Type hint) {
        return read(resolve(expr), expr, hint);
    }

    Target resolve(Expr expr) {
        return switch (expr) {
            case Expr.Name name -> name(name);
            case Expr.Member member -> body.members.resolve(member);
            case Expr.Index index -> index(index);
            case Expr.Instantiate e -> instantiate(resolve(e.target()), e.arguments(), e.span());
            case Expr.Super e -> body.members.base(e.span());
            default -> new Target.Value(body.expressions.infer(expr, null));
        };
    }

    Target failure(Span span, String message, @Nullable String hint) {
        return new Target.Value(body.error(span, message, hint));
    }

    @Nullable
    Symbol find(Expr.Name name) {
        Symbol symbol = body.scopes.find(name.text());
        if (symbol == null) {
            symbol = body.file.find(name);
        }
        // In `val max = max(a, b)` the second name is the outer one.
        Symbol outer = symbol != null && symbol.equals(body.initializing) ? body.file.findOutside(name) : null;
        return outer != null ? outer : symbol;
    }

    private Target name(Expr.Name name) {
        Symbol symbol = find(name);
        if (symbol == null) {
            Type primitive = Primitive.named(name.text());
            boolean isType = primitive != null || Type.Container.named(name.text()) != null;
            return isType ? new Target.BuiltinName(name.text(), primitive) : unknown(name);
        }
        body.checker.options.observer().reference(name.span(), symbol);
        if (name.text().equals(Expr.Name.SELF) && body.readyFields != Body.WHOLE_SELF) {
            return failure(
                    name.span(),
                    "`self` is not complete yet",
                    "an initialiser may only read earlier fields, as `self.x`");
        }
        return targetOf(symbol, name);
    }

    Target targetOf(Symbol symbol, Expr at) {
        Span span = at.span();
        return switch (symbol) {
            case Variable variable -> new Target.Value(variable(variable, span));
            case Const constant ->
                new Target.Value(
                        switch (constant.value.get()) {
                            case Node.Untyped untyped -> new Node.Untyped(at, List.of(untyped), untyped.isFloat());
                            case Node.Constant known -> new Node.Constant(known.value(), known.type(), span);
                            default -> new Node.Invalid(span);
                        });
            case Routine routine -> new Target.Callee(routine, null, Map.of(), false, false, span);
            case ClassSymbol type -> new Target.ClassName(type, type.typeParameters.isEmpty() ? type.type : null);
            case PackageSymbol imported -> new Target.PackageName(imported);
            case Field _ -> throw new IllegalStateException("a field is in no scope");
        };
    }

    Node variable(Variable variable, Span span) {
        use(variable);
        if (body.flow.assigned(variable) != Flow.Assigned.YES && !body.flow.isDead()) {
            body.error(
                    span,
                    "`" + variable.name + "` may have no value yet",
                    "assign it on every path before this, or where it is declared");
            body.flow.assign((Local) variable);
        }
        Node node = Node.read(variable, span);
        for (Type type : body.flow.narrowed(variable)) {
            node = new Node.Narrowed(node, type, span);
        }
        return node;
    }

    void use(Variable variable) {
        if (variable instanceof Local local) {
            body.functions.capture(local);
        } else if (variable instanceof Global global) {
            body.uses.add(global);
            global.escapes |= body.checker.script == null || !body.routine.equals(body.checker.script.main);
        }
    }

    private Target unknown(Expr.Name name) {
        String text = name.text();
        if (text.equals(Expr.Name.SELF)) {
            return failure(name.span(), "`self` exists only in the methods of an `implements` block", null);
        }
        if (text.equals(Expr.Name.REST)) {
            return failure(name.span(), "`...` exists only in a function whose last parameter is `...`", null);
        }
        if (body.types.parameters().containsKey(text)) {
            return failure(name.span(), "`" + text + "` is a type, not a value", null);
        }
        if (body.file.excuses(text)) {
            return new Target.Value(new Node.Invalid(name.span()));
        }
        return failure(name.span(), "unknown name `" + text + "`", hint(text));
    }

    private @Nullable String hint(String name) {
        ClassSymbol owner = body.routine.owner;
        if (owner != null
                && (body.hierarchy.field(owner.type, name) != null
                        || body.hierarchy.method(owner.type, name) != null)) {
            boolean viaName = body.scopes.find(Expr.Name.SELF) == null && owner.instance != null;
            return "members are reached through their receiver: write `" + (viaName ? owner.name : "self") + "." + name
                    + "`";
        }
        if (owner != null && owner.statics.containsKey(name)) {
            return "write `" + owner.name + "." + name + "`";
        }
        String hint = Hints.forName(name);
        if (hint != null || !body.checker.mayHint()) {
            return hint;
        }
        hint = body.file.importHint(name);
        List<String> known = body.file.names();
        known.addAll(body.scopes.names());
        return hint != null ? hint : Spelling.hint(name, known);
    }

    private Target index(Expr.Index index) {
        Target target = resolve(index.target());
        if (!takesTypeArguments(target)) {
            return new Target.Value(body.collections.element(body.members.receiver(target, index.target()), index));
        }
        TypeExpr argument = asType(index.index());
        return argument == null
                ? failure(index.index().span(), "expected a type argument", null)
                : instantiate(target, List.of(argument), index.span());
    }

    static boolean takesTypeArguments(Target target) {
        return switch (target) {
            case Target.Guarded guarded -> takesTypeArguments(guarded.target());
            case Target.Callee callee -> !callee.routine().typeParameters().isEmpty();
            case Target.ClassName _, Target.BuiltinName _ -> true;
            default -> false;
        };
    }

    /** Reads again, as a type, what the parser took for an index. */
    private static TypeExpr.@Nullable Named asType(Expr expr) {
        return switch (expr) {
            case Expr.Name name -> new TypeExpr.Named(null, name, List.of(), expr.span());
            case Expr.Member(Expr.Name qualifier, Expr.Name name, var safe, var _)
            when !safe -> new TypeExpr.Named(qualifier, name, List.of(), expr.span());
            case Expr.Index index -> {
                TypeExpr.Named head = asType(index.target());
                TypeExpr argument = asType(index.index());
                yield head == null || !head.arguments().isEmpty() || argument == null
                        ? null
                        : new TypeExpr.Named(head.qualifier(), head.name(), List.of(argument), expr.span());
            }
            default -> null;
        };
    }

    private Target instantiate(Target target, List<TypeExpr> arguments, Span span) {
        Type.Container container = target instanceof Target.BuiltinName name && name.written() == null
                ? Type.Container.named(name.word())
                : null;
        if (container != null) {
            return new Target.BuiltinName(container.word, body.types.container(container, arguments, span));
        }
        return switch (target) {
            case Target.Guarded g ->
                new Target.Guarded(g.steps(), g.subject(), instantiate(g.target(), arguments, span));
            case Target.ClassName name
            when name.written() == null || name.symbol().typeParameters.isEmpty() ->
                new Target.ClassName(name.symbol(), body.types.apply(name.symbol(), arguments, span));
            case Target.Callee callee
            when Collections.disjoint(
                    callee.bindings().keySet(), callee.routine().typeParameters()) -> {
                Routine routine = callee.routine();
                if (!body.types.hasArity(routine.name, routine.typeParameters().size(), arguments.size(), span)) {
                    yield new Target.Value(new Node.Invalid(span));
                }
                var bindings = new HashMap<>(callee.bindings());
                bindings.putAll(Hierarchy.bind(routine.typeParameters(), body.types.all(arguments)));
                yield new Target.Callee(
                        routine, callee.receiver(), bindings, callee.isMember(), callee.dispatches(), callee.span());
            }
            case Target.Value value when Body.failed(value.node()) -> value;
            default -> failure(span, "this takes no type arguments", "an index is one expression: `grid[i][j]`");
        };
    }

    Node read(Target target, Expr at, @Nullable Type hint) {
        Span span = at.span();
        return switch (target) {
            case Target.Value value -> value.node();
            case Target.Computed computed -> computed.node();
            case Target.Guarded guarded -> guard(guarded, read(guarded.target(), at, hint), span);
            case Target.Callee callee ->
                callee.isMember() ? body.calls.bare(callee, span, hint) : body.functions.reference(callee, at, hint);
            case Target.ClassName name when name.symbol().instance != null -> variable(name.symbol().instance, span);
            case Target.ClassName name ->
                body.error(
                        span,
                        "`" + name.symbol() + "` is a type, not a value",
                        name.symbol().isInterface ? null : "make an instance with `" + name.symbol() + "(...)`");
            case Target.BuiltinName name ->
                body.error(
                        span,
                        "`" + name.word() + "` is a type, not a value",
                        Type.Container.named(name.word()) == null ? null : "make one with `" + span.text() + "()`");
            case Target.PackageName imported ->
                body.error(span, "`" + imported.symbol() + "` is a package, not a value");
            case Target.Super _ ->
                body.error(span, "`super` is no value", "it calls a method of the base: `super.f()`");
        };
    }

    /** Makes {@code inner} run only if the subject of a {@code ?.} is not nil. */
    Node guard(Target.Guarded guarded, Node inner, Span span) {
        Type type = inner.type().orNil();
        Node absent = type == Primitive.VOID ? Node.nothing(span) : new Node.Constant(null, type, span);
        Node present = type == Primitive.VOID ? inner : body.conversions.coerce(inner, type);
        return Body.after(
                new ArrayList<>(guarded.steps()),
                new Node.If(new Node.IsNil(guarded.subject(), span), absent, present, type, span));
    }
}
