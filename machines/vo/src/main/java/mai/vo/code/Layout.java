package mai.vo.code;

import java.util.ArrayList;
import java.util.List;

/**
 * How the values of one type lie in slots.
 *
 * @param values the kinds of the parts, in order: one, unless the type is a struct
 * @param traced whether the collector has anything to find in it
 */
public record Layout(String name, ValueKind kind, List<ValueKind> values, List<SlotType> slots, boolean traced) {
    /** An empty struct is given one slot, so that no value has a width of zero. */
    public static Layout of(String name, ValueKind kind, List<ValueKind> values) {
        var slots = new ArrayList<SlotType>();
        for (ValueKind value : values) {
            slots.addAll(value.slots());
        }
        if (slots.isEmpty()) {
            slots.add(SlotType.VALUE);
        }
        boolean traced = slots.contains(SlotType.REF) || slots.contains(SlotType.INTERFACE_DATA);
        return new Layout(name, kind, values, slots, traced);
    }

    public int width() {
        return slots.size();
    }
}
