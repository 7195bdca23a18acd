package mai.vo.run;

import java.util.List;
import mai.vo.code.SlotType;

/**
 * Arrays, and slices of them. Both start alike, so one piece of code indexes either. A slice never changes, which lets
 * a reference to it behave as Go's three-word value does.
 *
 * <pre>
 * array  | header | first element, length | element width, capacity | elements ... |
 * slice  | header | first element, length | element width, capacity | array        |
 * </pre>
 */
final class Slices {
    static final int ELEMENTS = 3;
    private static final int ARRAY = 3;
    private static final int SLICE_SIZE = 4;
    private static final int DOUBLING_LIMIT = 256;

    private final Heap heap;

    Slices(Heap heap) {
        this.heap = heap;
    }

    static int length(long[] words, int address) {
        return (int) words[address + 1];
    }

    static int first(long[] words, int address) {
        return (int) (words[address + 1] >>> 32);
    }

    static int width(long[] words, int address) {
        return (int) (words[address + 2] >>> 32);
    }

    static int array(long[] words, int address) {
        return (int) words[address + ARRAY];
    }

    /** A nil slice is empty, but a nil array is a fault. */
    int length(long reference, byte kind) {
        return reference == 0 && kind == Heap.SLICE ? 0 : length(heap.words, heap.address(reference, kind));
    }

    int capacity(long reference, byte kind) {
        return reference == 0 && kind == Heap.SLICE ? 0 : (int) heap.words[heap.address(reference, kind) + 2];
    }

    /** The address of an element, which an instruction takes to be {@code width} slots wide. */
    int element(long reference, byte kind, long index, int width) {
        int at = Fault.checkIndex(index, length(reference, kind));
        Fault.checkWidth(width, width(heap.words, (int) reference), "element");
        return first(heap.words, (int) reference) + at * width;
    }

    long newArray(int type, long length) {
        if (length < 0) {
            throw new Fault("negative length " + length);
        }
        if (length > Integer.MAX_VALUE) {
            throw heap.exhausted();
        }
        int width = heap.types.get(type).width();
        long array = heap.allocate(Heap.ARRAY, type, ELEMENTS + length * width);
        describe((int) array, (int) array + ELEMENTS, length, length, width);
        return array;
    }

    long newSlice(int type, long length, long capacity) {
        if (length < 0 || length > capacity) {
            throw new Fault("length " + length + " is out of range for capacity " + capacity);
        }
        long array = newArray(type, capacity);
        heap.pin(array);
        long slice = view(array, Heap.ARRAY, 0, length, capacity);
        heap.unpinAll();
        return slice;
    }

    private void describe(int address, int first, long length, long capacity, int width) {
        heap.words[address + 1] = (long) first << 32 | length;
        heap.words[address + 2] = (long) width << 32 | capacity;
    }

    private long view(long source, byte kind, long low, long high, long max) {
        long slice = heap.allocate(Heap.SLICE, Heap.type(source), SLICE_SIZE);
        long[] words = heap.words;
        int from = (int) source;
        int width = width(words, from);
        describe((int) slice, first(words, from) + (int) low * width, high - low, max - low, width);
        words[(int) slice + ARRAY] = kind == Heap.ARRAY ? from : array(words, from);
        return slice;
    }

    /** Slices an array or a slice by one to three bounds, as in {@code s[low:]} to {@code s[low:high:max]}. */
    long slice(long source, long[] slots, int bounds, int count) {
        byte kind = heap.is(source, Heap.ARRAY) ? Heap.ARRAY : Heap.SLICE;
        int capacity = capacity(source, kind);
        long low = slots[bounds];
        long high = count > 1 ? slots[bounds + 1] : length(source, kind);
        long max = count > 2 ? slots[bounds + 2] : capacity;
        if (low < 0 || low > high || high > max || max > capacity) {
            throw new Fault("slice bounds out of range [" + low + ":" + high + (count > 2 ? ":" + max : "")
                    + "] with capacity " + capacity);
        }
        return source == 0 ? 0 : view(source, kind, low, high, max);
    }

    /** Appends the value at {@code slots[value]}. A nil slice has no type yet, and takes that of the value's slots. */
    long append(long slice, long[] slots, int value, List<SlotType> valueTypes) {
        int width = valueTypes.size();
        int length = length(slice, Heap.SLICE);
        int capacity = capacity(slice, Heap.SLICE);
        long longer;
        if (slice == 0) {
            longer = newSlice(shapeOf(valueTypes), 1, 1);
        } else {
            Fault.checkWidth(width, width(heap.words, (int) slice), "element");
            longer = length < capacity
                    ? view(slice, Heap.SLICE, 0, length + 1L, capacity)
                    : moveToLarger(slice, length, width);
        }
        System.arraycopy(slots, value, heap.words, first(heap.words, (int) longer) + length * width, width);
        return longer;
    }

    private long moveToLarger(long slice, int length, int width) {
        long growth = length < DOUBLING_LIMIT ? Math.max(1, length) : (length + 3L * DOUBLING_LIMIT) / 4;
        long larger = newSlice(Heap.type(slice), length + 1L, length + growth);
        long[] words = heap.words;
        System.arraycopy(words, first(words, (int) slice), words, first(words, (int) larger), length * width);
        return larger;
    }

    private int shapeOf(List<SlotType> slots) {
        int type = heap.types.shape(slots);
        if (type < 0) {
            throw Halt.limit("values of too many different shapes were appended to nil slices");
        }
        return type;
    }
}
