package mai.cami.machine;

import java.util.Arrays;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/** A stamp for each cell of an object, 0 at first. */
sealed interface Stamps {
    long get(int cell);

    void set(int cell, long stamp);

    static Stamps of(int cells, Timeline timeline) {
        return cells <= 1 << 17 ? new Flat(cells) : new Paged(cells, timeline);
    }

    final class Flat implements Stamps {
        private final long[] stamps;

        private Flat(int cells) {
            stamps = new long[cells];
        }

        @Override
        public long get(int cell) {
            return stamps[cell];
        }

        @Override
        public void set(int cell, long stamp) {
            stamps[cell] = stamp;
        }
    }

    /**
     * For large objects, about three bytes a cell in place of eight. A cell holds an index into its page's palette. When
     * that fills, its stamps are made canonical, which leaves few different ones.
     */
    final class Paged implements Stamps {
        private static final int PAGE = 1024;
        private static final int PALETTE = 128;

        private static final class Page {
            final char[] cells = new char[PAGE];
            long[] palette = new long[PALETTE];
            int used = 1;
        }

        private final @Nullable Page[] pages;
        private final Timeline timeline;

        private Paged(int cells, Timeline timeline) {
            this.pages = new Page[Math.ceilDiv(cells, PAGE)];
            this.timeline = timeline;
        }

        @Override
        public long get(int cell) {
            Page page = pages[cell / PAGE];
            return page == null ? 0 : page.palette[page.cells[cell % PAGE]];
        }

        @Override
        public void set(int cell, long stamp) {
            Page page = pages[cell / PAGE];
            if (page == null) {
                page = new Page();
                pages[cell / PAGE] = page;
            }
            if (stamp != 0 && page.palette[page.used - 1] != stamp) {
                if (page.used == page.palette.length) {
                    compact(page);
                }
                page.palette[page.used++] = stamp;
            }
            page.cells[cell % PAGE] = (char) (stamp == 0 ? 0 : page.used - 1);
        }

        private void compact(Page page) {
            var indexes = new HashMap<Long, Integer>();
            char[] moved = new char[page.used];
            long[] palette = new long[page.used];
            int used = 1;
            for (int i = 0; i < PAGE; i++) {
                char old = page.cells[i];
                if (old != 0 && moved[old] == 0) {
                    long stamp = timeline.canonical(page.palette[old]);
                    if (stamp != palette[used - 1] && indexes.putIfAbsent(stamp, used) == null) {
                        palette[used++] = stamp;
                    }
                    moved[old] = (char) (stamp == palette[used - 1] ? used - 1 : indexes.getOrDefault(stamp, 0));
                }
                page.cells[i] = moved[old];
            }
            page.used = used;
            page.palette = used <= PALETTE / 2 && palette.length == PALETTE
                    ? copyInto(page.palette, palette)
                    : Arrays.copyOf(palette, Math.max(PALETTE, used * 2));
        }

        /** Reusing the old array keeps garbage out of the collector's old generation. */
        private static long[] copyInto(long[] target, long[] source) {
            System.arraycopy(source, 0, target, 0, source.length);
            return target;
        }
    }
}
