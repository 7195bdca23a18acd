package mai.proto.run;

import java.util.HashSet;
import java.util.Set;
import mai.proto.code.Layout;
import mai.proto.code.Type;

/** Objects and arrays: creation, look-up along {@code prototype}, and conversion to text. */
final class Prototypes {
    /** Prototype and outer links can be written, so a chain longer than this is taken for a cycle. */
    static final int MAX_CHAIN = 1_000_000;

    private static final int MAX_ARRAY_NESTING = 500;
    private static final int PROTOTYPE = 0;
    private static final int CONSTRUCTOR = 1;

    /** {@code Object.prototype}, where every look-up ends. */
    final int root;

    final int arrayPrototype;
    private final Memory memory;
    private final Heap heap;
    private final Values values;
    private final Properties properties;
    private final int[] keys;
    private final int lengthKey;

    Prototypes(Memory memory, Heap heap, Values values, Properties properties) {
        this.memory = memory;
        this.heap = heap;
        this.values = values;
        this.properties = properties;
        keys = new int[] {properties.name("prototype"), properties.name("constructor")};
        lengthKey = properties.name("length");
        root = values.pin(create(values.nil, values.undefined));
        arrayPrototype = values.pin(create(root, values.undefined));
    }

    int create() {
        return create(root, memory.get(properties.fixed(root, CONSTRUCTOR)));
    }

    private int create(int prototype, int constructor) {
        int object = heap.value(Type.OBJECT, heap.nodes(keys));
        memory.set(properties.fixed(object, PROTOTYPE), prototype);
        setConstructor(object, constructor);
        return object;
    }

    void setConstructor(int object, int function) {
        memory.set(properties.fixed(object, CONSTRUCTOR), function);
    }

    int key(int value) {
        return switch (memory.type(value)) {
            case Type.INTEGER -> value;
            case Type.STRING -> properties.keyOfString(value);
            default -> properties.key(text(value));
        };
    }

    /** The slot of an own property, which is created with the inherited value if need be. */
    int get(int object, int key) {
        if (!hasProperties(object)) {
            throw new Fault("cannot set the property " + values.describe(key) + " of " + values.describe(object));
        }
        if (memory.type(key) == Type.INTEGER && isArray(object)) {
            extend(object, memory.data(key));
        }
        int slot = properties.find(object, key);
        if (slot != 0) {
            return slot;
        }
        int inherited = findFrom(parent(object), key);
        return properties.append(object, key, inherited == 0 ? values.undefined : memory.get(inherited));
    }

    /** The slot of an own or inherited property, or 0. */
    int find(int object, int key) {
        return switch (memory.type(object)) {
            case Type.OBJECT, Type.FUNCTION -> findFrom(object, key);
            case Type.STRING -> findInString(values.indexedText(object), key);
            case Type.NULL, Type.UNDEFINED ->
                throw new Fault("cannot read the property " + values.describe(key) + " of " + values.describe(object));
            default -> 0;
        };
    }

    private int findFrom(int start, int key) {
        int links = 0;
        for (int object = start; hasProperties(object); object = parent(object)) {
            int slot = properties.find(object, key);
            if (slot != 0) {
                return slot;
            }
            if (++links > MAX_CHAIN) {
                throw new Fault("the prototype chain is a cycle, or longer than " + MAX_CHAIN);
            }
        }
        return 0;
    }

    private int findInString(String text, int key) {
        if (key == lengthKey) {
            return heap.word(values.integer(text.length()));
        }
        int index = memory.type(key) == Type.INTEGER ? memory.data(key) : -1;
        return index >= 0 && index < text.length() ? heap.word(heap.string(text.substring(index, index + 1))) : 0;
    }

    /** A function's own {@code prototype} is for the objects that it constructs, so it inherits from the root. */
    private int parent(int object) {
        if (memory.type(object) == Type.FUNCTION) {
            return root;
        }
        int first = properties.first(object);
        return first != 0 && memory.get(first) == keys[PROTOTYPE]
                ? memory.value(memory.get(first + Layout.NODE_VALUE))
                : values.nil;
    }

    boolean hasProperties(int value) {
        return memory.type(value) == Type.OBJECT || memory.type(value) == Type.FUNCTION;
    }

    private boolean isArray(int object) {
        return parent(object) == arrayPrototype;
    }

    private void extend(int array, int index) {
        if (index >= length(array) && index < Integer.MAX_VALUE) {
            memory.set(get(array, lengthKey), values.integer(index + 1));
        }
    }

    private int length(int array) {
        int slot = properties.find(array, lengthKey);
        return slot == 0 ? 0 : (int) values.number(memory.value(memory.get(slot)));
    }

    /** What {@code show} prints and {@code add} joins. */
    String text(int value) {
        return switch (memory.type(value)) {
            case Type.STRING -> memory.text(value);
            case Type.INTEGER, Type.NULL, Type.UNDEFINED -> values.describe(value);
            case Type.OBJECT ->
                isArray(value)
                        ? join(value, new StringBuilder(), new HashSet<>()).toString()
                        : "[object Object]";
            default -> "[function]";
        };
    }

    private StringBuilder join(int array, StringBuilder out, Set<Integer> open) {
        if (!open.add(array)) {
            return out;
        }
        if (open.size() > MAX_ARRAY_NESTING) {
            throw new Fault("arrays nested deeper than " + MAX_ARRAY_NESTING + " have no text");
        }
        int length = length(array);
        int[] elements = elements(array, length);
        for (int i = 0; i < length; i++) {
            out.append(i > 0 ? "," : "");
            int type = elements[i] == 0 ? Type.UNDEFINED : memory.type(elements[i]);
            if (type == Type.OBJECT && isArray(elements[i])) {
                join(elements[i], out, open);
            } else if (type != Type.NULL && type != Type.UNDEFINED) {
                out.append(text(elements[i]));
            }
            if (out.length() > heap.limitBytes()) {
                throw heap.full();
            }
        }
        open.remove(array);
        return out;
    }

    /** The values by index, with 0 for a hole. */
    private int[] elements(int array, int length) {
        if (length > heap.limitBytes() / Layout.WORD) {
            throw heap.full();
        }
        int[] elements = new int[Math.max(0, length)];
        for (int node = properties.first(array); node != 0; node = properties.next(node)) {
            int key = memory.get(node);
            if (memory.type(key) == Type.INTEGER && memory.data(key) >= 0 && memory.data(key) < length) {
                elements[memory.data(key)] = memory.value(memory.get(node + Layout.NODE_VALUE));
            }
        }
        return elements;
    }
}
