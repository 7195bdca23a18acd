package mai.bytecode;

/** The operand of {@code Yield}. */
public final class YieldCode {
    public static final int FORCE = 0;
    /** Yields if the coroutine's time slice is over. */
    public static final int PROPOSE = 1;
    /** Yields one time in eight. */
    public static final int RANDOM = 2;

    private YieldCode() {}
}
