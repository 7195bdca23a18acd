package mai.cami.machine;

import mai.cami.code.Kind;
import mai.cami.code.Opcode;
import mai.cami.code.Type;

/** The rules for moving, comparing, converting and following pointers. */
final class Pointers {
    private Pointers() {}

    static Pointer move(Pointer pointer, int kind, long count, boolean backwards) {
        Storage object = pointer.object;
        if (object == null) {
            requireTame(pointer, "arithmetic on");
            throw Stop.undefined(43, "arithmetic on the pointer " + pointer + ", which is in no array");
        }
        int size = pointer.target.size();
        boolean bytes = pointer.movesByBytes();
        long distance = (backwards ? -count : count) * (bytes ? 1 : size);
        long at = pointer.at + distance;
        boolean huge = count != (int) count || (kind == Kind.U64 && count < 0);
        if (huge || at < (bytes ? pointer.start : pointer.low) || at > (bytes ? pointer.start + size : pointer.high)) {
            throw leavesArray(pointer, (backwards ? " - " : " + ") + Numbers.show(kind, count));
        }
        int start = pointer.start;
        if (!bytes) {
            int element = pointer.at - start == size ? pointer.at : start;
            start = Math.clamp(element + distance, pointer.low, pointer.high - size);
        }
        return new Pointer(pointer.pointee, object, pointer.target, start, (int) at, pointer.low, pointer.high);
    }

    private static Stop leavesArray(Pointer pointer, String step) {
        int size = pointer.target.size();
        String sum = pointer.movesByBytes()
                ? "byte " + (pointer.at - pointer.start) + step + " is outside an object of " + size + " bytes"
                : "element " + (pointer.at - pointer.low) / size + step + " is outside an array of "
                        + (pointer.high - pointer.low) / size;
        return Stop.undefined(43, "a pointer into " + pointer.object + " leaves its array: " + sum)
                .about(pointer.object);
    }

    static long difference(Pointer left, Pointer right) {
        requireTame(left, "arithmetic on");
        requireTame(right, "arithmetic on");
        if (left.object != null && left.object == right.object) {
            if (Kind.isCharacter(left.pointee.kind) && Kind.isCharacter(right.pointee.kind)) {
                return (long) left.at - right.at;
            }
            if (left.low == right.low && left.high == right.high && left.target.resembles(right.target)) {
                return ((long) left.at - right.at) / left.target.size();
            }
        }
        throw Stop.undefined(45, "subtraction of pointers that are not into one array: " + pair(left, right))
                .about(left.object);
    }

    static boolean compare(Opcode opcode, Pointer left, Pointer right) {
        requireTame(left, "comparison of");
        requireTame(right, "comparison of");
        if (opcode != Opcode.SEQ && opcode != Opcode.SNE && (left.object == null || left.object != right.object)) {
            throw Stop.undefined(50, "ordering of pointers that are not into one object: " + pair(left, right))
                    .about(left.object);
        }
        return Numbers.holds(opcode, Long.compareUnsigned(left.address, right.address));
    }

    private static String pair(Pointer left, Pointer right) {
        return describe(left) + " and " + describe(right);
    }

    private static String describe(Pointer pointer) {
        return pointer.object == null ? pointer.toString() : "byte " + pointer.at + " of " + pointer.object;
    }

    static Pointer convert(Pointer pointer, Type pointee) {
        if (pointer.routine != null || pointee.kind == Kind.FUNCTION) {
            return pointer.as(pointee);
        }
        if ((pointer.address & (pointee.alignment() - 1)) != 0) {
            throw Stop.undefined(
                            24,
                            "the address " + pointer + " is converted to " + pointee + "*, but is not a multiple of "
                                    + pointee.alignment())
                    .about(pointer.object);
        }
        return rebind(pointer, pointee);
    }

    private static Pointer rebind(Pointer pointer, Type pointee) {
        Storage object = pointer.object;
        boolean byteView = Kind.isCharacter(pointee.kind) && !Kind.isCharacter(pointer.target.kind);
        if (object == null || pointee.kind == Kind.VOID || byteView || pointer.isAt(pointee)) {
            return pointer.as(pointee);
        }
        Pointer found = Subobjects.near(pointer, object, pointee);
        return found != null ? found : pointer.as(pointee);
    }

    /** From a designated array to its first element. */
    static Pointer decay(Pointer array) {
        Type element = array.pointee.inner();
        if (array.object == null || !array.isAt(array.pointee)) {
            return rebind(array, element);
        }
        return new Pointer(
                element,
                array.object,
                array.target.inner(),
                array.at,
                array.at,
                array.at,
                array.at + array.target.size());
    }

    static Pointer member(Pointer record, int index) {
        Type lvalue = record.pointee;
        Storage object = record.object;
        if (object == null || index >= lvalue.members().size()) {
            throw Stop.fault("`" + lvalue + "` has no member " + index);
        }
        Type.Member member = lvalue.members().get(index);
        Type pointee = member.type().qualified(lvalue.qualifiers);
        int at = Math.clamp((long) record.at + member.offset(), 0, Integer.MAX_VALUE);
        if (record.isAt(lvalue)) {
            return new Pointer(
                    pointee,
                    object,
                    member.type().qualified(record.target.qualifiers),
                    at,
                    at,
                    at,
                    at + pointee.size());
        }
        // The object is no such struct. The access will be judged by what really lies there.
        return rebind(new Pointer(pointee, object, record.target, record.start, at, record.low, record.high), pointee);
    }

    static Pointer follow(Pointer pointer) {
        if (pointer.object == null) {
            requireTame(pointer, "dereference of");
            if (pointer.routine == null) {
                throw Stop.undefined(39, "dereference of a null pointer");
            }
        } else {
            requireAlive(pointer);
            if (pointer.at - pointer.start >= pointer.target.size()) {
                throw Stop.undefined(44, "dereference of a pointer one past the end, at " + describe(pointer))
                        .about(pointer.object);
            }
        }
        return pointer;
    }

    static void requireAlive(Pointer pointer) {
        if (pointer.dangles()) {
            throw Stop.undefined(10, "use of a pointer to " + pointer.object + " after its lifetime ended")
                    .about(pointer.object);
        }
    }

    static void requireTame(Pointer pointer, String use) {
        if (pointer.wild) {
            throw Stop.undefined(
                    18,
                    use + " a wild pointer: no live `" + pointer.pointee + "` is bound to 0x"
                            + Long.toHexString(pointer.address));
        }
    }
}
