package mai.runtime;

/** A call from Java in which the arguments and the result are numbers or bools, passed as their {@link Boxing bits}. */
public interface NumberCall {
    int MAX_PARAMETERS = 4;

    /** The arguments beyond the function's parameters are ignored. */
    long call(long a, long b, long c, long d);
}
