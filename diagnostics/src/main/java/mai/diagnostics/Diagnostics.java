package mai.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the messages of one run, so that all independent errors are reported together. */
public final class Diagnostics {
    private record Place(Source source, int offset) {}

    private final List<Diagnostic> all = new ArrayList<>();
    private final Set<Place> placesWithErrors = new HashSet<>();
    private int errors;

    public void error(Span span, String message) {
        error(span, message, null);
    }

    public void error(Span span, String message, @Nullable String hint) {
        add(new Diagnostic(Diagnostic.Severity.ERROR, span, message, hint));
    }

    public void warning(Span span, String message, @Nullable String hint) {
        add(new Diagnostic(Diagnostic.Severity.WARNING, span, message, hint));
    }

    /** Keeps the message, unless it is a second error at one place, which would only echo the first. */
    public void add(Diagnostic diagnostic) {
        if (diagnostic.severity() == Diagnostic.Severity.ERROR) {
            errors++;
            Span span = diagnostic.span();
            if (span != null && !placesWithErrors.add(new Place(span.source(), span.start()))) {
                return;
            }
        }
        all.add(diagnostic);
    }

    public boolean hasErrors() {
        return errors > 0;
    }

    /** How many errors were offered so far, echoes included; it tells whether a step reported any. */
    public int errorCount() {
        return errors;
    }

    /** The messages by file and position. */
    public List<Diagnostic> sorted() {
        var sorted = new ArrayList<>(all);
        if (sorted.size() > 1) {
            sorted.sort(Comparator.comparing(Diagnostics::fileOf).thenComparingInt(Diagnostics::offsetOf));
        }
        return sorted;
    }

    public void throwIfErrors() {
        if (hasErrors()) {
            throw new InputException(sorted());
        }
    }

    private static String fileOf(Diagnostic diagnostic) {
        return diagnostic.span() == null ? "" : diagnostic.span().source().name();
    }

    private static int offsetOf(Diagnostic diagnostic) {
        return diagnostic.span() == null ? 0 : diagnostic.span().start();
    }
}
