package mai.runtime;

import java.util.Arrays;
import mai.types.Type;

/** An array of {@code f64}s. */
public final class DoubleArray extends ArrayValue {
    public double[] data;

    public DoubleArray(Type.Builtin type, double[] data, int length) {
        super(type, length);
        this.data = data;
        Meter.made(data, 16 + 8L * data.length);
    }

    private DoubleArray(DoubleArray shared, Type.Builtin type, int length) {
        super(type, length);
        this.data = shared.data;
    }

    public double get(long index) {
        return data[checkIndex(index)];
    }

    public void set(long index, double value) {
        data[checkIndex(index)] = value;
    }

    public void add(double value) {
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
        return new DoubleArray(this, as, newLength);
    }

    @Override
    public long bitsAt(int index) {
        return Double.doubleToLongBits(data[index]);
    }

    @Override
    public void setBits(int index, long bits) {
        data[index] = Double.longBitsToDouble(bits);
    }
}
