package mai.library;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import mai.bytecode.Program;
import mai.runtime.Coroutine;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * Finds the Java method behind a {@code native def} of the standard library: a public static method with the same name, in
 * a class that {@link #holders} lists for the package or type.
 *
 * <p>The method may start with a {@link Coroutine}, which is the running one, and then with a {@link Type}, which is the
 * native's result type. The rest are the native's parameters, {@code self} first. A reference arrives as its run-time
 * class, such as {@code Str}, {@code ArrayValue} or {@code Instance}; an {@code any} may be declared as the class of a
 * handle that another native made. A number, a char or a bool arrives as the Java type of its {@link Kind} (a bool also as
 * {@code boolean}), or else as its {@link mai.runtime.Boxing bits} in a {@code long}, or else boxed. So a generic native
 * needs one overload for {@code long} and one for {@code Object}. Where overloads differ only in their results, the name of
 * the one for bits ends in {@code Bits}. Results go back by the same rules.
 */
public final class Natives {
    /** A method, and which of the two optional leading parameters it has. */
    public record Binding(Method method, boolean takesCoroutine, boolean takesType) {
        /** The Java types of the native's own parameters. */
        public List<Class<?>> parameters() {
            List<Class<?>> all = List.of(method.getParameterTypes());
            return all.subList((takesCoroutine ? 1 : 0) + (takesType ? 1 : 0), all.size());
        }
    }

    private static final int NO_FIT = 1000;
    private static final Map<String, Map<String, List<Binding>>> BY_HOLDER = new ConcurrentHashMap<>();

    private Natives() {}

    /** A class is loaded only when its case runs, so a package that is not imported costs nothing. */
    private static List<Class<?>> holders(String owner, String name) {
        return switch (owner) {
            case "mai.lang" -> List.of(langHolder(name));
            case "mai.lang.string" -> List.of(StringNatives.class);
            case "mai.lang.int", "mai.lang.uint", "mai.lang.f64", "mai.lang.char" -> List.of(NumberNatives.class);
            case "mai.lang.array", "mai.lang.mutable_array" -> List.of(ArrayNatives.class, SortNatives.class);
            case "mai.lang.map", "mai.lang.mutable_map" -> List.of(MapNatives.class);
            case "mai.lang.channel", "mai.lang.Task" -> List.of(CoroutineNatives.class);
            case "mai.runtime" -> List.of(RuntimeNatives.class);
            case "mai.math" -> List.of(MathNatives.class);
            case "mai.base" -> List.of(BaseNatives.class);
            case "mai.json" -> List.of(JsonNatives.class);
            case "mai.time" -> List.of(TimeNatives.class);
            case "mai.random" -> List.of(RandomNatives.class);
            case "mai.regex" -> List.of(RegexNatives.class);
            case "mai.os" -> List.of(OsNatives.class);
            case "mai.net" -> List.of(NetNatives.class);
            case "mai.http" -> List.of(HttpNatives.class);
            case "mai.io" -> List.of(FileNatives.class, StreamNatives.class);
            default -> List.of();
        };
    }

    private static Class<?> langHolder(String name) {
        if (name.startsWith("array")) {
            return name.equals("arrayOrdered") ? SortNatives.class : ArrayNatives.class;
        }
        if (name.startsWith("string")) {
            return StringNatives.class;
        }
        return name.startsWith("map")
                ? MapNatives.class
                : name.endsWith("Radix")
                        ? NumberNatives.class
                        : methodsOf(CoreNatives.class).containsKey(name) ? CoreNatives.class : CoroutineNatives.class;
    }

    /** The overload that fits the native's type best, or null if there is none. */
    public static @Nullable Binding find(Program.Native function) {
        int dot = function.name().lastIndexOf('.');
        String name = function.name().substring(dot + 1);
        Binding best = null;
        int bestCost = NO_FIT;
        for (Class<?> holder : holders(function.name().substring(0, Math.max(dot, 0)), name)) {
            for (Binding candidate : methodsOf(holder).getOrDefault(name, List.of())) {
                int cost = cost(candidate, function.type());
                if (cost < bestCost) {
                    best = candidate;
                    bestCost = cost;
                }
            }
        }
        return best;
    }

    private static Map<String, List<Binding>> methodsOf(Class<?> holder) {
        Map<String, List<Binding>> methods = BY_HOLDER.get(holder.getName());
        if (methods == null) {
            methods = new HashMap<>();
            for (Method method : holder.getDeclaredMethods()) {
                if (Modifier.isPublic(method.getModifiers()) && Modifier.isStatic(method.getModifiers())) {
                    String name = method.getName();
                    String key = name.endsWith("Bits") ? name.substring(0, name.length() - "Bits".length()) : name;
                    methods.computeIfAbsent(key, _ -> new ArrayList<>()).add(binding(method));
                }
            }
            BY_HOLDER.put(holder.getName(), methods);
        }
        return methods;
    }

    private static Binding binding(Method method) {
        Class<?>[] types = method.getParameterTypes();
        boolean takesCoroutine = types.length > 0 && types[0] == Coroutine.class;
        int next = takesCoroutine ? 1 : 0;
        return new Binding(method, takesCoroutine, types.length > next && Type.class.isAssignableFrom(types[next]));
    }

    private static int cost(Binding binding, Type.Function type) {
        List<Class<?>> parameters = binding.parameters();
        if (parameters.size() != type.parameters().size()) {
            return NO_FIT;
        }
        int cost = cost(binding.method.getReturnType(), type.result());
        for (int i = 0; i < parameters.size(); i++) {
            cost += cost(parameters.get(i), type.parameters().get(i));
        }
        return cost;
    }

    private static int cost(Class<?> java, Type type) {
        if (type == Primitive.VOID) {
            return java == void.class ? 0 : java.isPrimitive() ? 3 : 2;
        }
        Class<?> natural = Representation.of(type);
        if (java == natural || (java == boolean.class && type == Primitive.BOOL)) {
            return 0;
        }
        if (type.kind() != Kind.REF) {
            return java == long.class ? 1 : java == Object.class ? 2 : NO_FIT;
        }
        if (java.isPrimitive()) {
            return NO_FIT;
        }
        return java.isAssignableFrom(natural) || natural.isAssignableFrom(java) ? 1 : NO_FIT;
    }
}
