package mai.runtime;

import java.util.Arrays;
import mai.types.Primitive;
import mai.types.Type;

/** An array of bools, {@code i8}s or {@code u8}s. */
public final class ByteArray extends ArrayValue {
    public byte[] data;

    public ByteArray(Type.Builtin type, byte[] data, int length) {
        super(type, length);
        this.data = data;
        Meter.made(data, 16 + (long) data.length);
    }

    private ByteArray(ByteArray shared, Type.Builtin type, int length) {
        super(type, length);
        this.data = shared.data;
    }

    public byte get(long index) {
        return data[checkIndex(index)];
    }

    public void set(long index, byte value) {
        data[checkIndex(index)] = value;
    }

    public void add(byte value) {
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
        Meter.made(data, capacity);
    }

    @Override
    public ArrayValue alias(Type.Builtin as, int newLength) {
        return new ByteArray(this, as, newLength);
    }

    @Override
    public long bitsAt(int index) {
        return type().element() == Primitive.U8 ? data[index] & 0xFF : data[index];
    }

    @Override
    public void setBits(int index, long bits) {
        data[index] = (byte) bits;
    }
}
