package mai.library;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import mai.runtime.Coroutine;
import mai.runtime.MapValue;
import mai.runtime.PersistentMap;
import mai.runtime.RefArray;
import mai.runtime.Sizes;
import mai.runtime.Str;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Reads JSON as {@code any}. Objects with the same keys in the same order share one index of them. */
final class JsonTrees {
    private static final Type.Builtin ARRAY = Type.Container.ARRAY.of(Primitive.ANY);
    private static final Type.Builtin OBJECT = Type.Container.MAP.of(Primitive.STRING, Primitive.ANY);

    // Keys that are data never repeat, and remembering them all would only cost memory.
    private static final int MAX_SHAPES = 8192;
    private static final int MAX_SHAPE_SIZE = 128;

    /** A sequence of distinct keys that some object began with. */
    private static final class Shape {
        final PersistentMap keys;
        final Map<Str, Shape> longer = new HashMap<>();

        /** The key that last came next, and the shape that it led to. */
        @Nullable
        Str likelyKey;

        Shape likely = this;

        Shape(PersistentMap keys) {
            this.keys = keys;
        }
    }

    private final JsonScanner in;
    private final Coroutine coroutine;
    private final Shape empty = new Shape(new PersistentMap(OBJECT));
    private int shapes;

    /** The items of the arrays and objects that are open. */
    private @Nullable Object[] stack = new Object[16];

    private int top;

    JsonTrees(JsonScanner in, Coroutine coroutine) {
        this.in = in;
        this.coroutine = coroutine;
    }

    @Nullable
    Object value() {
        return switch (in.peek()) {
            case '"' -> in.string();
            case '{' -> object();
            case '[' -> array();
            case 't' -> word("true", true);
            case 'f' -> word("false", false);
            case 'n' -> word("null", null);
            case '-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> in.number();
            default -> throw in.expected("a value");
        };
    }

    private @Nullable Object word(String word, @Nullable Object value) {
        in.word(word);
        return value;
    }

    private void push(@Nullable Object item) {
        coroutine.step();
        if (top == stack.length) {
            stack = Arrays.copyOf(stack, Sizes.grown(top, top + 1L));
        }
        stack[top++] = item;
    }

    private @Nullable Object[] popTo(int base) {
        @Nullable Object[] items = Arrays.copyOfRange(stack, base, top);
        top = base;
        return items;
    }

    private Object array() {
        int base = top;
        for (boolean more = in.open(']'); more; more = in.more(']')) {
            in.path.at(top - base);
            push(value());
        }
        int length = top - base;
        return new RefArray(ARRAY, popTo(base), length);
    }

    @SuppressWarnings("ReferenceEquality") // The scanner gives back the very key that it was told to expect.
    private Object object() {
        int base = top;
        Shape shape = empty;
        for (boolean more = in.open('}'); more; more = in.more('}')) {
            Str key = in.key(shape.likelyKey);
            Shape next = key == shape.likelyKey ? shape.likely : follow(shape, key);
            if (next == null) {
                return rest(shape.keys.withSlotValues(popTo(base)), key);
            }
            shape = next;
            push(value());
        }
        return shape.keys.withSlotValues(popTo(base));
    }

    private @Nullable Shape follow(Shape shape, Str key) {
        Shape next = shape.longer.get(key);
        if (next == null) {
            if (shapes == MAX_SHAPES
                    || shape.keys.size() == MAX_SHAPE_SIZE
                    || shape.keys.find(key) != MapValue.ABSENT) {
                return null;
            }
            shapes++;
            next = new Shape(shape.keys.withSlot(key));
            shape.longer.put(key, next);
        }
        for (int i = 0; i < key.length; i++) {
            if (!JsonScanner.isPlain(key.bytes[i])) {
                return next;
            }
        }
        shape.likelyKey = key;
        shape.likely = next;
        return next;
    }

    /** Finishes an object that has no shape, from the value of {@code key} on. */
    private Object rest(PersistentMap start, Str key) {
        PersistentMap map = start.with(key, 0, value());
        while (in.more('}')) {
            coroutine.step();
            map = map.with(in.key(null), 0, value());
        }
        return map;
    }
}
