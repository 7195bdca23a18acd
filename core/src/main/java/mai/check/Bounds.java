package mai.check;

import java.util.List;
import java.util.Map;
import mai.diagnostics.Span;
import mai.typed.Hierarchy;
import mai.types.Primitive;
import mai.types.Type;
import mai.types.Type.Parameter.Constraint;

/** What a type must be to serve as a type argument or as a key. */
final class Bounds {
    private Bounds() {}

    static boolean isNumeric(Type type) {
        return type.isNumber() || (type instanceof Type.Parameter p && p.constraint == Constraint.NUMERIC);
    }

    static boolean isOrdered(Type type) {
        return type.isNumber()
                || type == Primitive.CHAR
                || type == Primitive.STRING
                || (type instanceof Type.Parameter p && p.constraint != Constraint.NONE);
    }

    static void check(Checker checker, List<Type.Parameter> parameters, Map<Type.Parameter, Type> bindings, Span span) {
        for (Type.Parameter parameter : parameters) {
            Type argument = parameter.substitute(bindings);
            if (argument == Type.Special.ERROR) {
                continue;
            }
            if (parameter.constraint == Constraint.ORDERED && !isOrdered(argument)) {
                checker.error(span, "`" + argument + "` is not ordered", "only numbers, chars and strings are");
            } else if (parameter.constraint == Constraint.NUMERIC && !isNumeric(argument)) {
                checker.error(span, "`" + argument + "` is not numeric");
            } else if (parameter.bound != null) {
                checkInterface(checker, argument, (Type.Named) parameter.bound.substitute(bindings), span);
            }
        }
    }

    private static void checkInterface(Checker checker, Type argument, Type.Named bound, Span span) {
        if (!checker.hierarchy.isSubtype(argument, bound)) {
            checker.error(
                    span,
                    "`" + argument + "` does not meet the bound `" + bound + "`",
                    argument instanceof Type.Named named ? Hints.whyUnmatched(named, bound, checker.hierarchy) : null);
        }
    }

    static void checkKey(FileScope file, Type key, Span span) {
        Checker checker = file.checker;
        if (holdsMutable(key)) {
            checker.error(
                    span, "`" + key + "` cannot be a key, since it can change", "use an immutable `array` or `map`");
        } else if (key.withoutNil() instanceof Type.Named named) {
            checker.later(file.home, () -> {
                Hierarchy hierarchy = checker.hierarchy;
                if (hierarchy.method(named, "equals") != null && hierarchy.method(named, "hashCode") == null) {
                    checker.error(
                            span,
                            "`" + named + "` cannot be a key: it has `equals` but no `hashCode`",
                            "add `def hashCode(): int`");
                }
            });
        }
    }

    private static boolean holdsMutable(Type type) {
        if (!(type.withoutNil() instanceof Type.Builtin builtin)) {
            return false;
        }
        boolean isCollection =
                builtin.container().isArray() || builtin.container().isMap();
        return builtin.container().isMutable() || (isCollection && holdsMutable(builtin.element()));
    }
}
