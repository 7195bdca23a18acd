package mai.runtime;

import java.util.Arrays;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * A hash table whose entries lie in parallel arrays in the order of insertion, chained through their positions.
 *
 * <p>A link always leads to a lower position, and a look-up checks that, so even a table that a data race has garbled
 * cannot trap it in a cycle. Keys near each other get buckets near each other, which keeps common patterns in the cache;
 * once that makes a long chain, the table goes over to scattering its keys.
 */
public final class MutableMap extends MapValue {
    private static final int REMOVED = -2;
    private static final int LONG_CHAIN = 8;
    private static final int[] ONE_EMPTY_BUCKET = {0};
    private static final int[] NO_LINKS = {};
    private static final long[] NO_BITS = {};
    private static final Object[] NO_REFS = {};

    /** One more than the position at the head of each chain. */
    private int[] buckets = ONE_EMPTY_BUCKET;

    private int[] links = NO_LINKS;
    private long[] keys = NO_BITS;
    private long[] values = NO_BITS;
    private @Nullable Object[] keyRefs = NO_REFS;
    private @Nullable Object[] valueRefs = NO_REFS;

    /** An odd multiplier once keys are scattered, and 0 before. */
    private long scatter;

    private int used;
    private int size;
    /** No entry lies before this position, so that a map used as a queue finds its oldest entry at once. */
    private int first;

    private int changes;

    public MutableMap(Type.Builtin type) {
        super(type);
    }

    @Override
    public int size() {
        return size;
    }

    /** A number that changes whenever an entry is added or removed. */
    public long stamp() {
        return changes;
    }

    private int bucket(long key, int[] table) {
        int hash = scatter == 0
                ? (int) (key + (key >>> 16) + (key >>> 32) * 0x9E3779B1L)
                : (int) Values.mix(key * scatter);
        return hash & (table.length - 1);
    }

    @Override
    public int find(long key) {
        int[] table = buckets;
        for (int at = table[bucket(key, table)] - 1; at >= 0; at = Math.min(links[at], at - 1)) {
            if (keys[at] == key) {
                return at;
            }
        }
        return ABSENT;
    }

    @Override
    public int find(@Nullable Object key) {
        return find(Values.hash(key), key);
    }

    private int find(long hash, @Nullable Object key) {
        int[] table = buckets;
        for (int at = table[bucket(hash, table)] - 1; at >= 0; at = Math.min(links[at], at - 1)) {
            if (keys[at] == hash && Values.sameKey(key, keyRefs[at])) {
                return at;
            }
        }
        return ABSENT;
    }

    /** The position of the key, which is added if it is absent. */
    public int place(long key) {
        int at = find(key);
        return at != ABSENT ? at : append(key, null);
    }

    public int place(@Nullable Object key) {
        long hash = Values.hash(key);
        int at = find(hash, key);
        return at != ABSENT ? at : append(hash, Values.checkKey(key));
    }

    public void setValue(int position, long bits) {
        values[position] = bits;
    }

    public void setValue(int position, @Nullable Object value) {
        valueRefs[position] = value;
    }

    public void putBoxed(@Nullable Object key, @Nullable Object value) {
        int at = hasRefKeys ? place(key) : place(Boxing.bits(key));
        if (hasRefValues) {
            setValue(at, value);
        } else {
            setValue(at, Boxing.bits(value));
        }
    }

    int append(long key, @Nullable Object keyRef) {
        if (used == links.length) {
            rebuild(size < used / 2 ? used : Sizes.checked(Math.max(4, 2L * used)));
        } else if (scatter == 0 && (used & 7) == 7 && chainIsLong(key)) {
            scatter = Values.mix(System.nanoTime()) | 1;
            rebuild(links.length);
        }
        int at = used++;
        keys[at] = key;
        if (hasRefKeys) {
            keyRefs[at] = keyRef;
        }
        link(at);
        size++;
        changes++;
        return at;
    }

    private boolean chainIsLong(long key) {
        int length = 0;
        for (int at = buckets[bucket(key, buckets)] - 1; at >= 0 && length < LONG_CHAIN; at = links[at]) {
            length++;
        }
        return length == LONG_CHAIN;
    }

    private void link(int at) {
        int[] table = buckets;
        int bucket = bucket(keys[at], table);
        links[at] = table[bucket] - 1;
        table[bucket] = at + 1;
    }

    /** Closes the gaps that removed entries left, and links all entries anew. */
    private void rebuild(int capacity) {
        if (size < used) {
            compact();
        }
        keys = Arrays.copyOf(keys, capacity);
        keyRefs = hasRefKeys ? Arrays.copyOf(keyRefs, capacity) : keyRefs;
        values = hasRefValues ? values : Arrays.copyOf(values, capacity);
        valueRefs = hasRefValues ? Arrays.copyOf(valueRefs, capacity) : valueRefs;
        links = new int[capacity];
        Meter.made(links, 32L * capacity);
        buckets = new int[capacity];
        for (int at = 0; at < used; at++) {
            link(at);
        }
    }

    private void compact() {
        int to = 0;
        for (int at = next(ABSENT); at != ABSENT; at = next(at)) {
            keys[to] = keys[at];
            if (hasRefKeys) {
                keyRefs[to] = keyRefs[at];
            }
            if (hasRefValues) {
                valueRefs[to] = valueRefs[at];
            } else {
                values[to] = values[at];
            }
            to++;
        }
        for (int at = to; at < used; at++) {
            release(at);
        }
        used = to;
        size = to;
        first = 0;
    }

    private void release(int at) {
        if (hasRefKeys) {
            keyRefs[at] = null;
        }
        if (hasRefValues) {
            valueRefs[at] = null;
        }
    }

    /** Removes the entry at a position that {@code find} gave. */
    public void remove(int position) {
        if (position == ABSENT) {
            return;
        }
        int bucket = bucket(keys[position], buckets);
        int at = buckets[bucket] - 1;
        if (at == position) {
            buckets[bucket] = links[position] + 1;
        } else {
            while (links[at] != position) {
                at = Math.min(links[at], at - 1);
            }
            links[at] = links[position];
        }
        links[position] = REMOVED;
        release(position);
        size--;
        changes++;
        while (first < used && links[first] == REMOVED) {
            first++;
        }
        if (links.length > 64 && size < links.length / 8) {
            rebuild(links.length / 4);
        }
    }

    @Override
    public int next(int position) {
        for (int at = Math.max(position + 1, first); at < used; at++) {
            if (links[at] != REMOVED) {
                return at;
            }
        }
        return ABSENT;
    }

    @Override
    public long keyBits(int position) {
        return keys[position];
    }

    @Override
    public @Nullable Object keyRef(int position) {
        return keyRefs[position];
    }

    @Override
    public long valueBits(int position) {
        return values[position];
    }

    @Override
    public @Nullable Object valueRef(int position) {
        return valueRefs[position];
    }
}
