package mai.api;

/** A context reached a limit. It has ended, and each later call into it throws this again. Other contexts are unharmed. */
public final class LimitException extends MaiException {
    private static final long serialVersionUID = 1;

    /** The limit. */
    private final Limit limit;

    LimitException(Limit limit, String message) {
        super(message, null);
        this.limit = limit;
    }

    /** {@return the limit that was reached} */
    public Limit limit() {
        return limit;
    }
}
