package mai.vo.run;

import org.jspecify.annotations.Nullable;

/** Ends a run before the entry function returns. No deferred call runs after it. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Cause {
        PANIC,
        ASSERTION,
        DEADLOCK,
        LIMIT,
        OUTPUT
    }

    private final Cause cause;
    private final String report;

    Halt(Cause cause, String report) {
        this(cause, report, null);
    }

    Halt(Cause cause, String report, @Nullable Throwable origin) {
        super(report, origin, false, false);
        this.cause = cause;
        this.report = report;
    }

    static Halt limit(String reason) {
        return new Halt(Cause.LIMIT, "fatal error: " + reason);
    }

    public Cause cause() {
        return cause;
    }

    /** What to tell the user: the reason, and a backtrace if there is one. */
    public String report() {
        return report;
    }
}
