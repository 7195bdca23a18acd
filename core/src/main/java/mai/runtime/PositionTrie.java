package mai.runtime;

import org.jspecify.annotations.Nullable;

/** An immutable sparse array: a tree sixteen wide, from which a branch vanishes with its last item. */
final class PositionTrie {
    static final PositionTrie EMPTY = new PositionTrie(null, 0);

    private static final int STEP = 4;
    private static final int MASK = (1 << STEP) - 1;

    private final @Nullable Object root;
    /** How far a position is shifted to pick a child of the root. */
    private final int shift;

    private PositionTrie(@Nullable Object root, int shift) {
        this.root = root;
        this.shift = shift;
    }

    @Nullable
    Object get(int position) {
        Object node = root;
        for (int level = shift; level >= 0 && node != null; level -= STEP) {
            node = ((Object[]) node)[(position >>> level) & MASK];
        }
        return node;
    }

    /** Sets an item, or with null removes it. */
    PositionTrie with(int position, @Nullable Object item) {
        if (position >>> shift <= MASK) {
            return new PositionTrie(with(root, shift, position, item), shift);
        }
        var taller = new @Nullable Object[MASK + 1];
        taller[0] = root;
        return new PositionTrie(taller, shift + STEP).with(position, item);
    }

    private static @Nullable Object with(@Nullable Object node, int level, int position, @Nullable Object item) {
        if (level < 0) {
            return item;
        }
        var children = new @Nullable Object[MASK + 1];
        if (node != null) {
            System.arraycopy(node, 0, children, 0, MASK + 1);
        }
        int index = (position >>> level) & MASK;
        children[index] = with(children[index], level - STEP, position, item);
        boolean empty = item == null;
        for (int i = 0; empty && i <= MASK; i++) {
            empty = children[i] == null;
        }
        return empty ? null : children;
    }

    /** The least position from this one on that has an item, or {@link MapValue#ABSENT}. */
    int firstFrom(int position) {
        return position >>> shift > MASK ? MapValue.ABSENT : firstFrom(root, shift, position);
    }

    private static int firstFrom(@Nullable Object node, int level, int position) {
        if (node == null || level < 0) {
            return node == null ? MapValue.ABSENT : position;
        }
        int from = position;
        for (int index = (position >>> level) & MASK; index <= MASK; index++) {
            int found = firstFrom(((Object[]) node)[index], level - STEP, from);
            if (found != MapValue.ABSENT) {
                return found;
            }
            from = ((from >>> level) + 1) << level;
        }
        return MapValue.ABSENT;
    }
}
