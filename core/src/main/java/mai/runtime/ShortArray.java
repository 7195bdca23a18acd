package mai.runtime;

import java.util.Arrays;
import mai.types.Primitive;
import mai.types.Type;

/** An array of {@code i16}s or {@code u16}s. */
public final class ShortArray extends ArrayValue {
    public short[] data;

    public ShortArray(Type.Builtin type, short[] data, int length) {
        super(type, length);
        this.data = data;
        Meter.made(data, 16 + 2L * data.length);
    }

    private ShortArray(ShortArray shared, Type.Builtin type, int length) {
        super(type, length);
        this.data = shared.data;
    }

    public short get(long index) {
        return data[checkIndex(index)];
    }

    public void set(long index, short value) {
        data[checkIndex(index)] = value;
    }

    public void add(short value) {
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
        Meter.made(data, 2L * capacity);
    }

    @Override
    public ArrayValue alias(Type.Builtin as, int newLength) {
        return new ShortArray(this, as, newLength);
    }

    @Override
    public long bitsAt(int index) {
        return type().element() == Primitive.U16 ? data[index] & 0xFFFF : data[index];
    }

    @Override
    public void setBits(int index, long bits) {
        data[index] = (short) bits;
    }
}
