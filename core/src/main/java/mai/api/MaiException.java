package mai.api;

import org.jspecify.annotations.Nullable;

/** Whatever can go wrong with a script. A mistake of the host's own is an {@link IllegalArgumentException} instead. */
public abstract sealed class MaiException extends RuntimeException
        permits CompileException, ThrownException, LimitException, ExitException {
    private static final long serialVersionUID = 1;

    MaiException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
