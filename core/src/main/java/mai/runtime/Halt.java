package mai.runtime;

import mai.diagnostics.ExitStatus;
import org.jspecify.annotations.Nullable;

/** Ends an execution at once. No {@code catch}, {@code finally} or {@code defer} of Mai sees it. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Ends the coroutines that nothing can wake. */
    public static final Halt STUCK = new Halt(ExitStatus.FAILURE, null);

    public final int status;

    /** The message, if there is one, goes to standard error. */
    public Halt(int status, @Nullable String message) {
        super(message, null, false, false);
        this.status = status;
    }
}
