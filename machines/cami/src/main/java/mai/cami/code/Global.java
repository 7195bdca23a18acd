package mai.cami.code;

import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/** An object with static storage. {@code span} is its name, and {@code text} its whole definition. */
public record Global(
        Segment segment,
        String name,
        Type type,
        @Nullable Bytes value,
        @Nullable Reference relocation,
        Span span,
        Span text) {
    /** In the order in which they lie in memory. */
    public enum Segment {
        STRING_LITERAL,
        DATA,
        BSS,
        THREAD_LOCAL
    }
}
