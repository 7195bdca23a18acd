package mai.bytecode;

/** Sizes within which every engine can run a program. The compiler keeps to them, and a loaded file must. */
public final class Limits {
    /** The parameters that a function may declare, and also the variables that it may capture. */
    public static final int DECLARED_PARAMETERS = 1000;
    /** The parameters of a function in bytecode, and the arguments of any instruction. */
    public static final int PARAMETERS = 2 * DECLARED_PARAMETERS + 1;
    /** The fields that one class declares. */
    public static final int FIELDS = 2000;
    /** The methods that one class declares, and the interfaces that it matches. */
    public static final int METHODS = 5000;
    /** The classes in one line of bases. */
    public static final int BASES = 1000;

    private Limits() {}
}
