package mai.runtime;

import java.util.Arrays;
import mai.types.Type;

/** An array of {@code int}s or {@code uint}s. */
public final class LongArray extends ArrayValue {
    public long[] data;

    public LongArray(Type.Builtin type, long[] data, int length) {
        super(type, length);
        this.data = data;
        Meter.made(data, 16 + 8L * data.length);
    }

    private LongArray(LongArray shared, Type.Builtin type, int length) {
        super(type, length);
        this.data = shared.data;
    }

    public long get(long index) {
        return data[checkIndex(index)];
    }

    public void set(long index, long value) {
        data[checkIndex(index)] = value;
    }

    public void add(long value) {
        int end = length;
        if (end == data.length) {
            resize(Sizes.grown(end, end + 1L));
        }
        data[end] = value;
        length = end + 1;
    }

    @Override
    public Object storage() {
        return data;
    }

    @Override
    public int capacity() {
        return data.length;
    }

    @Override
    void resize(int capacity) {
        data = Arrays.copyOf(data, capacity);
        Meter.made(data, 8L * capacity);
    }

    @Override
    public ArrayValue alias(Type.Builtin as, int newLength) {
        return new LongArray(this, as, newLength);
    }

    @Override
    public long bitsAt(int index) {
        return data[index];
    }

    @Override
    public void setBits(int index, long bits) {
        data[index] = bits;
    }
}
