package mai.cami;

/** Files that make no program. The message has each error with its file, line, column and source line. */
public final class LoadException extends Exception {
    private static final long serialVersionUID = 1;

    LoadException(String message) {
        super(message);
    }
}
