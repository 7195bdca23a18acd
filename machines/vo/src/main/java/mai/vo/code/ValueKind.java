package mai.vo.code;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a value is. The position is stored in files, and is also the id of the built-in type of that name. */
public enum ValueKind {
    NIL("nil"),
    BOOL("bool"),
    INT("int"),
    FLOAT("float"),
    STRING("string"),
    POINTER("ptr"),
    ARRAY("array"),
    SLICE("slice"),
    MAP("map"),
    CHAN("chan"),
    CLOSURE("closure"),
    INTERFACE("any"),
    STRUCT("struct");

    private static final ValueKind[] ALL = values();

    private final String word;

    ValueKind(String word) {
        this.word = word;
    }

    public static @Nullable ValueKind of(int code) {
        return code >= 0 && code < ALL.length ? ALL[code] : null;
    }

    @SuppressWarnings("EnumOrdinal") // The order is part of the file format.
    public int code() {
        return ordinal();
    }

    public boolean isReference() {
        return compareTo(STRING) >= 0 && compareTo(CLOSURE) <= 0;
    }

    /** Whether a value of this kind takes one slot, and so can be the data of an interface. */
    public boolean isScalar() {
        return this != NIL && this != INTERFACE && this != STRUCT;
    }

    public boolean isHashable() {
        return this != SLICE && this != MAP && this != CLOSURE;
    }

    public List<SlotType> slots() {
        if (this == INTERFACE) {
            return List.of(SlotType.INTERFACE_HEADER, SlotType.INTERFACE_DATA);
        }
        return List.of(isReference() ? SlotType.REF : SlotType.VALUE);
    }

    /** The plainest kind that the collector treats as it does a slot of this type. */
    private static ValueKind plainest(SlotType type) {
        return switch (type) {
            case VALUE, INTERFACE_DATA -> INT;
            case REF -> POINTER;
            case INTERFACE_HEADER -> INTERFACE;
        };
    }

    /** The values that fill {@code slots}. Half an interface counts as a number. */
    public static List<ValueKind> plainest(List<SlotType> slots) {
        var kinds = new ArrayList<ValueKind>();
        for (int at = 0; at < slots.size(); at += kinds.getLast().slots().size()) {
            ValueKind kind = plainest(slots.get(at));
            kinds.add(kind == INTERFACE && at + 1 == slots.size() ? INT : kind);
        }
        return kinds;
    }

    @Override
    public String toString() {
        return word;
    }
}
