package mai.cami.machine;

import mai.cami.code.Kind;
import mai.cami.code.Type;
import org.jspecify.annotations.Nullable;

/**
 * A pointer value, and also what the designation register holds. It is bound to a sub-object or a function, or else it
 * is null or wild. Offsets count bytes from the start of the complete object.
 */
final class Pointer {
    /** The type that it claims to point to, and so the lvalue type. */
    final Type pointee;

    final long address;
    final @Nullable Storage object;
    final @Nullable Routine routine;

    /** The real type of the sub-object, and where that starts. */
    final Type target;

    final int start;

    /** Where it points: at the target's start, inside it, or just past it. */
    final int at;

    /** The bounds of the array that directly holds the target, or of the target if there is none. */
    final int low;

    final int high;

    /** Whether it has no binding though it is not null. A wild pointer's address can still be 0. */
    final boolean wild;

    Pointer(Type pointee, Storage object, Type target, int start, int at, int low, int high) {
        this.pointee = pointee;
        this.address = object.address + at;
        this.object = object;
        this.routine = null;
        this.target = target;
        this.start = start;
        this.at = at;
        this.low = low;
        this.high = high;
        this.wild = false;
    }

    Pointer(Type pointee, @Nullable Routine routine, long address, boolean wild) {
        this.pointee = pointee;
        this.address = address;
        this.object = null;
        this.routine = routine;
        this.target = pointee;
        this.start = 0;
        this.at = 0;
        this.low = 0;
        this.high = 0;
        this.wild = wild;
    }

    /** The null pointer for address 0, and a wild one otherwise. */
    static Pointer unbound(Type pointee, long address) {
        return new Pointer(pointee, null, address, address != 0);
    }

    boolean isNull() {
        return address == 0 && !wild;
    }

    boolean dangles() {
        return object != null && object.isDead();
    }

    Pointer as(Type other) {
        if (other == pointee) {
            return this;
        }
        return object == null
                ? new Pointer(other, routine, address, wild)
                : new Pointer(other, object, target, start, at, low, high);
    }

    /** Whether it points at the start of an object that is of the given type, up to signedness and qualifiers. */
    boolean isAt(Type type) {
        return at == start && target.resembles(type);
    }

    boolean movesByBytes() {
        return Kind.isCharacter(pointee.kind) && !Kind.isCharacter(target.kind);
    }

    @Override
    public String toString() {
        if (routine != null) {
            return "&" + routine.function.name();
        }
        return isNull() ? "null" : (wild ? "wild 0x" : "0x") + Long.toHexString(address);
    }
}
