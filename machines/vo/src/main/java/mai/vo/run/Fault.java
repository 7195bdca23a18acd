package mai.vo.run;

/** A mistake of the running program. It becomes a Vo panic, which the program may recover from. */
final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String reason;

    Fault(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    static int checkIndex(long index, int length) {
        if (index < 0 || index >= length) {
            throw new Fault("index out of range [" + index + "] with length " + length);
        }
        return (int) index;
    }

    static void checkWidth(int given, int wanted, String what) {
        if (given != wanted) {
            throw new Fault("the " + what + " takes " + wanted + " slots, but the instruction names " + given);
        }
    }
}
