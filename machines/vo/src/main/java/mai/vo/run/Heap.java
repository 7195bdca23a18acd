package mai.vo.run;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import mai.vo.code.Types;
import mai.vo.code.ValueKind;

/**
 * The machine's own memory: one array of words, in which objects never move.
 *
 * <pre>
 * header     | epoch:16 | type:16 | size in words:32 |
 * reference  | epoch:16 | type:16 | address:32       |
 * </pre>
 *
 * A program can put any bits in a slot, so every use of a reference is checked. {@link #kinds} lies outside the
 * program's reach and says where objects start; the epoch, which counts collections, tells an object from an earlier
 * one at its address. Allocation bumps a pointer through a hole. A collection marks every word of each live object, so
 * the holes are the gaps in the marks and dead objects are never visited.
 */
final class Heap {
    static final byte STRING = 4;
    static final byte CELL = 5;
    static final byte ARRAY = 6;
    static final byte SLICE = 7;
    static final byte MAP = 8;
    static final byte CHAN = 9;
    static final byte CLOSURE = 10;
    /** The storage of a map, which no program can refer to. */
    static final byte TABLE = 16;

    /** Keeps the epoch of a reference unlike the top bits of small numbers of either sign. */
    private static final int FIRST_EPOCH = 0x8000;

    private static final int EPOCHS = 0x4000;
    private static final int FIRST_WORDS = 1 << 12;
    private static final int CHUNK_WORDS = 1 << 12;
    private static final int MIN_THRESHOLD = 1 << 18;

    long[] words;
    /** At the address of each object its kind, numbered as {@link ValueKind}; elsewhere zero. */
    byte[] kinds;

    final Types types;
    private final Consumer<Collector> roots;
    private final FreeSpace free = new FreeSpace();
    private final int maxWords;
    private final boolean stress;
    private long[] pinned = new long[4];
    private int pinnedCount;
    private int top;
    private int limit;
    private long epoch = (long) FIRST_EPOCH << 48;
    private long collections;
    private long allocated;
    private long threshold = MIN_THRESHOLD;

    Heap(Types types, Settings settings, Consumer<Collector> roots) {
        this.types = types;
        this.roots = roots;
        this.maxWords = (int) (settings.maxHeap / Long.BYTES);
        this.stress = settings.gcStress;
        this.words = new long[Math.min(FIRST_WORDS, maxWords)];
        this.kinds = new byte[words.length];
        free.add(1, words.length - 1); // Address 0 is nil.
    }

    static int type(long reference) {
        return (char) (reference >>> 32);
    }

    /** Whether {@code reference} is to a live object of this kind. */
    boolean is(long reference, byte kind) {
        int address = (int) reference;
        byte[] starts = kinds;
        return address >= 0
                && address < starts.length
                && starts[address] == kind
                && (words[address] ^ reference) >>> 32 == 0;
    }

    /** The kind of the object that {@code bits} refer to, or 0 if they refer to none. */
    byte kindOf(long bits) {
        int address = (int) bits;
        boolean valid = address > 0 && address < kinds.length && (words[address] ^ bits) >>> 32 == 0;
        return valid ? kinds[address] : 0;
    }

    int address(long reference, byte kind) {
        if (is(reference, kind)) {
            return (int) reference;
        }
        if (reference == 0) {
            throw new Fault("nil dereference: expected " + describe(kind));
        }
        ValueKind found = ValueKind.of(kindOf(reference));
        throw new Fault("invalid reference: expected " + describe(kind) + ", but found "
                + (found == null || found == ValueKind.NIL ? "a forged or stale value" : describe(found.code())));
    }

    private static String describe(int kind) {
        return (kind == ARRAY ? "an " : "a ") + (kind == CELL ? "pointer" : ValueKind.of(kind));
    }

    /** The size of an object in words, its header included. */
    int size(int address) {
        return (int) words[address];
    }

    /** Whether {@link #bump} can give this many words. */
    boolean hasRoom(int size) {
        return size <= limit - top;
    }

    long bump(byte kind, int type, int size) {
        top += size;
        return place(top - size, kind, type, size);
    }

    private long place(int address, byte kind, int type, int size) {
        long stamp = epoch | (long) type << 32;
        words[address] = stamp | size;
        kinds[address] = kind;
        return stamp | address;
    }

    /** Gives a reference to a zeroed object. It may collect, and may replace {@link #words}. */
    long allocate(byte kind, int type, long size) {
        if (size > maxWords) {
            throw exhausted();
        }
        int needed = (int) size;
        if (hasRoom(needed)) {
            return bump(kind, type, needed);
        }
        boolean alone = stress || needed > FreeSpace.SMALL;
        long hole = findHole(needed, alone ? needed : CHUNK_WORDS);
        int start = FreeSpace.address(hole);
        int end = start + FreeSpace.size(hole);
        Arrays.fill(words, start, end, 0);
        allocated += end - start;
        if (!alone) {
            top = start + needed;
            limit = end;
        }
        return place(start, kind, type, needed);
    }

    private long findHole(int least, int most) {
        if (stress || allocated + least > threshold) {
            collect();
        }
        long hole = free.take(least, most);
        if (hole == FreeSpace.NONE && words.length < maxWords) {
            grow(least);
            hole = free.take(least, most);
        }
        if (hole == FreeSpace.NONE) {
            collect();
            hole = free.take(least, most);
        }
        if (hole == FreeSpace.NONE) {
            throw exhausted();
        }
        return hole;
    }

    private void grow(int needed) {
        int old = words.length;
        int length = (int) Math.min(maxWords, (long) old + Math.max(old, needed));
        words = Arrays.copyOf(words, length);
        kinds = Arrays.copyOf(kinds, length);
        free.add(old, length - old);
    }

    Halt exhausted() {
        return Halt.limit("out of memory: the heap is limited to " + (long) maxWords * Long.BYTES + " bytes");
    }

    /** Keeps a new object alive until {@link #unpinAll}, while no slot refers to it. */
    void pin(long reference) {
        if (pinnedCount == pinned.length) {
            pinned = Arrays.copyOf(pinned, pinnedCount * 2);
        }
        pinned[pinnedCount++] = reference;
    }

    void unpinAll() {
        pinnedCount = 0;
    }

    private void collect() {
        var collector = new Collector(this);
        for (int i = 0; i < pinnedCount; i++) {
            collector.mark(pinned[i]);
        }
        roots.accept(collector);
        sweep(collector.finish());
        top = 0;
        limit = 0;
        allocated = 0;
        epoch = (FIRST_EPOCH + ++collections % EPOCHS) << 48;
        // Each term is a cost of the next collection, which the allocation before it must pay for.
        threshold = Math.max(MIN_THRESHOLD, Math.max(collector.work(), words.length / 4));
    }

    private void sweep(BitSet live) {
        free.clear();
        for (int start = live.nextClearBit(1); start < words.length; ) {
            int next = live.nextSetBit(start);
            int end = next < 0 ? words.length : next;
            Arrays.fill(kinds, start, end, (byte) 0);
            free.add(start, end - start);
            start = live.nextClearBit(end);
        }
    }
}
