package mai.runtime;

import java.util.Arrays;
import mai.types.Type;

/** An array of {@code f32}s. */
public final class FloatArray extends ArrayValue {
    public float[] data;

    public FloatArray(Type.Builtin type, float[] data, int length) {
        super(type, length);
        this.data = data;
        Meter.made(data, 16 + 4L * data.length);
    }

    private FloatArray(FloatArray shared, Type.Builtin type, int length) {
        super(type, length);
        this.data = shared.data;
    }

    public float get(long index) {
        return data[checkIndex(index)];
    }

    public void set(long index, float value) {
        data[checkIndex(index)] = value;
    }

    public void add(float value) {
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
        Meter.made(data, 4L * capacity);
    }

    @Override
    public ArrayValue alias(Type.Builtin as, int newLength) {
        return new FloatArray(this, as, newLength);
    }

    @Override
    public long bitsAt(int index) {
        return Float.floatToIntBits(data[index]);
    }

    @Override
    public void setBits(int index, long bits) {
        data[index] = Float.intBitsToFloat((int) bits);
    }
}
