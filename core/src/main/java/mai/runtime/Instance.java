package mai.runtime;

import mai.types.SpecialMethod;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * An instance of a Mai class. Each engine lays out the fields in its own way, and overrides {@link #text},
 * {@link #isEqualTo} and {@link #hash} for a class that has the {@link SpecialMethod}.
 */
public abstract class Instance implements Typed {
    @SuppressWarnings("this-escape") // A generated class knows its ClassInfo from the start, and the meter only keeps a
    // reference.
    protected Instance() {
        if (Meter.countsMemory()) {
            Meter.made(this, bytesFor(classInfo()));
        }
    }

    /** For a subclass whose {@link #classInfo} works only once it is constructed. */
    @SuppressWarnings("this-escape") // The meter only keeps a reference.
    protected Instance(ClassInfo info) {
        Meter.made(this, bytesFor(info));
    }

    private static long bytesFor(ClassInfo info) {
        return 16 + 8L * info.fields.size();
    }

    public abstract ClassInfo classInfo();

    /** A field's value, boxed, by its index in {@link ClassInfo#fields}. */
    public abstract @Nullable Object get(int field);

    public abstract void set(int field, @Nullable Object value);

    /** The result of the class's own {@code toString}, if it has one. */
    public @Nullable Str text() {
        return null;
    }

    public boolean isEqualTo(Object other) {
        return equals(other);
    }

    public long hash() {
        return classInfo().special(SpecialMethod.EQUALS) == null ? hashCode() : 0;
    }

    @Override
    public final Type.Named type() {
        return classInfo().type();
    }
}
