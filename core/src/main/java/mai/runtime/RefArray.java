package mai.runtime;

import java.util.Arrays;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** An array of references. */
public final class RefArray extends ArrayValue {
    public @Nullable Object[] data;

    public RefArray(Type.Builtin type, @Nullable Object[] data, int length) {
        super(type, length);
        this.data = data;
        Meter.made(data, 16 + 8L * data.length);
    }

    private RefArray(RefArray shared, Type.Builtin type, int length) {
        super(type, length);
        this.data = shared.data;
    }

    public @Nullable Object get(long index) {
        return data[checkIndex(index)];
    }

    public void set(long index, @Nullable Object value) {
        data[checkIndex(index)] = value;
    }

    public void add(@Nullable Object value) {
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
        return new RefArray(this, as, newLength);
    }

    @Override
    public long bitsAt(int index) {
        return Boxing.bits(data[index]);
    }

    @Override
    public void setBits(int index, long bits) {
        data[index] = Boxing.box(bits, (Primitive) type().element().withoutNil());
    }

    @Override
    public @Nullable Object boxedAt(int index) {
        return data[index];
    }

    @Override
    public void setBoxed(int index, @Nullable Object value) {
        data[index] = value;
    }

    @Override
    void release(int from) {
        Arrays.fill(data, from, length, null);
    }
}
