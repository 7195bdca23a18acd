package mai.proto.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import mai.diagnostics.Quoting;
import mai.proto.code.Layout;
import mai.proto.code.Type;

/** Makes integers and strings, and gives the rules for truth, equality, order and conversion to an integer. */
final class Values {
    /** What {@link #number} gives where JavaScript has NaN. Its low word is 0, as the bit operations need. */
    static final long NO_NUMBER = Long.MIN_VALUE;

    private static final int SMALL = 256;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d{1,18}");

    final int undefined;
    final int nil;
    /** Cells that the machine itself refers to. */
    final List<Integer> pinned = new ArrayList<>();

    private final Memory memory;
    private final Heap heap;
    private final int[] smallIntegers = new int[SMALL];
    private final int[] typeNames = new int[Type.SHOW + 1];
    // Taking the characters of a string one by one must not decode it each time.
    private int decodedValue;
    private int decodedAt;
    private String decoded = "";

    Values(Memory memory, Heap heap) {
        this.memory = memory;
        this.heap = heap;
        undefined = pin(heap.value(Type.UNDEFINED, 0));
        nil = pin(heap.value(Type.NULL, 0));
        Arrays.setAll(smallIntegers, n -> pin(heap.value(Type.INTEGER, n)));
        Arrays.setAll(typeNames, type -> pin(heap.string(Type.name(type))));
    }

    int pin(int value) {
        pinned.add(value);
        return value;
    }

    int integer(int n) {
        return n >= 0 && n < SMALL ? smallIntegers[n] : heap.value(Type.INTEGER, n);
    }

    int truth(boolean holds) {
        return smallIntegers[holds ? 1 : 0];
    }

    int typeName(int value) {
        return typeNames[memory.type(value)];
    }

    String indexedText(int string) {
        if (string != decodedValue || decodedAt != heap.collections()) {
            decoded = memory.text(string);
            decodedValue = string;
            decodedAt = heap.collections();
        }
        return decoded;
    }

    boolean isTrue(int value) {
        return switch (memory.type(value)) {
            case Type.INTEGER -> memory.data(value) != 0;
            case Type.STRING -> memory.get(memory.data(value)) != 0;
            case Type.NULL, Type.UNDEFINED -> false;
            default -> true;
        };
    }

    boolean same(int a, int b) {
        return a == b
                || (memory.type(a) == memory.type(b)
                        && switch (memory.type(a)) {
                            case Type.STRING ->
                                memory.get(memory.data(a)) == memory.get(memory.data(b))
                                        && memory.text(a).equals(memory.text(b));
                            case Type.OBJECT, Type.FUNCTION -> false;
                            default -> memory.data(a) == memory.data(b);
                        });
    }

    boolean less(int a, int b) {
        if (memory.type(a) == Type.STRING && memory.type(b) == Type.STRING) {
            return memory.text(a).compareTo(memory.text(b)) < 0;
        }
        long left = number(a);
        long right = number(b);
        return left != NO_NUMBER && left < right;
    }

    long number(int value) {
        return switch (memory.type(value)) {
            case Type.INTEGER, Type.NULL -> memory.data(value);
            case Type.STRING -> {
                String text = memory.text(value).strip();
                yield text.isEmpty() ? 0 : parse(text);
            }
            default -> NO_NUMBER;
        };
    }

    static long parse(String text) {
        return DECIMAL.matcher(text).matches() ? Long.parseLong(text) : NO_NUMBER;
    }

    /** An operand of arithmetic. */
    int operand(int value) {
        long number = number(value);
        if (number == NO_NUMBER) {
            throw new Fault(describe(value) + " is not a number");
        }
        return (int) number;
    }

    /** A short form of any word, for messages, traces and dumps. */
    String describe(int word) {
        if (!memory.isValue(word)) {
            return Layout.hex(word);
        }
        return switch (memory.type(word)) {
            case Type.INTEGER -> Integer.toString(memory.data(word));
            case Type.STRING -> {
                String text = memory.text(word);
                yield Quoting.quote(text.length() > 60 ? text.substring(0, 60) + "..." : text);
            }
            case Type.OBJECT -> "object " + Layout.hex(word);
            case Type.FUNCTION -> "function " + Layout.hex(word);
            case Type.NULL -> "null";
            case Type.READ_INT -> "readInt";
            case Type.READ_STR -> "readStr";
            case Type.SHOW -> "show";
            default -> "undefined";
        };
    }
}
