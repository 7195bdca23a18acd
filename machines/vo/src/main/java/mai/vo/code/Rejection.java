package mai.vo.code;

/** Ends the check of one part of a module; {@link Verifier} adds the place. */
final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String reason;

    Rejection(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    static void checkIndex(int index, int count, String what) {
        if (index < 0 || index >= count) {
            throw new Rejection("there is no " + what + " " + index + " (the module has " + count + ")");
        }
    }
}
