package mai.diagnostics;

/** The exit statuses of every command. */
public final class ExitStatus {
    public static final int OK = 0;
    /** The program failed while it ran. */
    public static final int FAILURE = 1;
    /** A compile error, an unreadable input or wrong usage. */
    public static final int BAD_INPUT = 2;
    /** A limit was reached. */
    public static final int LIMIT = 3;

    private ExitStatus() {}
}
