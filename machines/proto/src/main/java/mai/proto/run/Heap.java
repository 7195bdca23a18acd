package mai.proto.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import mai.proto.code.Layout;
import mai.proto.code.Tag;
import mai.proto.code.Type;

/**
 * Allocation, and a mark-and-sweep collector that moves nothing, so an address in a trace keeps its meaning.
 * Allocation never collects: the machine does so between instructions, when every live address is in a root.
 */
final class Heap {
    private static final int MIN_BUDGET = 1 << 16;
    private static final int LARGE = 24;

    private final Memory memory;
    private final int limit;
    /** The index of the heap's first word in the arrays, which it shares with the stack. */
    private final int base;

    private int[] words;
    private byte[] tags;
    private boolean[] marks = {};
    private int[] pending = new int[256];
    private int pendingCount;
    // Long strings search apart, or they would make small cells skip every small gap.
    private int smallCursor;
    private int largeCursor;
    private int budget;
    private int collections;

    Heap(Memory memory, int limitBytes) {
        this.memory = memory;
        limit = limitBytes / Layout.WORD;
        words = memory.words;
        tags = memory.tags;
        base = words.length;
        smallCursor = base;
        largeCursor = base;
        budget = Math.min(MIN_BUDGET, limit / 2);
    }

    int value(int type, int data) {
        int at = reserve(2);
        words[at] = type;
        words[at + 1] = data;
        tags[at] = Tag.VALUE_TYPE;
        tags[at + 1] = Tag.VALUE_DATA;
        return address(at);
    }

    /** Adjacent nodes, linked in order, whose values the caller fills in. */
    int nodes(int... keys) {
        int first = reserve(3 * keys.length);
        for (int i = 0, at = first; i < keys.length; i++, at += 3) {
            words[at] = keys[i];
            words[at + 1] = 0;
            words[at + 2] = i + 1 < keys.length ? address(at + 3) : 0;
            tags[at] = Tag.NODE_KEY;
            tags[at + 1] = Tag.NODE_VALUE;
            tags[at + 2] = Tag.NODE_NEXT;
        }
        return address(first);
    }

    int word(int content) {
        int at = reserve(1);
        words[at] = content;
        tags[at] = Tag.WORD;
        return address(at);
    }

    int string(String text) {
        int[] packed = Layout.pack(text.getBytes(UTF_8));
        int at = reserve(packed.length);
        System.arraycopy(packed, 0, words, at, packed.length);
        Arrays.fill(tags, at, at + packed.length, Tag.TEXT);
        return value(Type.STRING, address(at));
    }

    private int address(int index) {
        return memory.stackLimit + index * Layout.WORD;
    }

    private int reserve(int count) {
        int at = findGap(count < LARGE ? smallCursor : largeCursor, count);
        if (at + count > tags.length) {
            at = makeRoom(at, count);
        }
        if (count < LARGE) {
            smallCursor = at + count;
        } else {
            largeCursor = at + count;
        }
        budget -= count;
        return at;
    }

    /** The first gap that is long enough, or else the one that reaches the end. */
    private int findGap(int from, int count) {
        int start = from;
        for (int at = from; at < start + count && at < tags.length; at++) {
            if (tags[at] != Tag.FREE) {
                start = at + 1;
            }
        }
        return start;
    }

    private int makeRoom(int lastGap, int count) {
        int at = lastGap + count > base + limit ? findGap(base, count) : lastGap;
        if (at + count > base + limit) {
            throw full();
        }
        if (at + count > tags.length) {
            int size = Math.min(base + limit, Math.max(at + count + MIN_BUDGET, tags.length * 2 - base));
            words = Arrays.copyOf(words, size);
            memory.words = words;
            tags = Arrays.copyOf(tags, size);
            memory.tags = tags;
        }
        return at;
    }

    Fault full() {
        return new Fault("the heap is full (its limit is " + limit * Layout.WORD + " bytes)");
    }

    int limitBytes() {
        return limit * Layout.WORD;
    }

    boolean wantsCollection() {
        return budget < 0;
    }

    int collections() {
        return collections;
    }

    /** Frees whatever the roots do not reach. Any word that looks like an address in a cell keeps that cell. Gives false if so little is left that collecting would take all the time. */
    boolean collect(int[] roots) {
        if (marks.length < tags.length) {
            marks = new boolean[tags.length];
        }
        for (int root : roots) {
            mark(root);
        }
        while (pendingCount > 0) {
            mark(pending[--pendingCount]);
        }
        int live = 0;
        for (int at = base; at < tags.length; at++) {
            if (marks[at]) {
                live++;
            } else {
                tags[at] = Tag.FREE;
            }
        }
        Arrays.fill(marks, base, marks.length, false);
        smallCursor = base;
        largeCursor = base;
        collections++;
        budget = Math.min(Math.max(MIN_BUDGET, live + roots.length), (limit - live) / 2);
        return live < limit - limit / 16;
    }

    private void mark(int address) {
        int at = (address - memory.stackLimit) >> 2;
        if (address < Layout.HEAP || at >= tags.length || marks[at]) {
            return;
        }
        switch (tags[at]) {
            case Tag.WORD -> {
                marks[at] = true;
                follow(words[at]);
            }
            case Tag.TEXT -> markText(at);
            case Tag.VALUE_TYPE, Tag.VALUE_DATA -> {
                int start = at - (tags[at] - Tag.VALUE_TYPE);
                Arrays.fill(marks, start, start + 2, true);
                if (words[start] != Type.INTEGER) {
                    follow(words[start + 1]);
                }
            }
            case Tag.NODE_KEY, Tag.NODE_VALUE, Tag.NODE_NEXT -> {
                int start = at - (tags[at] - Tag.NODE_KEY);
                for (int i = start + 2; i >= start; i--) {
                    marks[i] = true;
                    follow(words[i]);
                }
            }
            default -> {}
        }
    }

    /** Only the last word of a string has a zero in its top byte. */
    private void markText(int from) {
        int at = from;
        while (words[at] >>> 24 != 0) {
            marks[at++] = true;
        }
        marks[at] = true;
    }

    private void follow(int address) {
        if (pendingCount == pending.length) {
            pending = Arrays.copyOf(pending, pendingCount * 2);
        }
        pending[pendingCount++] = address;
    }
}
