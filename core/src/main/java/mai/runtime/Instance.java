package mai.runtime;

import mai.types.SpecialMethod;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * An instance of a Mai class. Each engine lays out the fields in its own way, and overrides {@link #text},
 * {@link #isEqualTo} and {@link #hash} for a class that has the {@link SpecialMethod}.
 */
public abstract class Instance implements Typed {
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
