package mai.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import mai.bytecode.ClassDef;
import mai.runtime.Closure;
import mai.runtime.Coroutine;
import mai.runtime.Image;
import mai.runtime.Instance;
import mai.runtime.RefArray;
import mai.runtime.Str;
import mai.runtime.Thrown;
import mai.runtime.Values;
import mai.types.Access;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** How to build an instance from the keys of a JSON object, by a recipe from {@code mai.lower.Constructors}. */
final class JsonClass {
    /** A parameter of the constructor, or else the field with this index. */
    record Member(Str name, Type type, int field, @Nullable Closure fallback) {}

    private static final int PARAMETER = -1;

    private final Closure constructor;
    private final List<Member> parameters = new ArrayList<>();
    private final Map<Str, Member> byKey = new HashMap<>();

    JsonClass(RefArray recipe, Image image) {
        constructor = (Closure) Values.present(recipe.data[0]);
        for (Type type : constructor.type().parameters()) {
            int at = 1 + 2 * parameters.size();
            var parameter =
                    new Member((Str) Values.present(recipe.data[at]), type, PARAMETER, (Closure) recipe.data[at + 1]);
            parameters.add(parameter);
            byKey.put(parameter.name, parameter);
        }
        List<ClassDef.Field> fields = image.classOf(constructor.type().result()).fields;
        for (int i = 0; i < fields.size(); i++) {
            Str name = Str.of(fields.get(i).name());
            Member parameter = byKey.get(name);
            if (fields.get(i).access() == Access.PUBLIC) {
                byKey.putIfAbsent(name, new Member(name, fields.get(i).type(), i, null));
            } else if (parameter != null && parameter.fallback != null) {
                byKey.remove(name); // Input must not set what the class hides and can do without.
            }
        }
    }

    @Nullable
    Member member(Str key) {
        return byKey.get(key);
    }

    Instance build(Coroutine coroutine, Map<Member, @Nullable Object> given, Function<Str, Thrown> missing) {
        var arguments = new @Nullable Object[parameters.size()];
        for (int i = 0; i < arguments.length; i++) {
            Member parameter = parameters.get(i);
            if (given.containsKey(parameter)) {
                arguments[i] = given.get(parameter);
            } else if (parameter.fallback != null) {
                arguments[i] = parameter.fallback.apply(coroutine, Arrays.copyOf(arguments, i));
            } else if (!parameter.type.holdsNil()) {
                throw missing.apply(parameter.name);
            }
        }
        var instance = (Instance) Values.present(constructor.apply(coroutine, arguments));
        given.forEach((member, value) -> {
            if (member.field != PARAMETER) {
                instance.set(member.field, value);
            }
        });
        return instance;
    }
}
