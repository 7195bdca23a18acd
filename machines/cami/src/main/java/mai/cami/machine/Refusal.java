package mai.cami.machine;

/** Why an input or output operation failed, as the program is told. */
final class Refusal extends Exception {
    static final int HOST_ERROR = -1;
    static final int BAD_ADDRESS = -2;
    static final int BAD_DESCRIPTOR = -3;
    static final int NO_DESCRIPTOR = -4;
    static final int UNREADABLE = -5;
    static final int UNWRITABLE = -6;
    static final int WRONG_MODE = -7;
    static final int BAD_ORIGIN = -8;
    static final int NO_SUCH_FILE = -9;

    // The numbers of host errors are Linux's on every host.
    static final int EIO = 5;
    static final int EACCES = 13;
    static final int EISDIR = 21;
    static final int EINVAL = 22;
    static final int ESPIPE = 29;

    private static final long serialVersionUID = 1;

    final int result;
    final int hostError;

    Refusal(int result) {
        this(result, 0);
    }

    private Refusal(int result, int hostError) {
        super(null, null, false, false);
        this.result = result;
        this.hostError = hostError;
    }

    static Refusal host(int error) {
        return new Refusal(HOST_ERROR, error);
    }
}
