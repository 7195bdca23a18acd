package mai.cami.machine;

import mai.cami.code.Kind;
import mai.cami.code.Type;
import mai.cami.machine.Operands.Aggregate;
import mai.cami.machine.Operands.Loaded;
import org.jspecify.annotations.Nullable;

/** Reads and writes of the designated object, with all their checks. */
final class Accesses {
    private final Operands stack;
    private final Memory memory;
    private final Sequencer sequencer;

    Accesses(Operands stack, Memory memory, Sequencer sequencer) {
        this.stack = stack;
        this.memory = memory;
        this.sequencer = sequencer;
    }

    void read(Pointer place, Frame top, int pc) {
        Type lvalue = place.pointee;
        if (lvalue.kind == Kind.ARRAY || lvalue.kind == Kind.FUNCTION) {
            stack.push(lvalue.kind == Kind.ARRAY ? Pointers.decay(place) : place);
            return;
        }
        Storage object = objectOf(place);
        boolean oneByte = Kind.isCharacter(lvalue.kind);
        if (oneByte ? place.at >= object.size : !place.isAt(lvalue)) {
            throw Stop.undefined(36, "an object of type " + place.target + " in " + object + " is read as " + lvalue)
                    .about(object);
        }
        Pointer part = oneByte ? scalarAt(place, object) : place;
        if ((part == null ? place : part).target.is(Type.VOLATILE) && !lvalue.is(Type.VOLATILE)) {
            throw Stop.undefined(
                            62, "a volatile object in " + object + " is read through an lvalue that is not volatile")
                    .about(object);
        }
        if (part != null && lvalue.kind != Kind.RECORD) {
            requireValue(object, place.at, lvalue.size(), part);
        }
        sequencer.access(object, place.at, lvalue.size(), lvalue.is(Type.VOLATILE), top, pc);
        if (lvalue.kind == Kind.RECORD) {
            var content = new Storage(Storage.Area.STACK, "", lvalue.unqualified(), lvalue.size(), 0);
            content.copy(0, object, place.at, lvalue);
            stack.push(Kind.RECORD, new Aggregate(content, place));
        } else if (Kind.isArithmetic(lvalue.kind)) {
            stack.push(lvalue.kind, Kind.wrap(lvalue.kind, object.load(place.at)));
        } else {
            Pointer value = loadPointer(object, place.at, lvalue.kind == Kind.NULL ? lvalue : lvalue.inner());
            stack.push(Kind.POINTER, object.size == 16 ? value : new Loaded(value, place));
        }
    }

    private static @Nullable Pointer scalarAt(Pointer place, Storage object) {
        return Kind.isArithmetic(place.target.kind) ? place : Subobjects.scalar(place, object);
    }

    private static void requireValue(Storage object, int at, int length, Pointer scalar) {
        if (!object.isInitialised(at, Math.min(length, 8)) || (length > 8 && !object.isInitialised(at + 8, 8))) {
            String part = scalar.target.size() == object.size
                    ? ""
                    : "the " + scalar.target + " at byte " + scalar.start + " of ";
            throw Stop.undefined(11, part + object + " is read before it is initialised")
                    .about(object);
        }
        Pointer stored = scalar.target.kind == Kind.POINTER ? Binding.intact(object, scalar.start) : null;
        if (stored != null && stored.dangles()) {
            throw Stop.undefined(
                            11,
                            "a pointer in " + object + " is read after the lifetime of its target, " + stored.object
                                    + ", ended")
                    .about(stored.object);
        }
    }

    private Pointer loadPointer(Storage object, int at, Type pointee) {
        Pointer stored = Binding.intact(object, at);
        if (stored != null) {
            return stored.as(pointee);
        }
        return object.load(at + 8) == 0
                ? memory.pointerTo(object.load(at), pointee)
                : new Pointer(pointee, null, object.load(at), true);
    }

    /** Pops and stores. An initialising store is no event, and may fill what is read-only. */
    void write(Pointer place, boolean initialising, Frame top, int pc) {
        int slot = stack.use();
        Storage object = objectOf(place);
        int kind = stack.kinds[slot];
        int length = Kind.isCharacter(kind) ? 1 : place.target.size();
        if (!initialising) {
            requireWritable(place, object, length);
        }
        if (!fits(slot, place, object)) {
            throw Stop.fault(stack.show(slot) + " cannot be stored in an object of type " + place.target)
                    .about(object);
        }
        if (!Kind.isArithmetic(kind)) {
            checkOverlap(stack.reference(slot), place);
        }
        if (!initialising) {
            sequencer.access(object, place.at, length, true, top, pc);
        }
        if (kind == Kind.RECORD) {
            object.copy(place.at, ((Aggregate) stack.reference(slot)).content(), 0, place.target);
        } else if (kind == Kind.POINTER) {
            Pointer value = stack.pointer(slot);
            object.store(place.at, 8, value.address);
            object.store(place.at + 8, 8, 0);
            Binding.set(object, place.at, value);
        } else {
            object.store(place.at, length, stack.bits[slot]);
            Binding.forgetDangling(object, place.at);
        }
    }

    private boolean fits(int slot, Pointer place, Storage object) {
        int kind = stack.kinds[slot];
        if (Kind.isCharacter(kind)) {
            return place.at < object.size;
        }
        if (kind == Kind.RECORD) {
            return place.isAt(((Aggregate) stack.reference(slot)).content().type);
        }
        int target = place.target.kind == Kind.NULL ? Kind.POINTER : place.target.kind;
        return place.at == place.start && Kind.signed(kind) == Kind.signed(target);
    }

    /** Only pointers and records are larger than their alignment, so no other two of one type overlap in part. */
    private static void checkOverlap(Object value, Pointer place) {
        Pointer source = value instanceof Aggregate aggregate
                ? aggregate.source()
                : value instanceof Loaded loaded ? loaded.source() : place;
        if (source.object == place.object
                && source.at != place.at
                && Math.abs(source.at - place.at) < place.target.size()) {
            throw Stop.undefined(
                            51,
                            "the " + place.target + " at byte " + place.at + " of " + place.object
                                    + " is assigned from the one at byte " + source.at + ", which overlaps it in part")
                    .about(place.object);
        }
    }

    void zero(Pointer place, boolean initialising, Frame top, int pc) {
        Storage object = objectOf(place);
        int length = Kind.isCharacter(place.pointee.kind) ? 1 : place.target.size();
        if (length == 1 ? place.at >= object.size : place.at != place.start) {
            throw Stop.fault("no whole object is designated").about(object);
        }
        if (!initialising) {
            requireWritable(place, object, length);
            sequencer.access(object, place.at, length, true, top, pc);
        }
        object.zero(place.at, length);
    }

    private static void requireWritable(Pointer place, Storage object, int length) {
        if (object.area == Storage.Area.LITERAL) {
            throw Stop.undefined(32, "the string literal " + object + " is modified")
                    .about(object);
        }
        Pointer part = length == 1 ? scalarAt(place, object) : null;
        if ((part == null ? place : part).target.is(Type.CONST)) {
            throw Stop.undefined(61, "an object declared const is modified, in " + object)
                    .about(object);
        }
    }

    private static Storage objectOf(Pointer place) {
        Storage object = place.object;
        if (object == null) {
            throw Stop.fault("no object is designated");
        }
        if (object.isDead()) {
            throw Stop.undefined(10, object + " is accessed after its lifetime ended")
                    .about(object);
        }
        return object;
    }
}
