package mai.runtime;

import java.util.Objects;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map: a {@link KeyTrie} from each key to its position, and a {@link PositionTrie} from each position to its
 * entry. A change copies one path of each, so it takes logarithmic time and shares the rest.
 */
public final class PersistentMap extends MapValue {
    /** For a key that is a reference, {@code keyBits} is its hash. */
    private record Entry(
            long keyBits,
            @Nullable Object keyRef,
            long valueBits,
            @Nullable Object valueRef) {}

    /** Stands in an entry whose value is in {@link #slots}, so that many maps can share both tries. */
    private static final Object IN_SLOT = new Object();

    private static final Object[] NO_SLOTS = {};

    private final @Nullable Object[] slots;
    private final KeyTrie keys;
    private final PositionTrie entries;
    private final int size;
    /** The position of the next new key. */
    private final int end;

    public PersistentMap(Type.Builtin type) {
        this(type, KeyTrie.EMPTY, PositionTrie.EMPTY, 0, 0, NO_SLOTS);
    }

    private PersistentMap(
            Type.Builtin type, KeyTrie keys, PositionTrie entries, int size, int end, @Nullable Object[] slots) {
        super(type);
        this.slots = slots;
        this.keys = keys;
        this.entries = entries;
        this.size = size;
        this.end = end;
    }

    static PersistentMap of(Type.Builtin type, MapValue source) {
        var map = new PersistentMap(type);
        for (int at = source.next(ABSENT); at != ABSENT; at = source.next(at)) {
            Meter.visit(0);
            Object keyRef = map.hasRefKeys ? source.keyRef(at) : null;
            map = map.add(
                    map.hasRefValues
                            ? new Entry(source.keyBits(at), keyRef, 0, source.valueRef(at))
                            : new Entry(source.keyBits(at), keyRef, source.valueBits(at), null));
        }
        return map;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int find(long key) {
        return keys.find(key, null);
    }

    @Override
    public int find(@Nullable Object key) {
        return keys.find(Values.hash(key), key);
    }

    public PersistentMap with(long key, long valueBits, @Nullable Object valueRef) {
        return put(new Entry(key, null, valueBits, valueRef));
    }

    public PersistentMap with(@Nullable Object key, long valueBits, @Nullable Object valueRef) {
        return put(new Entry(Values.hash(key), Values.checkKey(key), valueBits, valueRef));
    }

    /** Adds a new key to a template: a map that is read only through {@link #withSlotValues}. */
    public PersistentMap withSlot(Object key) {
        return with(key, 0, IN_SLOT);
    }

    /** In constant time, the map from this template's keys to the values, which it takes over. */
    public PersistentMap withSlotValues(@Nullable Object[] values) {
        return new PersistentMap(type(), keys, entries, size, end, values);
    }

    private PersistentMap put(Entry entry) {
        int at = keys.find(entry.keyBits, entry.keyRef);
        if (at == ABSENT) {
            // Positions are never used again, so a map that has seen two billion keys is numbered anew.
            return (end == Integer.MAX_VALUE ? of(type(), this) : this).add(entry);
        }
        Entry replaced = hasRefKeys ? new Entry(entry.keyBits, keyRef(at), entry.valueBits, entry.valueRef) : entry;
        return new PersistentMap(type(), keys, entries.with(at, replaced), size, end, slots);
    }

    private PersistentMap add(Entry entry) {
        return new PersistentMap(
                type(),
                keys.with(entry.keyBits, entry.keyRef, end),
                entries.with(end, entry),
                size + 1,
                end + 1,
                slots);
    }

    /** The map without the entry at a position that {@code find} gave. */
    public PersistentMap without(int position) {
        if (position == ABSENT) {
            return this;
        }
        if (size == 1) {
            return new PersistentMap(type());
        }
        return new PersistentMap(
                type(), keys.without(keyBits(position), position), entries.with(position, null), size - 1, end, slots);
    }

    @Override
    public int next(int position) {
        return entries.firstFrom(position + 1);
    }

    private Entry entry(int position) {
        return (Entry) Objects.requireNonNull(entries.get(position));
    }

    @Override
    public long keyBits(int position) {
        return entry(position).keyBits;
    }

    @Override
    public @Nullable Object keyRef(int position) {
        return entry(position).keyRef;
    }

    @Override
    public long valueBits(int position) {
        return entry(position).valueBits;
    }

    @Override
    public @Nullable Object valueRef(int position) {
        Object value = entry(position).valueRef;
        return IN_SLOT.equals(value) ? slots[position] : value;
    }
}
