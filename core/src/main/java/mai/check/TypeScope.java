package mai.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.diagnostics.Span;
import mai.diagnostics.Spelling;
import mai.syntax.Decl;
import mai.syntax.Expr;
import mai.syntax.TypeExpr;
import mai.typed.ClassSymbol;
import mai.typed.PackageSymbol;
import mai.typed.Symbol;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Turns written types into types, for one file and the type parameters in scope. */
record TypeScope(FileScope file, Map<String, Type.Parameter> parameters) {
    static List<Type.Parameter> fresh(List<Decl.TypeParameter> declared) {
        var parameters = new ArrayList<Type.Parameter>();
        for (Decl.TypeParameter parameter : declared) {
            parameters.add(new Type.Parameter(parameter.name().text()));
        }
        return parameters;
    }

    /** This scope with the declared names standing for {@code meanings}. */
    TypeScope with(List<Decl.TypeParameter> declared, List<Type.Parameter> meanings) {
        if (declared.isEmpty()) {
            return this;
        }
        var added = new HashMap<String, Type.Parameter>();
        for (int i = 0; i < declared.size(); i++) {
            Expr.Name name = declared.get(i).name();
            if (added.put(name.text(), meanings.get(i)) != null) {
                file.checker.error(name.span(), "`" + name.text() + "` is already a type parameter here");
            }
        }
        parameters.forEach(added::putIfAbsent);
        return new TypeScope(file, added);
    }

    void bound(List<Decl.TypeParameter> declared, List<Type.Parameter> meanings) {
        for (int i = 0; i < declared.size(); i++) {
            TypeExpr written = declared.get(i).bound();
            if (written != null) {
                bound(meanings.get(i), written);
            }
        }
    }

    private void bound(Type.Parameter parameter, TypeExpr written) {
        String word = written.span().text();
        if (word.equals("ordered") || word.equals("numeric")) {
            parameter.constraint =
                    word.equals("ordered") ? Type.Parameter.Constraint.ORDERED : Type.Parameter.Constraint.NUMERIC;
            return;
        }
        Type bound = resolve(written);
        if (bound instanceof Type.Named named && file.checker.hierarchy.isInterface(named)) {
            parameter.bound = named;
        } else if (bound != Type.Special.ERROR && bound != Primitive.ANY) {
            file.checker.error(
                    written.span(),
                    "`" + bound + "` cannot be a bound",
                    "a bound is an interface, `ordered` or `numeric`");
        }
    }

    /** The type of a value, so not {@code void}. */
    Type resolve(TypeExpr written) {
        Type type = resolveResult(written);
        if (type == Primitive.VOID) {
            file.checker.error(written.span(), "`void` has no values, so it can only be a result");
            return Type.Special.ERROR;
        }
        return type;
    }

    Type resolveResult(@Nullable TypeExpr written) {
        return switch (written) {
            case null -> Primitive.VOID;
            case TypeExpr.Optional optional -> resolve(optional.base()).orNil();
            case TypeExpr.Function function ->
                sound(new Type.Function(all(function.parameters()), resolveResult(function.result())));
            case TypeExpr.Named named -> named(named);
        };
    }

    List<Type> all(List<TypeExpr> written) {
        var types = new ArrayList<Type>();
        for (TypeExpr type : written) {
            types.add(resolve(type));
        }
        return types;
    }

    /** A type with a faulty part is faulty as a whole, so that nothing is compared with it. */
    static Type sound(Type type) {
        return type.parts().contains(Type.Special.ERROR) ? Type.Special.ERROR : type;
    }

    private Type named(TypeExpr.Named written) {
        String name = written.name().text();
        if (written.qualifier() == null) {
            Type plain = parameters.get(name);
            if (plain == null && !(file.find(written.name()) instanceof ClassSymbol)) {
                Type.Container container = Type.Container.named(name);
                if (container != null) {
                    return container(container, written.arguments(), written.span());
                }
                plain = Primitive.named(name);
            }
            if (plain != null) {
                return hasArity(name, 0, written.arguments().size(), written.span()) ? plain : Type.Special.ERROR;
            }
        }
        ClassSymbol symbol = findClass(written.qualifier(), written.name());
        return symbol == null ? Type.Special.ERROR : apply(symbol, written.arguments(), written.span());
    }

    Type container(Type.Container container, List<TypeExpr> written, Span span) {
        if (!hasArity(container.word, container.arity, written.size(), span)) {
            return Type.Special.ERROR;
        }
        List<Type> arguments =
                container == Type.Container.TASK ? List.of(resolveResult(written.getFirst())) : all(written);
        if (container.isMap()) {
            Bounds.checkKey(file, arguments.getFirst(), written.getFirst().span());
        }
        return sound(new Type.Builtin(container, arguments));
    }

    Type apply(ClassSymbol symbol, List<TypeExpr> written, Span span) {
        if (!hasArity(symbol.name, symbol.typeParameters.size(), written.size(), span)) {
            return Type.Special.ERROR;
        }
        if (written.isEmpty()) {
            return symbol.type;
        }
        var type = new Type.Named(symbol.type.name(), all(written));
        Checker checker = file.checker;
        // Bounds are matched by structure, which needs every class's methods.
        checker.later(
                file.home, () -> Bounds.check(checker, symbol.typeParameters, checker.hierarchy.bindings(type), span));
        return sound(type);
    }

    boolean hasArity(String name, int wanted, int given, Span span) {
        if (wanted != given) {
            String count =
                    wanted == 0 ? "no type arguments" : wanted + (wanted == 1 ? " type argument" : " type arguments");
            String example = name + (wanted == 1 ? "[int]" : "[string, int]");
            file.checker.error(
                    span,
                    "`" + name + "` takes " + count + ", but has " + given,
                    given == 0 && wanted <= 2 ? "write them in square brackets, as in `" + example + "`" : null);
        }
        return wanted == given;
    }

    @Nullable
    ClassSymbol findClass(Expr.@Nullable Name qualifier, Expr.Name name) {
        Symbol found = qualifier == null ? file.find(name) : qualified(qualifier, name);
        if (found instanceof ClassSymbol symbol) {
            file.checker.options.observer().reference(name.span(), symbol);
            return symbol;
        }
        if (found != null) {
            file.checker.error(name.span(), "`" + name.text() + "` is not a type");
        } else if (qualifier == null && !file.excuses(name.text())) {
            file.checker.error(name.span(), "unknown type `" + name.text() + "`", hint(name.text()));
        }
        return null;
    }

    private @Nullable Symbol qualified(Expr.Name qualifier, Expr.Name name) {
        if (file.findOutside(qualifier) instanceof PackageSymbol owner) {
            file.checker.options.observer().reference(qualifier.span(), owner);
            return file.member(owner, name);
        }
        if (!file.excuses(qualifier.text())) {
            file.checker.error(
                    qualifier.span(), "unknown package `" + qualifier.text() + "`", file.importHint(qualifier.text()));
        }
        return null;
    }

    private @Nullable String hint(String name) {
        String hint = Hints.forType(name);
        if (hint != null || !file.checker.mayHint()) {
            return hint;
        }
        hint = file.importHint(name);
        List<String> known = file.names();
        known.addAll(parameters.keySet());
        for (Primitive primitive : Primitive.values()) {
            known.add(primitive.toString());
        }
        for (Type.Container container : Type.Container.values()) {
            known.add(container.word);
        }
        return hint != null ? hint : Spelling.hint(name, known);
    }
}
