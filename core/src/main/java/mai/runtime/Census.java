package mai.runtime;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mai.concurrent.State;
import org.jspecify.annotations.Nullable;

/** Describes coroutines. Those that are alike share a line, so that a report on a million stays short. */
final class Census {
    private static final int MAX_FAILURES = 20;
    private static final String LIBRARY = "mai/lang/";

    private final Map<Group, Integer> groups = new HashMap<>();

    private record Group(
            String name,
            @Nullable String origin,
            State state,
            @Nullable Frame place) {
        String line(int count) {
            return name
                    + (count > 1 ? " (" + count + " coroutines) " : " ")
                    + state.phrase
                    + (place == null ? "" : " at " + place.file() + ":" + place.line())
                    + (origin == null ? "" : ", started at " + origin);
        }
    }

    void add(Strand strand) {
        String origin = strand.origin == null ? null : strand.origin.toString();
        groups.merge(new Group(strand.name(), origin, strand.state(), strand.stuckAt), 1, Integer::sum);
    }

    /** Roots come first, and the rest in an order that does not depend on scheduling. */
    String text(String indent) {
        var text = new StringBuilder();
        groups.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<Group, Integer> group) -> group.getKey().origin != null)
                        .thenComparing(group -> group.getKey().line(1)))
                .forEach(group -> text.append(indent)
                        .append(group.getKey().line(group.getValue()))
                        .append('\n'));
        return text.toString();
    }

    /** The innermost frame that is the program's own. */
    static @Nullable Frame placeIn(List<Frame> frames) {
        return frames.stream()
                .filter(frame -> !frame.file().startsWith(LIBRARY))
                .findFirst()
                .orElse(null);
    }

    static String failures(List<Strand> failed, Image image) {
        record Failure(String name, String backtrace) {}
        var counts = new LinkedHashMap<Failure, Integer>();
        int others = 0;
        for (Strand strand : failed) {
            String backtrace =
                    Backtrace.of(Objects.requireNonNull(strand.failure).instance(image), image);
            String origin = Backtrace.started(String.valueOf(strand.origin));
            var failure = new Failure(strand.name(), backtrace.contains(origin) ? backtrace : backtrace + origin);
            if (counts.size() < MAX_FAILURES || counts.containsKey(failure)) {
                counts.merge(failure, 1, Integer::sum);
            } else {
                others++;
            }
        }
        var text = new StringBuilder();
        counts.forEach((failure, count) -> text.append("error: ")
                .append(failure.name)
                .append(count > 1 ? " (" + count + " coroutines)" : "")
                .append(" failed, and no join or monitor saw it\n")
                .append(failure.backtrace));
        return others == 0 ? text.toString() : text + "error: " + others + " more coroutines failed unseen\n";
    }
}
