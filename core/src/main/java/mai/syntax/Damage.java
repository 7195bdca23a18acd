package mai.syntax;

import java.util.HashSet;
import java.util.Set;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/** Reports the syntax errors of one file, and remembers them so that later stages add no noise about the same slip. */
public final class Damage {
    private final Diagnostics diagnostics;
    private final Set<Integer> lines = new HashSet<>();
    private final Set<String> skippedNames = new HashSet<>();
    private boolean garbled;

    Damage(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** Reports at most one error a line, and none once the file is garbled. */
    void report(Span span, String message, @Nullable String hint) {
        if (!garbled && lines.add(span.line())) {
            diagnostics.error(span, message, hint);
        }
    }

    /** Says that the structure of the file is in doubt, as after an unclosed brace, so that any message might mislead. */
    void garble() {
        garbled = true;
    }

    void skipName(String name) {
        skippedNames.add(name);
    }

    public boolean covers(Span span) {
        return garbled || (!lines.isEmpty() && lines.contains(span.line()));
    }

    /** Whether text that the parser skipped may have declared the name. */
    public boolean mayHaveDeclared(String name) {
        return garbled || skippedNames.contains(name);
    }
}
