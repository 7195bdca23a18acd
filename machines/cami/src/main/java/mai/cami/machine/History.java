package mai.cami.machine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The last write to each cell of an object, and the reads since. A cell is as large as the object's smallest scalar. */
final class History {
    final int shift;
    final Stamps writes;
    final Stamps reads;

    /** Reads that the last one was not sequenced after, oldest first. Few cells have any. */
    private @Nullable Map<Integer, List<Long>> olderReads;

    History(Storage object, Timeline timeline) {
        shift = Integer.numberOfTrailingZeros(object.type.grain());
        writes = Stamps.of(object.size >> shift, timeline);
        reads = Stamps.of(object.size >> shift, timeline);
    }

    @Nullable
    List<Long> olderReads(int cell) {
        return olderReads == null ? null : olderReads.get(cell);
    }

    List<Long> addOlderReads(int cell) {
        if (olderReads == null) {
            olderReads = new HashMap<>();
        }
        var list = new ArrayList<Long>(2);
        olderReads.put(cell, list);
        return list;
    }

    void dropOlderReads(int cell) {
        if (olderReads != null) {
            olderReads.remove(cell);
            olderReads = olderReads.isEmpty() ? null : olderReads;
        }
    }
}
