package mai.runtime;

import org.jspecify.annotations.Nullable;

/** An immutable hash array mapped trie from keys to positions. Each level takes five bits of the mixed key bits. */
final class KeyTrie {
    static final KeyTrie EMPTY = new KeyTrie(0, new Object[0]);

    private static final int STEP = 5;

    /** Leaves are chained only if their bits, which are then hashes, are the same. */
    private record Leaf(
            long bits,
            @Nullable Object key,
            int position,
            @Nullable Leaf next) {}

    private final int present;
    /** A {@link Leaf} or a {@link KeyTrie} for each bit of {@code present}. */
    private final Object[] children;

    private KeyTrie(int present, Object[] children) {
        this.present = present;
        this.children = children;
        Meter.made(this, 48 + 32L * children.length);
    }

    private static int bit(long bits, int shift) {
        return 1 << ((Values.mix(bits) >>> shift) & 31);
    }

    private int index(int bit) {
        return Integer.bitCount(present & (bit - 1));
    }

    int find(long bits, @Nullable Object key) {
        Object node = this;
        for (int shift = 0; node instanceof KeyTrie trie; shift += STEP) {
            int bit = bit(bits, shift);
            node = (trie.present & bit) == 0 ? null : trie.children[trie.index(bit)];
        }
        for (Leaf leaf = (Leaf) node; leaf != null && leaf.bits == bits; leaf = leaf.next) {
            if (Values.sameKey(key, leaf.key)) {
                return leaf.position;
            }
        }
        return MapValue.ABSENT;
    }

    /** Adds a key that is absent. */
    KeyTrie with(long bits, @Nullable Object key, int position) {
        return with(new Leaf(bits, key, position, null), 0);
    }

    private KeyTrie with(Leaf added, int shift) {
        int bit = bit(added.bits, shift);
        int index = index(bit);
        if ((present & bit) == 0) {
            var more = new Object[children.length + 1];
            System.arraycopy(children, 0, more, 0, index);
            more[index] = added;
            System.arraycopy(children, index, more, index + 1, children.length - index);
            return new KeyTrie(present | bit, more);
        }
        if (!(children[index] instanceof Leaf leaf)) {
            return replacing(index, ((KeyTrie) children[index]).with(added, shift + STEP));
        }
        return replacing(
                index,
                leaf.bits == added.bits
                        ? new Leaf(added.bits, added.key, added.position, leaf)
                        : EMPTY.with(leaf, shift + STEP).with(added, shift + STEP));
    }

    private KeyTrie replacing(int index, Object child) {
        Object[] changed = children.clone();
        changed[index] = child;
        return new KeyTrie(present, changed);
    }

    /** Removes the key that has these bits and this position. */
    KeyTrie without(long bits, int position) {
        return without(bits, position, 0);
    }

    private KeyTrie without(long bits, int position, int shift) {
        int bit = bit(bits, shift);
        int index = index(bit);
        Object rest = children[index] instanceof KeyTrie trie
                ? trie.without(bits, position, shift + STEP).collapsed()
                : without((Leaf) children[index], position);
        if (rest != null) {
            return replacing(index, rest);
        }
        var fewer = new Object[children.length - 1];
        System.arraycopy(children, 0, fewer, 0, index);
        System.arraycopy(children, index + 1, fewer, index, fewer.length - index);
        return new KeyTrie(present & ~bit, fewer);
    }

    private @Nullable Object collapsed() {
        return children.length == 0 ? null : children.length == 1 && children[0] instanceof Leaf only ? only : this;
    }

    private static @Nullable Leaf without(Leaf chain, int position) {
        Leaf kept = null;
        for (Leaf leaf = chain; leaf != null; leaf = leaf.next) {
            kept = leaf.position == position ? kept : new Leaf(leaf.bits, leaf.key, leaf.position, kept);
        }
        return kept;
    }
}
