package mai.cami.machine;

import java.util.Arrays;
import java.util.Objects;
import mai.cami.code.Bytes;
import mai.cami.code.Kind;
import mai.cami.code.Type;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/**
 * A complete object: its bytes, and which of them are initialised. Sub-objects are not stored; {@link Subobjects} works
 * them out from the type. An object of up to eight bytes needs no array at all, and a larger one none until it
 * is first written, so the limit on live bytes is reached without taking them.
 */
final class Storage {
    enum Area {
        STATIC,
        LITERAL,
        STACK,
        HEAP,
        IO
    }

    static final int NOT_SIMPLE = -1;

    final Area area;
    final String name;

    /** On the heap, the type of one element. */
    final Type type;

    final int size;
    final long address;

    /** The kind of a lone number that is neither const nor volatile, which {@link FastLoop} may handle itself. */
    final int simpleKind;

    /** Points to the whole object, or on the heap to its first element. */
    final Pointer whole;

    /** What an array decays to, once that has been asked. */
    @Nullable
    Pointer firstElement;

    @Nullable
    Span declaration;

    int madeAt = -1;
    int endedAt = -1;

    /** The bytes of a small object; those of a simple one are extended as on the operand stack. */
    long word;

    /** A bit for each byte of an object of up to 64 bytes. */
    long initialised;

    private long @Nullable [] words;
    private long @Nullable [] initialisedWords;

    /** The {@link Sequencer}'s stamps for a lone scalar that has no {@link #history}. */
    long lastWrite;

    long lastRead;

    @Nullable
    History history;

    /** The pointers stored in this object, by offset / 8. */
    @Nullable
    Binding @Nullable [] bindings;

    /** The first of the stored pointers that point into this object. */
    @Nullable
    Binding referrers;

    Storage(Area area, String name, Type type, int size, long address) {
        this.area = area;
        this.name = name;
        this.type = type;
        this.size = size;
        this.address = address;
        simpleKind = Kind.isArithmetic(type.kind) && type.qualifiers == 0 && (area == Area.STACK || area == Area.STATIC)
                ? type.kind
                : NOT_SIMPLE;

        whole = new Pointer(type, this, type, 0, 0, 0, size);
    }

    /** Whether this is a simple object with all its bytes set. */
    boolean isReady() {
        return simpleKind != NOT_SIMPLE && initialised == (1L << size) - 1;
    }

    boolean isDead() {
        return endedAt >= 0;
    }

    /** Dangling pointers may keep this Java object for long, so it lets go of its content. */
    void end(int pc) {
        endedAt = pc;
        initialised = 0;
        words = null;
        initialisedWords = null;
        history = null;
        bindings = null;
    }

    boolean holds(long place) {
        return Long.compareUnsigned(place - address, size) < 0;
    }

    /** The bytes from {@code at} to the end of their word; a scalar is aligned, so it never crosses one. */
    long load(int at) {
        return (words == null ? word : words[at >> 3]) >>> (at << 3);
    }

    void store(int at, int length, long bits) {
        long mask = -1L >>> (64 - 8 * length) << (at << 3);
        long placed = (bits << (at << 3)) & mask;
        if (size <= 8) {
            word = Kind.wrap(simpleKind, (word & ~mask) | placed);
        } else {
            long[] all = words != null ? words : allocate();
            all[at >> 3] = (all[at >> 3] & ~mask) | placed;
        }
        setInitialised(at, length, -1);
    }

    private long[] allocate() {
        initialisedWords = size > 64 ? new long[(size + 63) >> 6] : null;
        words = new long[(size + 7) >> 3];
        return words;
    }

    /** Whether all bytes of a stretch that lies within one word are initialised. */
    boolean isInitialised(int at, int length) {
        return (~initialisation(at) & ((1L << length) - 1)) == 0;
    }

    private long initialisation(int at) {
        return (initialisedWords == null ? initialised : initialisedWords[at >> 6]) >>> at;
    }

    private void setInitialised(int at, int length, long bits) {
        long mask = ((1L << length) - 1) << at;
        if (initialisedWords == null) {
            initialised = (initialised & ~mask) | ((bits << at) & mask);
        } else {
            initialisedWords[at >> 6] = (initialisedWords[at >> 6] & ~mask) | ((bits << at) & mask);
        }
    }

    void fill(Bytes value) {
        for (int at = 0; at < size; at++) {
            store(at, 1, value.content().get(at));
        }
    }

    void zero(int from, int length) {
        if (length == size && size > 64) {
            if (words == null) {
                allocate();
            } else {
                Arrays.fill(words, 0);
            }
            Arrays.fill(Objects.requireNonNull(initialisedWords), -1);
        } else {
            for (int at = from; at < from + length; ) {
                int piece = Math.min(8 - (at & 7), from + length - at);
                store(at, piece, 0);
                at += piece;
            }
        }
        Binding.clear(this, from, length);
    }

    /** Copies a value of a type from another object, with its initialisation state and its pointers. */
    void copy(int to, Storage source, int from, Type copied) {
        int piece = copied.alignment();
        for (int i = 0; i < copied.size(); i += piece) {
            store(to + i, piece, source.load(from + i));
            setInitialised(to + i, piece, source.initialisation(from + i));
        }
        Binding.clear(this, to, copied.size());
        for (int i = 0; source.bindings != null && piece == 8 && i < copied.size(); i += 8) {
            Pointer pointer = Binding.get(source, from + i);
            if (pointer != null) {
                Binding.set(this, to + i, pointer);
            }
        }
    }

    @Override
    public String toString() {
        return area == Area.HEAP ? "the heap array " + type + "[" + size / type.size() + "]" : "`" + name + "`";
    }
}
