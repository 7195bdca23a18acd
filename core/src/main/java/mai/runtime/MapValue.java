package mai.runtime;

import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * A map, mutable or not. Each entry has a <em>position</em>, and positions rise in the order of insertion. Keys and values
 * that are numbers, chars or bools are held as their {@link Boxing bits}.
 */
public abstract sealed class MapValue implements Typed permits MutableMap, PersistentMap {
    public static final int ABSENT = -1;

    private final Type.Builtin type;
    final boolean hasRefKeys;
    final boolean hasRefValues;

    MapValue(Type.Builtin type) {
        this.type = type;
        Meter.made(this, 96);
        this.hasRefKeys = type.key().kind() == Kind.REF;
        this.hasRefValues = type.element().kind() == Kind.REF;
    }

    /** A map of boxed keys and values, given in turn. */
    public static MapValue of(Type.Builtin type, @Nullable Object... items) {
        boolean mutable = type.container().isMutable();
        var map = new MutableMap(mutable ? type : type.withMutability(true));
        for (int i = 0; i < items.length; i += 2) {
            map.putBoxed(items[i], items[i + 1]);
        }
        return mutable ? map : map.copy(type);
    }

    @Override
    public final Type.Builtin type() {
        return type;
    }

    public abstract int size();

    /** The position of the key, or {@link #ABSENT}. */
    public abstract int find(long key);

    public abstract int find(@Nullable Object key);

    /** The first entry's position after this one, or {@link #ABSENT}, which is also where a walk starts. */
    public abstract int next(int position);

    /** The key's bits, or the hash of a key that is a reference. */
    public abstract long keyBits(int position);

    public abstract @Nullable Object keyRef(int position);

    public abstract long valueBits(int position);

    public abstract @Nullable Object valueRef(int position);

    public final int findBoxed(@Nullable Object key) {
        return hasRefKeys ? find(key) : find(Boxing.bits(key));
    }

    public final @Nullable Object boxedKey(int position) {
        return hasRefKeys ? keyRef(position) : Boxing.box(keyBits(position), (Primitive) type.key());
    }

    public final @Nullable Object boxedValue(int position) {
        return hasRefValues ? valueRef(position) : Boxing.box(valueBits(position), (Primitive) type.element());
    }

    /** The keys or the values, as an array of the given type. */
    public final ArrayValue column(Type.Builtin as, boolean ofKeys) {
        ArrayValue array = ArrayValue.of(as, size());
        int index = 0;
        for (int at = next(ABSENT); at != ABSENT; at = next(at)) {
            if (array instanceof RefArray refs) {
                refs.data[index++] = ofKeys ? keyRef(at) : valueRef(at);
            } else {
                array.setBits(index++, ofKeys ? keyBits(at) : valueBits(at));
            }
        }
        return array;
    }

    /** A map of the given type, mutable or not, with the same entries. */
    public final MapValue copy(Type.Builtin as) {
        Meter.visit(size());
        if (!as.container().isMutable()) {
            return PersistentMap.of(as, this);
        }
        var copy = new MutableMap(as);
        for (int at = next(ABSENT); at != ABSENT; at = next(at)) {
            int position = copy.append(keyBits(at), hasRefKeys ? keyRef(at) : null);
            if (hasRefValues) {
                copy.setValue(position, valueRef(at));
            } else {
                copy.setValue(position, valueBits(at));
            }
        }
        return copy;
    }
}
