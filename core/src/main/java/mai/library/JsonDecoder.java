package mai.library;

import java.util.HashMap;
import java.util.Map;
import mai.runtime.ArrayValue;
import mai.runtime.Boxing;
import mai.runtime.Closure;
import mai.runtime.Coroutine;
import mai.runtime.Instance;
import mai.runtime.MutableMap;
import mai.runtime.RefArray;
import mai.runtime.Scalar;
import mai.runtime.Str;
import mai.runtime.TextForm;
import mai.runtime.Thrown;
import mai.runtime.Values;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Reads JSON as a given type, in one pass, so that a value that does not fit is reported where it stands. */
final class JsonDecoder {
    private final JsonScanner in;
    private final Coroutine coroutine;
    private final JsonTrees trees;
    private final Map<Type, JsonClass> classes = new HashMap<>();
    private final Map<Type, Closure> converters = new HashMap<>();

    JsonDecoder(JsonScanner in, Coroutine coroutine, RefArray constructors) {
        this.in = in;
        this.coroutine = coroutine;
        this.trees = new JsonTrees(in, coroutine);
        for (int i = 0; i < constructors.length; i++) {
            var recipe = (RefArray) Values.present(constructors.data[i]);
            var maker = (Closure) Values.present(recipe.data[0]);
            if (recipe.length == 1 && maker.type().parameters().size() == 1) {
                converters.put(maker.type().result(), maker);
            } else {
                classes.put(maker.type().result(), new JsonClass(recipe, coroutine.execution.image));
            }
        }
    }

    @Nullable
    Object value(Type wanted) {
        coroutine.step();
        int first = in.peek();
        int start = in.offset();
        if (wanted == Primitive.ANY || (first == 'n' && wanted.holdsNil())) {
            return trees.value();
        }
        Type type = wanted.withoutNil();
        JsonClass described = classes.get(type);
        if (described != null) {
            return first == '{' ? instance(described, start) : refuse(start, "an object");
        }
        Closure converter = type instanceof Type.Named ? converters.get(type) : null;
        if (converter != null) {
            return converted(converter, start);
        }
        return switch (type) {
            case Type.Builtin array
            when array.container().isArray() -> first == '[' ? array(array) : refuse(start, "an array");
            case Type.Builtin map when map.container().isMap() -> first == '{' ? map(map) : refuse(start, "an object");
            case Primitive primitive when first == '{' || first == '[' -> refuse(start, "`" + primitive + "`");
            case Primitive primitive -> scalar(primitive, start);
            default -> throw in.error(start, "`" + type + "` cannot be read from JSON");
        };
    }

    /** What the converter throws becomes the cause of an error that gives the place. */
    private @Nullable Object converted(Closure converter, int start) {
        Object form = value(converter.type().parameters().getFirst());
        try {
            return converter.apply(coroutine, new @Nullable Object[] {form});
        } catch (Thrown refusal) {
            Instance cause = refusal.instance(coroutine.execution.image);
            Thrown error = in.error(start, String.valueOf(cause.get(Thrown.MESSAGE)));
            error.instance(coroutine.execution.image).set(Thrown.CAUSE, cause);
            throw error;
        }
    }

    private Object refuse(int start, String wanted) {
        int first = in.peek();
        throw mismatch(start, wanted, first == '{' ? "an object" : first == '[' ? "an array" : shown(trees.value()));
    }

    private static String shown(@Nullable Object value) {
        return value == null ? "null" : TextForm.brief(value);
    }

    private Thrown mismatch(int start, String wanted, String found) {
        return in.error(start, "expected " + wanted + ", found " + found);
    }

    private Object scalar(Primitive type, int start) {
        Object value = trees.value();
        Object fitted = switch (value) {
            case Str text when type == Primitive.STRING -> text;
            case Str text when type == Primitive.CHAR && text.charCount() == 1 -> Boxing.box(text.charAt(0), type);
            case Boolean flag when type == Primitive.BOOL -> flag;
            case Double number when type == Primitive.F64 -> number;
            case Number _, Scalar _ when type.isFloat() -> rounded(in.textFrom(start), type);
            case Long number when type.isInteger() -> integer(number, type);
            case Scalar number when type == Primitive.UINT -> number;
            case null, default -> null;
        };
        if (fitted == null) {
            throw mismatch(start, "`" + type + "`", shown(value));
        }
        return fitted;
    }

    private static @Nullable Object rounded(String digits, Primitive type) {
        if (type == Primitive.F64) {
            return Double.valueOf(digits);
        }
        Float value = Float.valueOf(digits);
        return value.isInfinite() ? null : value;
    }

    private static @Nullable Object integer(long value, Primitive type) {
        return type.wrap(value) == value && (value >= 0 || type.isSigned()) ? Boxing.box(value, type) : null;
    }

    private Object array(Type.Builtin type) {
        ArrayValue array = ArrayValue.of(type, 0);
        for (boolean more = in.open(']'); more; more = in.more(']')) {
            in.path.at(array.length);
            Object element = value(type.element());
            array.setBoxed(array.extend(1), element);
        }
        return array;
    }

    private Object map(Type.Builtin type) {
        var map = new MutableMap(type.withMutability(true));
        for (boolean more = in.open('}'); more; more = in.more('}')) {
            in.peek();
            int start = in.offset();
            Object key = key(in.key(null), type.key());
            if (key == null) {
                throw in.error(start, "the key is no `" + type.key() + "`");
            }
            map.putBoxed(key, value(type.element()));
        }
        return type.container().isMutable() ? map : map.copy(type);
    }

    private static @Nullable Object key(Str text, Type type) {
        try {
            if (type == Primitive.UINT) {
                return Boxing.box(Long.parseUnsignedLong(text.toString()), Primitive.UINT);
            }
            return type == Primitive.STRING
                    ? text
                    : type.isInteger() ? integer(Long.parseLong(text.toString()), (Primitive) type) : null;
        } catch (NumberFormatException _) {
            return null;
        }
    }

    private Object instance(JsonClass described, int start) {
        var given = new HashMap<JsonClass.Member, @Nullable Object>();
        for (boolean more = in.open('}'); more; more = in.more('}')) {
            JsonClass.Member member = described.member(in.key(null));
            if (member == null) {
                trees.value();
            } else {
                given.put(member, value(member.type()));
            }
        }
        return described.build(coroutine, given, name -> in.error(start, "the key \"" + name + "\" is missing"));
    }
}
