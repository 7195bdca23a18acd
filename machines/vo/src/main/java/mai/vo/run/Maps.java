package mai.vo.run;

import java.util.Arrays;
import mai.vo.code.Layout;

/**
 * Hash maps that keep the order of insertion. Entries are appended to a table and chained from its buckets; a full
 * table is rebuilt without its deleted entries. Each entry has a serial number, negated when it is deleted, by which an
 * iterator finds its place again after a rebuild.
 *
 * <pre>
 * table  | header | a bucket for each entry of the capacity | entries ... |
 * entry  | serial | hash, next in the chain | key | value |
 * </pre>
 */
final class Maps {
    private static final int KEY_TYPE = 1;
    private static final int COUNT = 2;
    private static final int TABLE = 3;
    private static final int CAPACITY = 4;
    /** The entries of the table that are taken, deleted ones included. */
    private static final int USED = 5;
    /** All entries before this one are deleted. */
    private static final int FIRST = 6;

    private static final int SERIAL = 7;
    private static final int SIZE = 8;

    private static final int LINK = 1;
    static final int KEY = 2;
    private static final int MIN_CAPACITY = 4;

    private final Heap heap;
    private final Keys keys;

    Maps(Heap heap, Keys keys) {
        this.heap = heap;
        this.keys = keys;
    }

    static void trace(Heap heap, int map, Collector collector) {
        var view = new View(heap, map);
        collector.markAddress(view.get(TABLE));
        if (view.key.traced() || view.value.traced()) {
            for (int i = view.get(FIRST); i < view.get(USED); i++) {
                collector.scan(heap.words, view.entry(i) + KEY, view.key.slots());
                collector.scan(heap.words, view.valueOf(view.entry(i)), view.value.slots());
            }
        }
    }

    /** One map with its types at hand. */
    static final class View {
        final Layout key;
        final Layout value;
        private final Heap heap;
        private final int map;
        private final int stride;

        private View(Heap heap, int map) {
            this.heap = heap;
            this.map = map;
            this.key = heap.types.get((int) heap.words[map + KEY_TYPE]);
            this.value = heap.types.get(Heap.type(heap.words[map]));
            this.stride = KEY + key.width() + value.width();
        }

        private int get(int field) {
            return (int) heap.words[map + field];
        }

        private void set(int field, int number) {
            heap.words[map + field] = number;
        }

        private int bucket(int hash) {
            return get(TABLE) + 1 + (hash & (get(CAPACITY) - 1));
        }

        private int entry(int index) {
            return get(TABLE) + 1 + get(CAPACITY) + index * stride;
        }

        int valueOf(int entry) {
            return entry + KEY + key.width();
        }
    }

    private View open(long map) {
        return new View(heap, heap.address(map, Heap.MAP));
    }

    long create(int keyType, int valueType) {
        long map = heap.allocate(Heap.MAP, valueType, SIZE);
        heap.words[(int) map + KEY_TYPE] = keyType;
        return map;
    }

    int length(long map) {
        return map == 0 ? 0 : (int) heap.words[heap.address(map, Heap.MAP) + COUNT];
    }

    /** Copies the value, or zeros, to {@code target}. If that is one slot wider, the slot says whether the key is there. */
    void get(long map, long[] slots, int key, int keyWidth, int target, int targetWidth) {
        if (map == 0) {
            Arrays.fill(slots, target, target + targetWidth, 0);
            return;
        }
        View view = open(map);
        int width = view.value.width();
        if (targetWidth != width + 1) {
            Fault.checkWidth(targetWidth, width, "value");
        }
        int entry = find(view, hash(view, slots, key, keyWidth), slots, key);
        Arrays.fill(slots, target, target + targetWidth, entry == 0 ? 0 : 1);
        if (entry != 0) {
            System.arraycopy(heap.words, view.valueOf(entry), slots, target, width);
        }
    }

    void set(long map, long[] slots, int key, int keyWidth, int value, int valueWidth) {
        if (map == 0) {
            throw new Fault("assignment to entry in nil map");
        }
        View view = open(map);
        Fault.checkWidth(valueWidth, view.value.width(), "value");
        int hash = hash(view, slots, key, keyWidth);
        int entry = find(view, hash, slots, key);
        if (entry == 0) {
            if (view.get(USED) == view.get(CAPACITY)) {
                rebuild(view);
            }
            entry = append(view, ++heap.words[view.map + SERIAL], hash);
            view.set(COUNT, view.get(COUNT) + 1);
            System.arraycopy(slots, key, heap.words, entry + KEY, keyWidth);
        }
        System.arraycopy(slots, value, heap.words, view.valueOf(entry), valueWidth);
    }

    void delete(long map, long[] slots, int key, int keyWidth) {
        if (map == 0) {
            return;
        }
        View view = open(map);
        int hash = hash(view, slots, key, keyWidth);
        int entry = find(view, hash, slots, key);
        if (entry == 0) {
            return;
        }
        long[] words = heap.words;
        int link = view.bucket(hash);
        while ((int) words[link] != entry) {
            link = (int) words[link] + LINK;
        }
        words[link] = (words[link] >>> 32 << 32) | (int) words[entry + LINK];
        words[entry] = -words[entry];
        Arrays.fill(words, entry + LINK, entry + view.stride, 0);
        view.set(COUNT, view.get(COUNT) - 1);
        while (view.get(FIRST) < view.get(USED) && words[view.entry(view.get(FIRST))] < 0) {
            view.set(FIRST, view.get(FIRST) + 1);
        }
        if (view.get(CAPACITY) > 16 * Math.max(MIN_CAPACITY, (long) view.get(COUNT))) {
            rebuild(view);
        }
    }

    private int hash(View view, long[] slots, int key, int keyWidth) {
        Fault.checkWidth(keyWidth, view.key.width(), "key");
        return keys.hash(view.key, slots, key);
    }

    /** The address of the key's entry, or 0. */
    private int find(View view, int hash, long[] slots, int key) {
        long[] words = heap.words;
        int entry = view.get(TABLE) == 0 ? 0 : (int) words[view.bucket(hash)];
        while (entry != 0
                && !((int) (words[entry + LINK] >> 32) == hash
                        && keys.equal(view.key, slots, key, words, entry + KEY))) {
            entry = (int) words[entry + LINK];
        }
        return entry;
    }

    private int append(View view, long serial, int hash) {
        long[] words = heap.words;
        int entry = view.entry(view.get(USED));
        view.set(USED, view.get(USED) + 1);
        words[entry] = serial;
        words[entry + LINK] = (long) hash << 32 | words[view.bucket(hash)];
        words[view.bucket(hash)] = entry;
        return entry;
    }

    private void rebuild(View view) {
        long capacity = Math.max(MIN_CAPACITY, Long.highestOneBit(view.get(COUNT) * 3L));
        int table = (int) heap.allocate(Heap.TABLE, 0, 1 + capacity * (1 + view.stride));
        int start = view.entry(view.get(FIRST));
        int end = view.entry(view.get(USED));
        view.set(TABLE, table);
        view.set(CAPACITY, (int) capacity);
        view.set(USED, 0);
        view.set(FIRST, 0);
        long[] words = heap.words;
        for (int old = start; old < end; old += view.stride) {
            if (words[old] > 0) {
                int entry = append(view, words[old], (int) (words[old + LINK] >> 32));
                System.arraycopy(words, old + KEY, words, entry + KEY, view.stride - KEY);
            }
        }
    }

    Cursor cursor(long map) {
        return new Cursor(open(map));
    }

    /** Visits the entries that were there when it was made and are still there when their turn comes. */
    final class Cursor {
        final View view;
        private final long lastSerial;
        private long seenSerial;
        private int index;

        private Cursor(View view) {
            this.view = view;
            this.lastSerial = heap.words[view.map + SERIAL];
            this.index = view.get(FIRST);
        }

        /** The address of the next entry, or 0. */
        int next() {
            if (index == 0 || index > view.get(USED) || serialAt(index - 1) != seenSerial) {
                index = firstUnseen();
            }
            while (index < view.get(USED) && serialAt(index) <= lastSerial) {
                seenSerial = serialAt(index);
                int entry = view.entry(index++);
                if (heap.words[entry] > 0) {
                    return entry;
                }
            }
            return 0;
        }

        private long serialAt(int position) {
            return Math.abs(heap.words[view.entry(position)]);
        }

        private int firstUnseen() {
            int low = view.get(FIRST);
            int high = view.get(USED);
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (serialAt(middle) <= seenSerial) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }
    }
}
