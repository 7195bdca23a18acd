package mai.bytecode;

import java.util.Arrays;

/** An immutable row of 32-bit words. */
public final class Words {
    public static final Words EMPTY = new Words(new int[0]);

    private final int[] words;

    private Words(int[] words) {
        this.words = words;
    }

    public static Words of(int[] words, int count) {
        return count == 0 ? EMPTY : new Words(Arrays.copyOf(words, count));
    }

    public int size() {
        return words.length;
    }

    public int get(int index) {
        return words[index];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Words that && Arrays.equals(words, that.words);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(words);
    }

    /** A row that is still growing. */
    public static final class Builder {
        private int[] words = new int[16];
        private int count;

        public void add(int word) {
            if (count == words.length) {
                words = Arrays.copyOf(words, count * 2);
            }
            words[count++] = word;
        }

        public int size() {
            return count;
        }

        public int get(int index) {
            return words[index];
        }

        public void set(int index, int word) {
            words[index] = word;
        }

        public void clear() {
            count = 0;
        }

        public Words build() {
            return of(words, count);
        }
    }
}
