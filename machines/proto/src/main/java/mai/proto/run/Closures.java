package mai.proto.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.proto.code.Layout;
import mai.proto.code.Program;
import mai.proto.code.Type;

/**
 * Functions and their variables. A call runs an activation: a copy of the function with a new scope, and a sixth
 * property, {@code frame}, that says where its arguments lie. A function made during the call has it as its outer.
 */
final class Closures {
    private static final int ADDRESS = 0;
    private static final int SCOPE = 1;
    private static final int OUTER = 2;
    private static final int PROTOTYPE = 3;
    private static final int ARGUMENTS = 4;
    private static final int FRAME = 5;
    private static final List<String> NAMES = List.of("address", "scope", "outer", "prototype", "arguments", "frame");

    /** The function whose scope holds the global variables. */
    final int init;

    private final Memory memory;
    private final Heap heap;
    private final Values values;
    private final Properties properties;
    private final Prototypes prototypes;
    private final int[] functionKeys;
    private final int[] activationKeys;
    private final Map<Integer, Integer> argumentsByEntry = new HashMap<>();
    private final int noArguments;

    Closures(Memory memory, Heap heap, Values values, Properties properties, Prototypes prototypes, Program program) {
        this.memory = memory;
        this.heap = heap;
        this.values = values;
        this.properties = properties;
        this.prototypes = prototypes;
        activationKeys = NAMES.stream().mapToInt(properties::name).toArray();
        functionKeys = Arrays.copyOf(activationKeys, FRAME);
        noArguments = offsets(List.of());
        program.parameters().forEach((entry, names) -> argumentsByEntry.put(entry, offsets(names)));
        init = values.pin(create(0, values.nil));
        int lastReturn = (program.code().size() - 1) * Layout.WORD;
        define("Object", create(lastReturn, init, prototypes.root));
        define("Array", create(lastReturn, init, prototypes.arrayPrototype));
        define("readInt", heap.value(Type.READ_INT, 0));
        define("readStr", heap.value(Type.READ_STR, 0));
        define("show", heap.value(Type.SHOW, 0));
    }

    private int offsets(List<String> names) {
        int object = values.pin(heap.value(Type.OBJECT, 0));
        for (int i = 0; i < names.size(); i++) {
            properties.append(
                    object, properties.name(names.get(i)), values.integer(Layout.FIRST_ARGUMENT - i * Layout.WORD));
        }
        return object;
    }

    private void define(String name, int value) {
        memory.set(get(init, properties.name(name)), value);
    }

    int create(int entry, int outer) {
        return create(entry, outer, prototypes.create());
    }

    private int create(int entry, int outer, int prototype) {
        int function = build(
                functionKeys,
                values.integer(entry),
                outer,
                prototype,
                argumentsByEntry.getOrDefault(entry, noArguments));
        prototypes.setConstructor(prototype, function);
        return function;
    }

    private int build(int[] keys, int address, int outer, int prototype, int arguments) {
        int function = heap.value(Type.FUNCTION, heap.nodes(keys));
        int first = properties.fixed(function, 0);
        memory.set(first + ADDRESS * Layout.NODE_SIZE, address);
        memory.set(first + SCOPE * Layout.NODE_SIZE, heap.value(Type.OBJECT, 0));
        memory.set(first + OUTER * Layout.NODE_SIZE, outer);
        memory.set(first + PROTOTYPE * Layout.NODE_SIZE, prototype);
        memory.set(first + ARGUMENTS * Layout.NODE_SIZE, arguments);
        return function;
    }

    int activate(int function, int fp) {
        int activation = build(
                activationKeys,
                field(function, ADDRESS),
                field(function, OUTER),
                field(function, PROTOTYPE),
                field(function, ARGUMENTS));
        memory.set(properties.fixed(activation, FRAME), values.integer(fp));
        return activation;
    }

    /** Ends a call. If a closure may outlive the frame, the arguments move into the scope. */
    void leave(int activation, boolean captured) {
        int frame = frameSlot(activation);
        if (frame == 0) {
            return;
        }
        if (captured) {
            int scope = field(activation, SCOPE, Type.OBJECT);
            for (int node = properties.first(field(activation, ARGUMENTS, Type.OBJECT));
                    node != 0;
                    node = properties.next(node)) {
                int slot = argumentSlot(activation, node + Layout.NODE_VALUE);
                if (slot != 0) {
                    memory.set(prototypes.get(scope, memory.get(node)), memory.load(slot));
                }
            }
        }
        memory.set(frame, values.nil);
    }

    int entry(int function) {
        return memory.data(field(function, ADDRESS, Type.INTEGER));
    }

    int parameterCount(int function) {
        int count = 0;
        for (int node = properties.first(field(function, ARGUMENTS, Type.OBJECT));
                node != 0;
                node = properties.next(node)) {
            count++;
        }
        return count;
    }

    /** The slot of the function's own variable, which is created if need be. */
    int get(int function, int key) {
        int slot = findOwn(function, key);
        return slot != 0 ? slot : properties.append(field(function, SCOPE), key, values.undefined);
    }

    /** The slot of a variable in arguments, scope or outer, or 0. */
    int find(int start, int key) {
        int links = 0;
        for (int function = start;
                memory.type(function) == Type.FUNCTION;
                function = memory.value(field(function, OUTER))) {
            int slot = findOwn(function, key);
            if (slot != 0) {
                return slot;
            }
            if (++links > Prototypes.MAX_CHAIN) {
                throw new Fault("the outer chain is a cycle, or longer than " + Prototypes.MAX_CHAIN);
            }
        }
        return 0;
    }

    private int findOwn(int function, int key) {
        int offset = properties.find(field(function, ARGUMENTS, Type.OBJECT), key);
        int slot = offset == 0 ? 0 : argumentSlot(function, offset);
        return slot != 0 ? slot : properties.find(field(function, SCOPE, Type.OBJECT), key);
    }

    /** Where an argument lies on the stack, or 0 if the call has ended. */
    private int argumentSlot(int function, int offsetSlot) {
        int slot = frameSlot(function);
        int frame = slot == 0 ? values.nil : memory.value(memory.get(slot));
        return memory.type(frame) == Type.INTEGER
                ? memory.data(frame) + values.operand(memory.value(memory.get(offsetSlot)))
                : 0;
    }

    private int frameSlot(int function) {
        int node = properties.next(properties.first(function) + ARGUMENTS * Layout.NODE_SIZE);
        return node != 0 && memory.get(node) == activationKeys[FRAME] ? node + Layout.NODE_VALUE : 0;
    }

    private int field(int function, int position) {
        return memory.get(properties.fixed(function, position));
    }

    private int field(int function, int position, int type) {
        int value = memory.value(field(function, position));
        if (memory.type(value) != type) {
            throw new Fault(
                    "the function's `" + NAMES.get(position) + "` was overwritten with " + values.describe(value));
        }
        return value;
    }
}
