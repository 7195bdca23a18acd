package mai.runtime;

import mai.diagnostics.ExitStatus;
import org.jspecify.annotations.Nullable;

/** Ends an execution at once. No {@code catch}, {@code finally} or {@code defer} of Mai sees it. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final int status;
    /** Whether it only unwinds a coroutine that nothing can wake. */
    public final boolean isStuck;
    /** What ran out, if that is the reason. */
    public final Quota.@Nullable Resource resource;

    /** The message, if there is one, goes to standard error. */
    public Halt(int status, @Nullable String message) {
        this(status, message, false);
    }

    static Halt stuck() {
        return new Halt(ExitStatus.FAILURE, null, true);
    }

    private Halt(int status, @Nullable String message, boolean isStuck) {
        super(message, null, false, false);
        this.status = status;
        this.isStuck = isStuck;
        this.resource = null;
    }

    public Halt(Quota.Resource resource, String message) {
        super(message, null, false, false);
        this.status = ExitStatus.LIMIT;
        this.isStuck = false;
        this.resource = resource;
    }
}
