package mai.runtime;

import java.util.concurrent.atomic.AtomicInteger;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * An array, mutable or not, whose elements are the first {@code length} of a Java array of their own width. Both kinds
 * are read by the same code; only the type tells them apart.
 *
 * <p>The subclasses read alike, but Java cannot abstract over a primitive type, and the JIT needs each {@code data} to have its own.
 *
 * <p>Immutable arrays that grew from each other by appending share one Java array. The longest of them may claim the next
 * free place in it, and any other must copy.
 */
public abstract sealed class ArrayValue implements Typed
        permits ByteArray, ShortArray, IntArray, LongArray, FloatArray, DoubleArray, RefArray {
    public int length;

    private final Type.Builtin type;
    /** For an immutable array that shares spare room, how much of the storage is taken. */
    private @Nullable AtomicInteger taken;
    /** Counts removals from a mutable array, so that a walk notices them even if the length is the same again. */
    private int removals;
    /** Whether only one variable or field has ever seen this immutable array, which may then change it in place. */
    private boolean owned;

    ArrayValue(Type.Builtin type, int length) {
        this.type = type;
        this.length = length;
        Meter.made(this, 32);
    }

    /** An array of zeros or nils, for its maker to fill. */
    public static ArrayValue of(Type.Builtin type, int length) {
        return of(type, length, length);
    }

    public static ArrayValue of(Type.Builtin type, int length, int capacity) {
        Meter.reserve((long) capacity * Sizes.bytesOf(type.element()));
        if (!(type.element() instanceof Primitive element) || element.kind() == Kind.REF) {
            return new RefArray(type, new Object[capacity], length);
        }
        if (element.isFloat()) {
            return element.bits == 32
                    ? new FloatArray(type, new float[capacity], length)
                    : new DoubleArray(type, new double[capacity], length);
        }
        return switch (element.bits) {
            case 8 -> new ByteArray(type, new byte[capacity], length);
            case 16 -> new ShortArray(type, new short[capacity], length);
            case 32 -> new IntArray(type, new int[capacity], length);
            default -> new LongArray(type, new long[capacity], length);
        };
    }

    @Override
    public final Type.Builtin type() {
        return type;
    }

    /** The Java array. */
    public abstract Object storage();

    public abstract int capacity();

    /** Moves the elements to storage of another size. */
    abstract void resize(int capacity);

    /** An array over the same storage. */
    public abstract ArrayValue alias(Type.Builtin as, int newLength);

    /** The {@link Boxing bits} of an element that is no reference. */
    public abstract long bitsAt(int index);

    public abstract void setBits(int index, long bits);

    public @Nullable Object boxedAt(int index) {
        return Boxing.box(bitsAt(index), (Primitive) type.element());
    }

    public void setBoxed(int index, @Nullable Object value) {
        setBits(index, Boxing.bits(value));
    }

    /** Lets go of what the places from {@code from} to the length refer to. */
    void release(int from) {}

    public final int checkIndex(long index) {
        // In this order the first test vanishes for a 32-bit counter, and the JIT takes the others for a range check.
        int narrow = (int) index;
        if (narrow != index || narrow < 0 || narrow >= (length & Integer.MAX_VALUE)) {
            throw outOfBounds(index);
        }
        return narrow;
    }

    final Thrown outOfBounds(long index) {
        return Fault.INDEX.of("index " + index + " is out of bounds for length " + length);
    }

    /** A copy of a range, with the given type. */
    public final ArrayValue copy(Type.Builtin as, int from, int to) {
        ArrayValue copy = of(as, to - from);
        System.arraycopy(storage(), from, copy.storage(), 0, to - from);
        return copy;
    }

    /** Makes a mutable array longer, and gives the index of the first new place. */
    public final int extend(int count) {
        int start = length;
        if (count > capacity() - start) {
            resize(Sizes.grown(start, (long) start + count));
        }
        length = start + count;
        return start;
    }

    public final void remove(int index) {
        Meter.work(length - index);
        System.arraycopy(storage(), index + 1, storage(), index, length - index - 1);
        truncate(length - 1);
    }

    public final void truncate(int newLength) {
        release(newLength);
        removals += newLength < length ? 1 : 0;
        length = newLength;
    }

    /** A number that changes whenever an element is added or removed. */
    public final long stamp() {
        return ((long) removals << 32) | length;
    }

    /** An immutable array with these elements and {@code count} more places, for the caller to fill. */
    public final ArrayValue extended(int count) {
        AtomicInteger shared = taken;
        int total = Sizes.fitting((long) length + count);
        if (shared != null && total <= capacity() && shared.compareAndSet(length, total)) {
            ArrayValue longer = alias(type, total);
            longer.taken = shared;
            return longer;
        }
        return copyWithRoom(total, Sizes.grown(length, total));
    }

    private ArrayValue copyWithRoom(int total, int capacity) {
        ArrayValue copy = of(type, total, capacity);
        System.arraycopy(storage(), 0, copy.storage(), 0, length);
        copy.taken = new AtomicInteger(total);
        return copy;
    }

    /** This array if its holder owns it, and else a copy that the holder will own. */
    public final ArrayValue own() {
        if (owned) {
            return this;
        }
        ArrayValue copy = copyWithRoom(length, length);
        copy.owned = true;
        return copy;
    }

    /** As {@link #extended} by one, but in place if the holder owns the array. */
    public final ArrayValue extendedByOwner() {
        if (!owned || taken == null) {
            return extended(1);
        }
        taken.setPlain(extend(1) + 1);
        return this;
    }

    /** Ends the ownership, since someone else is about to see the array. */
    public final void share() {
        if (owned) {
            owned = false;
        }
    }
}
