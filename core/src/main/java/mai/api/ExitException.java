package mai.api;

import org.jspecify.annotations.Nullable;

/** A context ended itself: by {@code exit}, or with status 1 by a deadlock or an output that cannot be written. */
public final class ExitException extends MaiException {
    private static final long serialVersionUID = 1;

    /** The status. */
    private final int status;

    ExitException(int status, @Nullable String reason) {
        super(reason != null ? reason : "the script exited with status " + status, null);
        this.status = status;
    }

    /** {@return the exit status, from 0 to 255} */
    public int status() {
        return status;
    }
}
