package mai.library;

import java.util.Arrays;
import mai.runtime.ArrayValue;
import mai.runtime.ByteArray;
import mai.runtime.DoubleArray;
import mai.runtime.Fault;
import mai.runtime.FloatArray;
import mai.runtime.IntArray;
import mai.runtime.LongArray;
import mai.runtime.Meter;
import mai.runtime.RefArray;
import mai.runtime.ShortArray;
import mai.runtime.Sizes;
import mai.runtime.Str;
import mai.runtime.TextBuilder;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The natives of arrays. One that only reads may be given a mutable array, so it takes a result's type as a parameter. */
public final class ArrayNatives {
    private ArrayNatives() {}

    public static ArrayValue arrayView(ArrayValue array) {
        return array;
    }

    public static void arrayAppend(ByteArray array, int value) {
        array.add((byte) value);
    }

    public static void arrayAppend(ShortArray array, int value) {
        array.add((short) value);
    }

    public static void arrayAppend(IntArray array, int value) {
        array.add(value);
    }

    public static void arrayAppend(LongArray array, long value) {
        array.add(value);
    }

    public static void arrayAppend(FloatArray array, float value) {
        array.add(value);
    }

    public static void arrayAppend(DoubleArray array, double value) {
        array.add(value);
    }

    public static void arrayAppend(RefArray array, @Nullable Object value) {
        array.add(value);
    }

    public static void arrayAppendAll(ArrayValue array, ArrayValue more) {
        int count = more.length;
        Meter.work(count);
        int start = array.extend(count);
        System.arraycopy(more.storage(), 0, array.storage(), start, count);
    }

    public static void arrayRemove(ArrayValue array, long index) {
        array.remove(array.checkIndex(index));
    }

    public static void arrayDropLast(ArrayValue array) {
        array.truncate(array.checkIndex(array.length - 1));
    }

    public static void clear(ArrayValue array) {
        array.truncate(0);
    }

    public static long arrayStamp(ArrayValue array) {
        return array.stamp();
    }

    public static void arrayCheckStamp(ArrayValue array, long stamp) {
        if (array.stamp() != stamp) {
            throw Fault.STATE.of("the array was changed in size while a `for` walked it");
        }
    }

    private static ArrayValue set(ArrayValue array, int index, long bits) {
        array.setBits(index, bits);
        return array;
    }

    private static ArrayValue set(ArrayValue array, int index, @Nullable Object value) {
        array.setBoxed(index, value);
        return array;
    }

    public static ArrayValue arrayWith(ArrayValue array, long value) {
        return set(array.extended(1), array.length, value);
    }

    public static ArrayValue arrayWith(ArrayValue array, @Nullable Object value) {
        return set(array.extended(1), array.length, value);
    }

    public static ArrayValue arrayAppendOwned(ArrayValue array, long value) {
        int end = array.length;
        return set(array.extendedByOwner(), end, value);
    }

    public static ArrayValue arrayAppendOwned(ArrayValue array, @Nullable Object value) {
        int end = array.length;
        return set(array.extendedByOwner(), end, value);
    }

    public static ArrayValue arrayWithAt(ArrayValue array, long index, long value) {
        return set(array.copy(array.type(), 0, array.length), array.checkIndex(index), value);
    }

    public static ArrayValue arrayWithAt(ArrayValue array, long index, @Nullable Object value) {
        return set(array.copy(array.type(), 0, array.length), array.checkIndex(index), value);
    }

    public static ArrayValue arraySetOwned(ArrayValue array, long index, long value) {
        return set(array.own(), array.checkIndex(index), value);
    }

    public static ArrayValue arraySetOwned(ArrayValue array, long index, @Nullable Object value) {
        return set(array.own(), array.checkIndex(index), value);
    }

    public static ArrayValue arrayShare(ArrayValue array) {
        array.share();
        return array;
    }

    public static ArrayValue arrayWithout(ArrayValue array, long index) {
        int at = array.checkIndex(index);
        ArrayValue shorter = array.copy(array.type(), 0, array.length);
        shorter.remove(at);
        return shorter;
    }

    public static ArrayValue arrayJoin(ArrayValue first, ArrayValue second) {
        int count = second.length;
        ArrayValue joined = first.extended(count);
        System.arraycopy(second.storage(), 0, joined.storage(), first.length, count);
        return joined;
    }

    public static RefArray arrayBoxed(Type.Builtin type, ArrayValue array) {
        Meter.reserve(8L * array.length);
        var boxes = new @Nullable Object[array.length];
        for (int i = 0; i < boxes.length; i++) {
            boxes[i] = array.boxedAt(i);
        }
        return new RefArray(type, boxes, boxes.length);
    }

    /** An empty array with room for what the library is about to append. */
    public static ArrayValue arrayWithRoom(Type.Builtin type, long capacity) {
        return ArrayValue.of(type, 0, Sizes.checked(capacity));
    }

    /** The elements of a mutable array that nobody will use again, without a copy. */
    public static ArrayValue arrayFreeze(Type.Builtin type, ArrayValue array) {
        return array.length < array.capacity() / 2
                ? array.copy(type, 0, array.length)
                : array.alias(type, array.length);
    }

    public static ArrayValue filled(Type.Builtin type, long count, long value) {
        ArrayValue array = zeros(type, count);
        if (value != 0 && array.length > 0) {
            array.setBits(0, value);
            for (int done = 1; done < array.length; done += Math.min(done, array.length - done)) {
                System.arraycopy(array.storage(), 0, array.storage(), done, Math.min(done, array.length - done));
            }
        }
        return array;
    }

    public static ArrayValue filled(Type.Builtin type, long count, @Nullable Object value) {
        var array = (RefArray) zeros(type, count);
        Arrays.fill(array.data, value);
        return array;
    }

    private static ArrayValue zeros(Type.Builtin type, long count) {
        if (count < 0) {
            throw Fault.ARGUMENT.of("an array cannot have " + count + " elements");
        }
        return ArrayValue.of(type, Sizes.checked(count));
    }

    public static ArrayValue slice(Type.Builtin type, ArrayValue array, long from, long to) {
        checkRange(from, to, array.length);
        return array.copy(type, (int) from, (int) to);
    }

    static void checkRange(long from, long to, int length) {
        if (from < 0 || from > to || to > length) {
            throw Fault.INDEX.of("the range " + from + ".." + to + " is out of bounds for length " + length);
        }
    }

    public static ArrayValue toArray(Type.Builtin type, ArrayValue array) {
        return array.type().container().isMutable() ? array.copy(type, 0, array.length) : array;
    }

    public static ArrayValue toMutable(Type.Builtin type, ArrayValue array) {
        return array.copy(type, 0, array.length);
    }

    public static Str join(ArrayValue array, Str separator) {
        Meter.work(array.length);
        var text = new TextBuilder();
        for (int i = 0; i < array.length; i++) {
            if (i > 0) {
                text.add(separator);
            }
            if (array instanceof RefArray refs) {
                text.addValue(refs.data[i]);
            } else {
                text.add(array.bitsAt(i), (Primitive) array.type().element());
            }
        }
        return text.build();
    }
}
