package mai.diagnostics;

import org.jspecify.annotations.Nullable;

/** One message about the user's input, with its place if it has one and a likely fix if there is one. */
public record Diagnostic(
        Severity severity,
        @Nullable Span span,
        String message,
        @Nullable String hint) {
    public enum Severity {
        ERROR,
        WARNING;

        public String label() {
            return this == ERROR ? "error" : "warning";
        }
    }

    public static Diagnostic error(Span span, String message) {
        return new Diagnostic(Severity.ERROR, span, message, null);
    }

    public Diagnostic withHint(@Nullable String text) {
        return new Diagnostic(severity, span, message, text);
    }

    /** The first line of the printed form: {@code path:line:column: error: message}. */
    public String headline() {
        return (span == null ? "" : span + ": ") + severity.label() + ": " + message;
    }
}
