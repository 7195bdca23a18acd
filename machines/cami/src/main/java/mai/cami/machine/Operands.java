package mai.cami.machine;

import java.util.Arrays;
import java.util.Objects;
import mai.cami.code.Kind;
import org.jspecify.annotations.Nullable;

/** The operand stack. A value is a kind and 64 bits, and for a pointer or a struct also a reference. */
final class Operands {
    private static final int MAX_DEPTH = 1 << 24;

    /** A struct or union value, with the place that it was read from. */
    record Aggregate(Storage content, Pointer source) {}

    /** A pointer value that comes straight from a read of a pointer inside a larger object. */
    record Loaded(Pointer value, Pointer source) {}

    int[] kinds = new int[256];
    long[] bits = new long[256];
    private @Nullable Object[] references = new Object[256];
    int size;

    void push(int kind, long value) {
        if (size == kinds.length) {
            grow();
        }
        kinds[size] = kind;
        bits[size++] = value;
    }

    void push(Pointer pointer) {
        push(Kind.POINTER, pointer);
    }

    void push(int kind, Object reference) {
        push(kind, 0);
        references[size - 1] = reference;
    }

    private void grow() {
        if (size == MAX_DEPTH) {
            throw Stop.limit("the operand stack is full, with " + MAX_DEPTH + " values");
        }
        kinds = Arrays.copyOf(kinds, size * 2);
        bits = Arrays.copyOf(bits, size * 2);
        references = Arrays.copyOf(references, size * 2);
    }

    /** Gives the slot of the value removed, which can be examined until the next push. */
    int pop() {
        if (size == 0) {
            throw Stop.fault("the operand stack is empty");
        }
        return --size;
    }

    /** Pops a value that is about to be used, which neither the undefined value nor a dangling pointer may be. */
    int use() {
        int slot = pop();
        if (kinds[slot] == Kind.UNDEFINED) {
            throw Stop.undefined(85, "use of the result of a function that ended without returning one");
        }
        if (kinds[slot] == Kind.POINTER) {
            Pointers.requireAlive(pointer(slot));
        }
        return slot;
    }

    Pointer usePointer() {
        return pointer(require(use(), Kind.POINTER));
    }

    int useInteger() {
        int slot = use();
        return Kind.isInteger(kinds[slot]) ? slot : require(slot, Kind.I64);
    }

    private int require(int slot, int kind) {
        if (kinds[slot] != kind) {
            throw Stop.fault("expected " + (kind == Kind.POINTER ? "a pointer" : "an integer")
                    + " on the operand stack, but found " + show(slot));
        }
        return slot;
    }

    /** Lets go of all values, to leave the host room for a report. */
    void release() {
        Arrays.fill(references, null);
    }

    void duplicate() {
        int slot = pop();
        size++;
        push(kinds[slot], bits[slot]);
        references[slot + 1] = references[slot];
    }

    Object reference(int slot) {
        return Objects.requireNonNull(references[slot]);
    }

    Pointer pointer(int slot) {
        return reference(slot) instanceof Pointer pointer ? pointer : ((Loaded) reference(slot)).value;
    }

    /** Whether a scalar differs from zero. */
    boolean isSet(int slot) {
        if (kinds[slot] == Kind.RECORD) {
            throw Stop.fault("expected a scalar on the operand stack, but found " + show(slot));
        }
        return kinds[slot] == Kind.POINTER ? !pointer(slot).isNull() : !Numbers.isZero(kinds[slot], bits[slot]);
    }

    String show(int slot) {
        return switch (kinds[slot]) {
            case Kind.UNDEFINED -> "<undefined>";
            case Kind.RECORD -> "<" + ((Aggregate) reference(slot)).content.type + ">";
            case Kind.POINTER -> "<" + pointer(slot).pointee + "*; " + pointer(slot) + ">";
            default -> "<" + Kind.name(kinds[slot]) + "; " + Numbers.show(kinds[slot], bits[slot]) + ">";
        };
    }
}
