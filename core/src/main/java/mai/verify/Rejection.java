package mai.verify;

/** Why a program was refused, and where, so that the assembler can point at the line. */
public final class Rejection extends RuntimeException {
    public static final int NO_POSITION = -1;
    private static final long serialVersionUID = 1;

    /** The class, global, native or function at fault, or else the program. */
    public final transient Object subject;
    /** In a function, the position of the instruction; or {@link #NO_POSITION}. */
    public final int pc;
    /** The subject and the position in words. */
    public final String place;

    Rejection(Object subject, int pc, String place, String problem) {
        super(problem, null, false, false);
        this.subject = subject;
        this.pc = pc;
        this.place = place;
    }
}
