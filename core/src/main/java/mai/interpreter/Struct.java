package mai.interpreter;

import java.util.Objects;
import mai.bytecode.ClassDef;
import mai.runtime.Boxing;
import mai.runtime.ClassInfo;
import mai.runtime.Coroutine;
import mai.runtime.Instance;
import mai.runtime.Meter;
import mai.runtime.Str;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** An instance of a Mai class, as the interpreter lays it out. */
final class Struct extends Instance {
    private static final long[] NO_NUMBERS = {};
    private static final @Nullable Object[] NO_REFS = {};

    final Shape shape;
    final long[] numbers;
    final @Nullable Object[] refs;

    Struct(Shape shape) {

        this.shape = shape;
        this.numbers = shape.numberCount == 0 ? NO_NUMBERS : new long[shape.numberCount];
        this.refs = shape.refCount == 0 ? NO_REFS : new Object[shape.refCount];
        Meter.made(this, shape.info.bytes());
    }

    @Override
    public ClassInfo classInfo() {
        return shape.info;
    }

    Type typeOf(int field) {
        return shape.info.fields.get(field).type();
    }

    @Override
    public @Nullable Object get(int field) {
        return Cells.get(numbers, refs, shape.offset(field), typeOf(field));
    }

    @Override
    public void set(int field, @Nullable Object value) {
        Cells.set(numbers, refs, shape.offset(field), typeOf(field), value);
    }

    private @Nullable Object call(ClassDef.Method method, @Nullable Object... arguments) {
        return shape.image.function(method.function()).apply(Coroutine.current(), arguments);
    }

    @Override
    public @Nullable Str text() {
        return shape.text == null ? null : (Str) call(shape.text, this);
    }

    @Override
    public boolean isEqualTo(Object other) {
        return shape.equality == null ? equals(other) : Objects.equals(call(shape.equality, this, other), true);
    }

    @Override
    public long hash() {
        return shape.hash != null ? Boxing.bits(call(shape.hash, this)) : shape.equality == null ? hashCode() : 0;
    }
}
