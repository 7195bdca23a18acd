package mai.vo.run;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import mai.vo.code.Layout;
import mai.vo.code.SlotType;

/** The marking of one collection. It looks only where types say that references are, and keeps its own work list. */
final class Collector {
    private final Heap heap;
    private final BitSet live;
    private int[] pending = new int[64];
    private int pendingCount;
    private long work;

    Collector(Heap heap) {
        this.heap = heap;
        this.live = new BitSet(heap.words.length);
    }

    /** Marks what {@code reference} refers to. Nil is skipped, and so is a number that lies in a reference's slot. */
    void mark(long reference) {
        if (heap.kindOf(reference) != 0) {
            markAddress((int) reference);
        }
    }

    void markInterface(long header, long data) {
        if (Interfaces.kind(header).isReference()) {
            mark(data);
        }
    }

    /** Scans the slots from {@code start} on, whose types are {@code types}. */
    void scan(long[] slots, int start, List<SlotType> types) {
        work += types.size();
        for (int i = 0; i < types.size(); i++) {
            SlotType type = types.get(i);
            if (type == SlotType.REF) {
                mark(slots[start + i]);
            } else if (type == SlotType.INTERFACE_DATA && i > 0) {
                markInterface(slots[start + i - 1], slots[start + i]);
            }
        }
    }

    /** Scans values of one type that fill the slots from {@code start} to {@code end}. */
    void scanValues(long[] slots, int start, int end, Layout layout) {
        if (layout.traced()) {
            for (int at = start; at < end; at += layout.width()) {
                scan(slots, at, layout.slots());
            }
        }
    }

    /** Marks an object by an address that the machine itself stored. */
    void markAddress(int address) {
        if (address == 0 || live.get(address)) {
            return;
        }
        int size = heap.size(address);
        live.set(address, address + size);
        work += size;
        if (pendingCount == pending.length) {
            pending = Arrays.copyOf(pending, pendingCount * 2);
        }
        pending[pendingCount++] = address;
    }

    /** Marks all that the roots lead to, and gives the words that are in use. */
    BitSet finish() {
        while (pendingCount > 0) {
            trace(pending[--pendingCount]);
        }
        return live;
    }

    /** About how many words this collection had to look at. */
    long work() {
        return work;
    }

    private void trace(int address) {
        long[] words = heap.words;
        int end = address + heap.size(address);
        switch (heap.kinds[address]) {
            case Heap.CELL -> scanValues(words, address + 1, end, layoutAt(address));
            case Heap.ARRAY -> scanValues(words, address + Slices.ELEMENTS, end, layoutAt(address));
            case Heap.CHAN -> scanValues(words, address + Channels.BUFFER, end, layoutAt(address));
            case Heap.SLICE -> markAddress(Slices.array(words, address));
            case Heap.STRING -> markAddress(Strings.owner(words, address));
            case Heap.MAP -> Maps.trace(heap, address, this);
            case Heap.CLOSURE -> {
                for (int at = address + 1; at < end; at++) {
                    mark(words[at]);
                }
            }
            default -> {} // A table is traced with its map, which knows the types.
        }
    }

    private Layout layoutAt(int address) {
        return heap.types.get(Heap.type(heap.words[address]));
    }
}
