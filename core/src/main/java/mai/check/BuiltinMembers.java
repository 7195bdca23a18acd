package mai.check;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import mai.typed.Hierarchy;
import mai.typed.Routine;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Where the members of built-in types come from. */
public final class BuiltinMembers {
    private BuiltinMembers() {}

    /** The types whose methods in {@code mai.lang} a value has: a narrow number has the widest one's, and so on. */
    static List<Type> hosts(Type type) {
        if (type instanceof Type.Builtin builtin) {
            return builtin.container().isMutable() ? List.of(type, builtin.withMutability(false)) : List.of(type);
        }
        if (type instanceof Primitive primitive && type.isNumber()) {
            return List.of(type.isFloat() ? Primitive.F64 : primitive.isSigned() ? Primitive.INT : Primitive.UINT);
        }
        return type instanceof Primitive ? List.of(type) : List.of();
    }

    static String prefix(Type host) {
        return (host instanceof Type.Builtin builtin ? builtin.container().word : host.toString()) + ".";
    }

    /** The method of {@code mai.lang} that a value of the type has under this name. */
    public static @Nullable Routine find(Type type, String name, Map<String, Routine> builtins) {
        return hosts(type).stream()
                .map(host -> builtins.get(prefix(host) + name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The name of every member that a value of the type has, whoever may use it. */
    public static Set<String> names(Type type, Hierarchy hierarchy, Map<String, Routine> builtins) {
        var names = new TreeSet<>(List.of("toString"));
        for (Type.Named owner = Members.declarer(type); owner != null; owner = hierarchy.baseOf(owner)) {
            names.addAll(hierarchy.classOf(owner).fields.keySet());
            names.addAll(hierarchy.classOf(owner).methods.keySet());
        }
        for (Type host : hosts(type)) {
            builtins.forEach((key, routine) -> {
                if (key.startsWith(prefix(host)) && routine.self != null) {
                    names.add(routine.name);
                }
            });
        }
        for (Primitive to : Primitive.values()) {
            if ((type.isNumber() || type == Primitive.CHAR)
                    && (to.isInteger() || (type.isNumber() && (to.isFloat() || to == Primitive.CHAR)))) {
                names.add(Conversions.methodName(to));
            }
        }
        if (type instanceof Type.Builtin array && array.container().isArray()) {
            names.add("length");
        }
        return names;
    }
}
