package mai.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Takes types apart and rebuilds them. */
final class TypeParts {
    private TypeParts() {}

    static List<Type> of(Type type) {
        return switch (type) {
            case Primitive _, Type.Special _, Type.Parameter _ -> List.of();
            case Type.Optional(Type base) -> List.of(base);
            case Type.Builtin builtin -> builtin.arguments();
            case Type.Named named -> named.arguments();
            case Type.Function(List<Type> parameters, Type result) -> {
                var parts = new ArrayList<>(parameters);
                parts.add(result);
                yield parts;
            }
        };
    }

    static Type substitute(Type type, Map<Type.Parameter, Type> bindings) {
        return switch (type) {
            case Primitive _, Type.Special _ -> type;
            case Type.Parameter parameter -> bindings.getOrDefault(parameter, parameter);
            case Type.Optional(Type base) -> substitute(base, bindings).orNil();
            case Type.Builtin(var container, var arguments) -> new Type.Builtin(container, all(arguments, bindings));
            case Type.Named(var name, var arguments) -> new Type.Named(name, all(arguments, bindings));
            case Type.Function(var parameters, var result) ->
                new Type.Function(all(parameters, bindings), substitute(result, bindings));
        };
    }

    private static List<Type> all(List<Type> types, Map<Type.Parameter, Type> bindings) {
        var substituted = new Type[types.size()];
        for (int i = 0; i < substituted.length; i++) {
            substituted[i] = substitute(types.get(i), bindings);
        }
        return List.of(substituted);
    }

    /** What is left of the budget after one unit for each part; it stops early once that is negative. */
    static int spend(Type type, int budget) {
        int left = budget - 1;
        for (Type part : of(type)) {
            if (left < 0) {
                break;
            }
            left = spend(part, left);
        }
        return left;
    }
}
