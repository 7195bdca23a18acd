package mai.vo.run;

import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import mai.vo.code.Layout;
import mai.vo.code.ValueKind;

/** Hashing and equality of map keys, by Go's rules: strings by content, floats by value, references by identity. */
final class Keys {
    private final Strings strings;
    /** Maps keep the order of insertion, so a random seed shows nowhere; it only foils keys made to collide. */
    private final long seed = ThreadLocalRandom.current().nextLong();

    private long nans;

    Keys(Strings strings) {
        this.strings = strings;
    }

    static long mix(long hash, long bits) {
        long mixed = (hash ^ bits) * 0x9E37_79B9_7F4A_7C15L;
        return (mixed ^ mixed >>> 32) * 0xD6E8_FEB8_6659_FD93L;
    }

    int hash(Layout layout, long[] slots, int start) {
        List<ValueKind> parts = layout.values();
        long hash = seed;
        int at = start;
        for (int i = 0; i < parts.size(); i++) {
            ValueKind kind = parts.get(i);
            if (kind == ValueKind.INTERFACE) {
                hash = mix(hash, Interfaces.dynamicType(slots[at]));
                kind = Interfaces.kind(slots[at++]);
            }
            hash = hash(hash, kind, slots[at++]);
        }
        return (int) (hash >>> 32);
    }

    private long hash(long hash, ValueKind kind, long bits) {
        if (!kind.isHashable()) {
            throw new Fault("hash of unhashable type " + kind);
        }
        return switch (kind) {
            case NIL -> hash;
            case STRING -> strings.hash(hash, bits);
            case FLOAT -> {
                // Each NaN is a new key, and they must not pile up in one bucket. Adding zero turns -0 into 0.
                double number = Double.longBitsToDouble(bits);
                yield mix(hash, Double.isNaN(number) ? ++nans : Double.doubleToRawLongBits(number + 0.0));
            }
            default -> mix(hash, bits);
        };
    }

    boolean equal(Layout layout, long[] left, int leftStart, long[] right, int rightStart) {
        List<ValueKind> parts = layout.values();
        int at = 0;
        for (int i = 0; i < parts.size(); i++, at++) {
            ValueKind kind = parts.get(i);
            if (kind == ValueKind.INTERFACE) {
                long header = left[leftStart + at];
                if (Interfaces.dynamicType(header) != Interfaces.dynamicType(right[rightStart + at])) {
                    return false;
                }
                kind = Interfaces.kind(header);
                at++;
            }
            if (!equal(kind, left[leftStart + at], right[rightStart + at])) {
                return false;
            }
        }
        return true;
    }

    private boolean equal(ValueKind kind, long left, long right) {
        return switch (kind) {
            case NIL -> true;
            case STRING -> strings.equal(left, right);
            case FLOAT -> Double.longBitsToDouble(left) == Double.longBitsToDouble(right);
            default -> left == right;
        };
    }
}
