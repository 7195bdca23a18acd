package mai.api;

import java.io.Serializable;
import mai.diagnostics.Span;

/**
 * One message of the compiler.
 *
 * @param isError whether it is an error, and not a warning
 * @param file the name of the source, or empty if the message is about no place
 * @param line the line, from 1, or 0 if there is no place
 * @param column the column, from 1, or 0 if there is no place
 * @param message what is wrong
 * @param hint a likely fix, or empty
 */
public record Diagnostic(boolean isError, String file, int line, int column, String message, String hint)
        implements Serializable {
    static Diagnostic of(mai.diagnostics.Diagnostic found) {
        Span span = found.span();
        boolean isError = found.severity() == mai.diagnostics.Diagnostic.Severity.ERROR;
        String hint = found.hint() == null ? "" : found.hint();
        return span == null
                ? new Diagnostic(isError, "", 0, 0, found.message(), hint)
                : new Diagnostic(isError, span.source().name(), span.line(), span.column(), found.message(), hint);
    }

    /** {@return the place, the severity and the message, on one line} */
    @Override
    public String toString() {
        return (line == 0 ? "" : file + ":" + line + ":" + column + ": ")
                + (isError ? "error: " : "warning: ")
                + message;
    }
}
