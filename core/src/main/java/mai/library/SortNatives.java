package mai.library;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import mai.runtime.ArrayValue;
import mai.runtime.ByteArray;
import mai.runtime.DoubleArray;
import mai.runtime.FloatArray;
import mai.runtime.IntArray;
import mai.runtime.LongArray;
import mai.runtime.Meter;
import mai.runtime.RefArray;
import mai.runtime.ShortArray;
import mai.runtime.Str;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Sorts arrays of numbers, chars and strings, and other arrays by such keys. */
public final class SortNatives {
    private static final int RUN = 16;

    /** So many numbers, or comparisons of strings, take a few milliseconds. A longer sort looks up now and then at its limits. */
    private static final int STRETCH = 1 << 16;

    private SortNatives() {}

    public static void sort(ArrayValue array) {
        charge(array);
        boolean unsigned = array.type().element() instanceof Primitive element && element.isUnsigned();
        if (unsigned) {
            flipSigns(array);
        }
        if (array instanceof RefArray strings) {
            Arrays.sort(strings.data, 0, strings.length, new StringOrder());
        } else {
            sortNumbers(array, 0, array.length, array.length > STRETCH && Meter.isLimited());
        }
        if (unsigned) {
            flipSigns(array);
        }
    }

    /** Java's sort notices sorted quarters, and only merges them. */
    private static void sortNumbers(ArrayValue array, int from, int to, boolean inParts) {
        for (long part = 0; inParts && to - from > STRETCH && part < 4; part++) {
            sortNumbers(
                    array, (int) (from + (to - from) * part / 4), (int) (from + (to - from) * (part + 1) / 4), true);
            Meter.checkpoint();
        }
        switch (array) {
            case ByteArray a -> Arrays.sort(a.data, from, to);
            case ShortArray a -> Arrays.sort(a.data, from, to);
            case IntArray a -> Arrays.sort(a.data, from, to);
            case LongArray a -> Arrays.sort(a.data, from, to);
            case FloatArray a -> Arrays.sort(a.data, from, to);
            case DoubleArray a -> Arrays.sort(a.data, from, to);
            case RefArray _ -> throw new IllegalStateException("references are no numbers");
        }
    }

    private static final class StringOrder implements Comparator<@Nullable Object> {
        private int comparisons;

        @Override
        public int compare(@Nullable Object a, @Nullable Object b) {
            if (++comparisons % STRETCH == 0) {
                Meter.checkpoint();
            }
            return ((Str) Objects.requireNonNull(a)).compareTo((Str) Objects.requireNonNull(b));
        }
    }

    /** With the top bit flipped, unsigned numbers sort as signed ones. */
    private static void flipSigns(ArrayValue array) {
        long top = 1L << (((Primitive) array.type().element()).bits - 1);
        for (int i = 0; i < array.length; i++) {
            array.setBits(i, array.bitsAt(i) ^ top);
        }
    }

    /** The elements in the order of their keys; equal keys keep their order. */
    public static ArrayValue arrayOrdered(Type.Builtin type, ArrayValue array, ArrayValue keys) {
        charge(keys);
        int[] order = keys instanceof RefArray strings ? orderOfStrings(strings) : orderOfNumbers(keys);
        ArrayValue sorted = ArrayValue.of(type, order.length);
        for (int i = 0; i < order.length; i++) {
            if (sorted instanceof RefArray refs) {
                refs.data[i] = array.boxedAt(order[i]);
            } else {
                sorted.setBits(i, array.bitsAt(order[i]));
            }
        }
        return sorted;
    }

    private static int[] orderOfStrings(RefArray keys) {
        record Keyed(Str key, int index) {}
        var keyed = new Keyed[keys.length];
        Arrays.setAll(keyed, i -> new Keyed((Str) Objects.requireNonNull(keys.data[i]), i));
        Arrays.sort(keyed, Comparator.comparing(Keyed::key, new StringOrder()));
        return Arrays.stream(keyed).mapToInt(Keyed::index).toArray();
    }

    /** A merge sort that moves the keys along with the indexes, so that it reads memory in order. */
    private static int[] orderOfNumbers(ArrayValue array) {
        int count = array.length;
        long[] keys = new long[count];
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            long key = rank(array.bitsAt(i), (Primitive) array.type().element());
            int at = i;
            for (; at % RUN > 0 && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
                order[at] = order[at - 1];
            }
            keys[at] = key;
            order[at] = i;
        }
        long[] mergedKeys = new long[count];
        int[] mergedOrder = new int[count];
        for (long width = RUN; width < count; width *= 2) {
            for (long start = 0; start < count; start += 2 * width) {
                merge(keys, order, mergedKeys, mergedOrder, (int) start, (int) Math.min(start + width, count), (int)
                        Math.min(start + 2 * width, count));
            }
            if (count > STRETCH) {
                Meter.checkpoint();
            }
            long[] freeKeys = keys;
            int[] freeOrder = order;
            keys = mergedKeys;
            order = mergedOrder;
            mergedKeys = freeKeys;
            mergedOrder = freeOrder;
        }
        return order;
    }

    private static void merge(long[] keys, int[] order, long[] toKeys, int[] toOrder, int start, int middle, int end) {
        for (int to = start, left = start, right = middle; to < end; to++) {
            int from = right == end || (left < middle && keys[left] <= keys[right]) ? left++ : right++;
            toKeys[to] = keys[from];
            toOrder[to] = order[from];
        }
    }

    /** A signed number that sorts as the value does. */
    private static long rank(long bits, Primitive type) {
        if (type.isFloat()) {
            return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
        }
        return type == Primitive.UINT ? bits ^ Long.MIN_VALUE : type.wrap(bits);
    }

    private static void charge(ArrayValue array) {
        Meter.work((long) array.length * (Integer.SIZE - Integer.numberOfLeadingZeros(array.length)));
    }
}
