package mai.proto.run;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import mai.proto.code.Layout;
import mai.proto.code.Type;

/**
 * The linked lists of key, value and next nodes. Equal string keys share one value, so a search compares addresses.
 * The lists are the truth; a long one also gets an index outside the machine's memory, or arrays would be quadratic.
 */
final class Properties {
    private static final int INDEXED_LENGTH = 24;
    private static final Pattern INTEGER_KEY = Pattern.compile("0|-?[1-9]\\d{0,9}");

    private static final class Index {
        final Map<Long, Integer> nodes = new HashMap<>();
        int last;
    }

    private final Memory memory;
    private final Heap heap;
    private final Values values;
    private final Map<String, Integer> names = new HashMap<>();
    private final Map<Integer, Index> indexes = new HashMap<>();
    /** The key for each string of the data range that has been used as one. */
    private final int[] literalKeys;
    /** Spares a loop over one long array the walk along its first nodes. */
    private int lastIndexed;

    Properties(Memory memory, Heap heap, Values values, int dataWords) {
        this.memory = memory;
        this.heap = heap;
        this.values = values;
        literalKeys = new int[dataWords];
    }

    /** A key that lasts for the whole run. */
    int name(String text) {
        return values.pin(key(text));
    }

    /** The key that a string value stands for. */
    int keyOfString(int string) {
        if (string >= Layout.HEAP) {
            return key(memory.text(string));
        }
        int index = (string - Layout.DATA) >> 2;
        if (literalKeys[index] == 0) {
            literalKeys[index] = name(memory.text(string));
        }
        return literalKeys[index];
    }

    /** As in JavaScript, "7" and 7 are one key. */
    int key(String text) {
        Integer known = names.get(text);
        if (known != null) {
            return known;
        }
        if (INTEGER_KEY.matcher(text).matches()) {
            long number = Long.parseLong(text);
            if (number == (int) number) {
                return values.integer((int) number);
            }
        }
        int key = heap.string(text);
        names.put(text, key);
        return key;
    }

    /** The address of the value word of the object's own property, or 0. */
    int find(int object, int key) {
        boolean integer = memory.type(key) == Type.INTEGER;
        if (integer && object == lastIndexed) {
            return index(object).nodes.getOrDefault(identity(key), 0);
        }
        int length = 0;
        for (int node = first(object); node != 0; node = next(node)) {
            int other = memory.get(node);
            if (other == key || (integer && values.same(key, other))) {
                return node + Layout.NODE_VALUE;
            }
            if (++length == INDEXED_LENGTH) {
                return index(object).nodes.getOrDefault(identity(key), 0);
            }
        }
        return 0;
    }

    /** Adds a property that the object lacks, and gives the address of its value word. */
    int append(int object, int key, int value) {
        int link = object + Layout.WORD;
        for (int length = 1; memory.get(link) != 0; length++) {
            link = (length == INDEXED_LENGTH ? index(object).last : memory.get(link)) + Layout.NODE_NEXT;
        }
        int node = heap.nodes(key);
        memory.set(node + Layout.NODE_VALUE, value);
        memory.set(link, node);
        return node + Layout.NODE_VALUE;
    }

    int first(int object) {
        return memory.data(object);
    }

    int next(int node) {
        return memory.get(node + Layout.NODE_NEXT);
    }

    /** The address of the value word of one of the adjacent nodes that an object or function starts with. */
    int fixed(int object, int position) {
        return first(object) + position * Layout.NODE_SIZE + Layout.NODE_VALUE;
    }

    /** The object's index, brought up to date with the nodes added since its last use. */
    private Index index(int object) {
        Index index = indexes.computeIfAbsent(object, _ -> new Index());
        lastIndexed = object;
        for (int node = index.last == 0 ? first(object) : next(index.last); node != 0; node = next(node)) {
            index.nodes.put(identity(memory.get(node)), node + Layout.NODE_VALUE);
            index.last = node;
        }
        return index;
    }

    private long identity(int key) {
        return memory.type(key) == Type.INTEGER ? memory.data(key) : (1L << 32) + key;
    }

    /** Must follow each collection, before a freed address is used again. */
    void forgetFreed() {
        lastIndexed = 0;
        names.values().removeIf(key -> !memory.isValue(key));
        indexes.keySet().removeIf(object -> !memory.isValue(object));
    }
}
