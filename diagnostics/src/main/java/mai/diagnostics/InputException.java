package mai.diagnostics;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Input that cannot be used: a command prints the diagnostics and ends with {@link ExitStatus#BAD_INPUT}. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Diagnostic> diagnostics;

    public InputException(List<Diagnostic> diagnostics) {
        super(diagnostics.getFirst().headline(), null, false, false);
        this.diagnostics = List.copyOf(diagnostics);
    }

    public InputException(Diagnostic diagnostic) {
        this(List.of(diagnostic));
    }

    /** A problem that has no place in a text, such as a missing file or a wrong flag. */
    public InputException(String message) {
        this(message, null);
    }

    public InputException(String message, @Nullable String hint) {
        this(new Diagnostic(Diagnostic.Severity.ERROR, null, message, hint));
    }

    /** Says why {@code action}, such as "read a.mai", failed, in words that name no Java class. */
    public static InputException cannot(String action, IOException cause) {
        return new InputException("cannot " + action + ": " + reason(cause));
    }

    /** Whether a write failed because its reader has gone, as after {@code | head}. Java tells that only in words. */
    public static boolean isClosedPipe(IOException cause) {
        return reason(cause).toLowerCase(Locale.ROOT).contains("pipe");
    }

    public static String reason(IOException cause) {
        String reason = switch (cause) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException e -> e.getReason();
            default -> cause.getMessage();
        };
        return reason == null || reason.isEmpty()
                ? "input or output failed"
                : Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
