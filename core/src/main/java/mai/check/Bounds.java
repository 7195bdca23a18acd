package mai.check;

import java.util.List;
import java.util.Map;
import mai.diagnostics.Span;
import mai.typed.Hierarchy;
import mai.types.Primitive;
import mai.types.SpecialMethod;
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
        Type content = key.withoutNil();
        while (content instanceof Type.Builtin collection && CollectionForms.isCollection(collection)) {
            if (collection.container().isMutable()) {
                checker.error(
                        span,
                        "`" + key + "` cannot be a key, since it can change",
                        "use an immutable `array` or `map`");
                return;
            }
            content = collection.element().withoutNil();
        }
        if (content instanceof Type.Named named) {
            checker.later(file.home, () -> checkHash(checker, named, span));
        }
    }

    private static void checkHash(Checker checker, Type.Named type, Span span) {
        Hierarchy hierarchy = checker.hierarchy;
        if (has(hierarchy, type, SpecialMethod.EQUALS) && !has(hierarchy, type, SpecialMethod.HASH_CODE)) {
            checker.error(
                    span,
                    "`" + type + "` cannot be a key: it has `equals` but no `hashCode`",
                    "add a public `def hashCode(): int`");
        }
    }

    private static boolean has(Hierarchy hierarchy, Type.Named type, SpecialMethod special) {
        var method = hierarchy.method(type, special.word);
        return method != null && MethodBlocks.whyNotCalled(method.symbol(), special.shape()) == null;
    }
}
