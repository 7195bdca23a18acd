package mai.concurrent;

import org.jspecify.annotations.Nullable;

/**
 * The buffer of a channel, whose lock guards it. It starts empty and doubles as it fills, so its size is 0 or a power of two.
 */
abstract sealed class Ring {
    static final int LIMIT = 1 << 30;
    private static final int FIRST_SIZE = 8;

    int count;
    private int head;
    private int size;

    static Ring of(Width width) {
        return switch (width) {
            case I8 -> new Ring8(-1);
            case U8 -> new Ring8(0xff);
            case I16 -> new Ring16(-1);
            case U16 -> new Ring16(0xffff);
            case BITS32 -> new Ring32();
            case BITS64 -> new Ring64();
            case REFERENCE -> new ReferenceRing();
        };
    }

    final void add(long bits, @Nullable Object reference) {
        if (count == size) {
            int larger = Math.max(FIRST_SIZE, 2 * size);
            resize(larger);
            head = 0;
            size = larger;
        }
        store((head + count) & (size - 1), bits, reference);
        count++;
    }

    final void removeInto(Fiber receiver) {
        load(head, receiver);
        head = (head + 1) & (size - 1);
        count--;
    }

    /** Copies a full buffer to the start of a larger one, oldest first. */
    final <A> A unwrap(A from, A to) {
        System.arraycopy(from, head, to, 0, size - head);
        System.arraycopy(from, 0, to, size - head, head);
        return to;
    }

    abstract void resize(int larger);

    abstract void store(int index, long bits, @Nullable Object reference);

    abstract void load(int index, Fiber receiver);

    private static final class Ring8 extends Ring {
        private static final byte[] NONE = {};

        private final int mask;
        private byte[] items = NONE;

        Ring8(int mask) {
            this.mask = mask;
        }

        @Override
        void resize(int larger) {
            items = unwrap(items, new byte[larger]);
        }

        @Override
        void store(int index, long bits, @Nullable Object reference) {
            items[index] = (byte) bits;
        }

        @Override
        void load(int index, Fiber receiver) {
            receiver.bits = items[index] & mask;
        }
    }

    private static final class Ring16 extends Ring {
        private static final short[] NONE = {};

        private final int mask;
        private short[] items = NONE;

        Ring16(int mask) {
            this.mask = mask;
        }

        @Override
        void resize(int larger) {
            items = unwrap(items, new short[larger]);
        }

        @Override
        void store(int index, long bits, @Nullable Object reference) {
            items[index] = (short) bits;
        }

        @Override
        void load(int index, Fiber receiver) {
            receiver.bits = items[index] & mask;
        }
    }

    private static final class Ring32 extends Ring {
        private static final int[] NONE = {};

        private int[] items = NONE;

        @Override
        void resize(int larger) {
            items = unwrap(items, new int[larger]);
        }

        @Override
        void store(int index, long bits, @Nullable Object reference) {
            items[index] = (int) bits;
        }

        @Override
        void load(int index, Fiber receiver) {
            receiver.bits = items[index];
        }
    }

    private static final class Ring64 extends Ring {
        private static final long[] NONE = {};

        private long[] items = NONE;

        @Override
        void resize(int larger) {
            items = unwrap(items, new long[larger]);
        }

        @Override
        void store(int index, long bits, @Nullable Object reference) {
            items[index] = bits;
        }

        @Override
        void load(int index, Fiber receiver) {
            receiver.bits = items[index];
        }
    }

    private static final class ReferenceRing extends Ring {
        private static final Object[] NONE = {};

        private @Nullable Object[] items = NONE;

        @Override
        void resize(int larger) {
            items = unwrap(items, new Object[larger]);
        }

        @Override
        void store(int index, long bits, @Nullable Object reference) {
            items[index] = reference;
        }

        @Override
        void load(int index, Fiber receiver) {
            receiver.reference = items[index];
            items[index] = null;
        }
    }
}
