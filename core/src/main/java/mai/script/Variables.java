package mai.script;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.script.Bindings;
import javax.script.ScriptContext;
import mai.api.Context;
import mai.api.Export;
import mai.api.Isolate;
import mai.api.Script;
import mai.api.ThrownException;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.Source;
import mai.syntax.Parser;
import org.jspecify.annotations.Nullable;

/** The bindings that one evaluation uses, each of which becomes a global with the type of its value. */
final class Variables {
    private final ScriptContext scopes;
    private final Map<String, @Nullable Object> values = new TreeMap<>();
    private final Map<String, Class<?>> types = new TreeMap<>();

    Variables(Set<String> words, ScriptContext scopes) {
        this.scopes = scopes;
        for (String word : words) {
            if (scopes.getAttributesScope(word) >= 0
                    && !Declarations.isDeclaration(scopes.getAttribute(word))
                    && isName(word)) {
                Object value = scopes.getAttribute(word);
                values.put(word, value);
                types.put(word, typeOf(value));
            }
        }
    }

    private static boolean isName(String word) {
        var problems = new Diagnostics();
        var statements =
                Parser.parse(new Source("", "var " + word + " = 0"), problems).statements();
        return !problems.hasErrors() && !statements.isEmpty() && !word.equals("_");
    }

    private static Class<?> typeOf(@Nullable Object value) {
        return switch (value) {
            case null -> Object.class;
            case Long _, Integer _, Short _, Byte _ -> long.class;
            case Double _, Float _ -> double.class;
            case Boolean _ -> boolean.class;
            case Character _ -> char.class;
            case String _, byte[] _ -> value.getClass();
            case List<?> _ -> List.class;
            case Map<?, ?> _ -> Map.class;
            default -> isDeclared(value.getClass()) ? value.getClass() : Object.class;
        };
    }

    private static boolean isDeclared(Class<?> type) {
        return type.isRecord()
                ? Modifier.isPublic(type.getModifiers())
                : !type.isAnonymousClass()
                        && Arrays.stream(type.getMethods())
                                .anyMatch(method -> method.isAnnotationPresent(Export.class));
    }

    /** All that the compiled form of a script depends on. */
    Map<String, Class<?>> types() {
        return types;
    }

    static Isolate isolateFor(Map<String, Class<?>> types) {
        Isolate.Builder builder = Isolate.builder();
        types.values().stream().filter(Variables::isDeclared).forEach(builder::type);
        types.forEach(builder::variable);
        return builder.build();
    }

    void giveTo(Context.Builder builder) {
        values.forEach(builder::variable);
    }

    /** Gives the context those of its variables whose bindings have changed since it last ran, as far as they fit. */
    @SuppressWarnings("ReferenceEquality") // A host's `equals` may be slow, or blind to a change.
    void refresh(Script script, Context context) {
        for (String name : script.globalNames()) {
            Object value = scopes.getAttribute(name);
            if (values.containsKey(name) && scopes.getAttributesScope(name) >= 0 && value != values.get(name)) {
                try {
                    context.set(name, value);
                    values.put(name, value);
                } catch (ThrownException | IllegalArgumentException _) {
                    // It is a `val`, or has another type now, so the functions that knew it keep what they had.
                }
            }
        }
    }

    /** Puts the globals that the script declared or changed into the engine's scope. */
    void takeFrom(Script script, Context context) {
        Bindings engineScope = scopes.getBindings(ScriptContext.ENGINE_SCOPE);
        for (String name : script.globalNames()) {
            try {
                Class<?> type = types.getOrDefault(name, Object.class);
                Object value = type.isRecord() ? context.get(name, type) : context.get(name, Object.class);
                if (!values.containsKey(name) || !isUnchanged(values.get(name), value)) {
                    engineScope.put(name, value);
                    values.put(name, value);
                }
            } catch (ThrownException | IllegalArgumentException _) {
                engineScope.remove(name); // It has no Java form, and an older value must not pass for it.
            }
        }
    }

    /** Whether the value is the copy of the original, so that the host can keep its own object. */
    private static boolean isUnchanged(@Nullable Object original, @Nullable Object value) {
        return switch (original) {
            case Float x when value instanceof Double y -> x.doubleValue() == y;
            case Number x when value instanceof Long y && typeOf(x) == long.class -> x.longValue() == y;
            case Character x -> x.toString().equals(value);
            case List<?> x
            when value instanceof List<?> y ->
                x.size() == y.size() && IntStream.range(0, x.size()).allMatch(i -> isUnchanged(x.get(i), y.get(i)));
            case Map<?, ?> x
            when value instanceof Map<?, ?> y ->
                isUnchanged(
                                Arrays.asList(x.keySet().toArray()),
                                Arrays.asList(y.keySet().toArray()))
                        && isUnchanged(
                                Arrays.asList(x.values().toArray()),
                                Arrays.asList(y.values().toArray()));
            case null, default -> Objects.deepEquals(original, value);
        };
    }
}
