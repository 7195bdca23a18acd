package mai.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mai.bytecode.Limits;
import mai.syntax.Decl;
import mai.syntax.Expr;
import mai.typed.Hierarchy;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.Routine;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Works out the header, the result and the body of a {@code def} when they are asked for. */
final class FunctionDeclaration {
    private final Routine routine;
    private final Decl.Function syntax;
    private final Checker checker;
    private TypeScope scope;
    /** The body in which a nested function stands. */
    private @Nullable Body enclosing;

    FunctionDeclaration(Routine routine, Decl.Function syntax, TypeScope scope) {
        this.routine = routine;
        this.syntax = syntax;
        this.scope = scope;
        this.checker = scope.file().checker;
    }

    void define() {
        routine.isNative = syntax.body() == null && (routine.owner == null || !routine.owner.isInterface);
        routine.header.defer(this::header);
        routine.body.defer(new Inferred<>(this::body, this::reportRecursion, new Node.Invalid(routine.span)));
        routine.result.defer(new Inferred<>(this::result, this::reportRecursion, Type.Special.ERROR));
        if (enclosing == null) {
            checker.later(routine.home, this::force);
        }
    }

    /** A nested function is checked on the spot, while the variables that it sees are in scope. */
    void defineInside(Body body) {
        enclosing = body;
        define();
        force();
    }

    private void force() {
        for (Routine.Parameter parameter : routine.parameters()) {
            if (parameter.fallback() != null) {
                parameter.fallback().body.get();
            }
        }
        routine.result.get();
        if (syntax.body() != null) {
            routine.body.get();
        } else {
            new Body(scope, routine, syntax).functions.declareParameters(routine); // It reports a repeated name.
        }
        if (routine.isNative
                && !routine.home.isLibrary
                && !routine.visibleTypeParameters().isEmpty()) {
            checker.error(routine.span, "a `native def` cannot be generic");
        }
    }

    private void reportRecursion() {
        checker.error(
                routine.span,
                "`" + routine.name + "` is recursive, so its result type cannot be inferred",
                "write it: `def " + routine.name + "(...): T = ...`");
    }

    private Routine.Header header() {
        List<Type.Parameter> typeParameters = TypeScope.fresh(syntax.typeParameters());
        scope = scope.with(syntax.typeParameters(), typeParameters);
        scope.bound(syntax.typeParameters(), typeParameters);
        return header(routine, typeParameters, syntax.parameters(), scope, enclosing);
    }

    /** The header of a function or a constructor. */
    static Routine.Header header(
            Routine routine,
            List<Type.Parameter> typeParameters,
            List<Decl.Parameter> declared,
            TypeScope scope,
            @Nullable Body enclosing) {
        Checker checker = scope.file().checker;
        if (declared.size() > Limits.DECLARED_PARAMETERS) {
            checker.error(routine.span, "`" + routine.name + "` has more than the limit of 1000 parameters");
        }
        var parameters = new ArrayList<Routine.Parameter>();
        for (Decl.Parameter written : declared) {
            Expr.Name name = written.name();
            Type type = written.type() == null ? Type.Container.ARRAY.of(Primitive.ANY) : scope.resolve(written.type());
            if (written.isRest() && parameters.size() < declared.size() - 1) {
                checker.error(name.span(), "`...` must be the last parameter");
            }
            var variable = new Local(name.text(), name.span(), false, type, routine);
            variable.isParameter = true;
            checker.options.observer().reference(name.span(), variable);
            Expr value = written.fallback();
            Routine fallback = value == null
                    ? null
                    : fallback(routine, typeParameters, parameters, variable, value, scope, enclosing);
            parameters.add(new Routine.Parameter(variable, fallback));
        }
        return new Routine.Header(
                typeParameters,
                parameters,
                !declared.isEmpty() && declared.getLast().isRest());
    }

    private static Routine fallback(
            Routine routine,
            List<Type.Parameter> typeParameters,
            List<Routine.Parameter> earlier,
            Local parameter,
            Expr value,
            TypeScope scope,
            @Nullable Body enclosing) {
        var fallback = new Routine(routine.name + "=" + parameter.name, routine.title, parameter.span, routine.home);
        fallback.owner = routine.owner;
        fallback.isInitializer = true;
        fallback.enclosing = routine.enclosing;
        fallback.outerTypeParameters = routine.outerTypeParameters;
        boolean isConstructor = routine.owner != null && routine.equals(routine.owner.constructor);
        if (routine.self != null && !isConstructor) {
            fallback.self = copy(routine.self, fallback);
        }
        var copies = new ArrayList<Local>();
        for (Routine.Parameter before : earlier) {
            copies.add(copy(before.variable(), fallback));
        }
        fallback.header.set(Routine.Header.of(typeParameters, copies));
        fallback.result.set(parameter.type());
        var block = new Expr.Block(List.of(value), value.span());
        fallback.body.defer(
                () -> bodyFor(fallback, scope, enclosing, block).functions.check(fallback, scope, block, true));
        return fallback;
    }

    private static Local copy(Local parameter, Routine owner) {
        var copy = new Local(parameter.name, parameter.span, false, parameter.type(), owner);
        copy.isParameter = true;
        return copy;
    }

    private static Body bodyFor(Routine routine, TypeScope scope, @Nullable Body enclosing, Expr.Block block) {
        return enclosing != null ? enclosing : new Body(scope, routine, block);
    }

    private Type result() {
        routine.header.get();
        Type written = writtenResult();
        if (written != null) {
            return written;
        }
        routine.body.get();
        return routine.result.isKnown() ? routine.result.get() : Type.Special.ERROR;
    }

    /** The result, unless the body must tell it. An override with an {@code =} body takes it from the base. */
    private @Nullable Type writtenResult() {
        if (syntax.result() != null || !syntax.isExpression()) {
            return scope.resolveResult(syntax.result());
        }
        Hierarchy hierarchy = checker.hierarchy;
        Type.Named base = routine.self == null || routine.owner == null ? null : routine.owner.base;
        var overridden = base == null ? null : hierarchy.method(base, routine.name);
        if (overridden == null
                || overridden.symbol().access == Access.PRIVATE
                || !routine.typeParameters().isEmpty()) {
            return null;
        }
        return hierarchy.signature(overridden).result();
    }

    private Node body() {
        routine.header.get();
        Type written = routine.result.isKnown() ? routine.result.get() : writtenResult();
        if (written != null) {
            routine.result.set(written);
        }
        Expr.Block block = Objects.requireNonNull(syntax.body());
        return bodyFor(routine, scope, enclosing, block).functions.check(routine, scope, block, syntax.isExpression());
    }
}
