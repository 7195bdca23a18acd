package mai.cami.code;

import java.util.Arrays;
import java.util.List;

/** An entry of a function's table of full expressions: where its events are in the C source, and how they are ordered. */
public final class FullExpression {
    /** What an index beyond the table means. */
    public static final FullExpression MISSING = new FullExpression(List.of(), List.of());

    public record Position(int line, int column) {}

    public final List<Position> positions;
    private final int[][] rows;

    /** The rows again, as sets of the events below 64, which is nearly all of them. */
    private final long[] masks;

    public FullExpression(List<Position> positions, List<int[]> rows) {
        this.positions = positions;
        this.rows = rows.toArray(new int[0][]);
        this.masks = new long[rows.size()];
        for (int i = 0; i < masks.length; i++) {
            Arrays.sort(this.rows[i]);
            for (int event : this.rows[i]) {
                masks[i] |= event < Long.SIZE ? 1L << event : 0;
            }
        }
    }

    /** Whether {@code later} is sequenced after {@code earlier}. An event that has no number, or repeats, is ordered by time. */
    public boolean orders(int earlier, int later) {
        if (earlier == later || (earlier | later) < 0) {
            return true;
        }
        return later < masks.length
                && (earlier < Long.SIZE
                        ? (masks[later] >>> earlier & 1) != 0
                        : Arrays.binarySearch(rows[later], earlier) >= 0);
    }
}
