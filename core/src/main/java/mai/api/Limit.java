package mai.api;

/** A reason for which a context is stopped. */
public enum Limit {
    /** See {@link Limits#withTimeout}. */
    TIME,
    /** See {@link Limits#withSteps}. */
    STEPS,
    /** See {@link Limits#withMemory}. */
    MEMORY,
    /** See {@link Limits#withCallDepth}. */
    CALL_DEPTH,
    /** See {@link Limits#withCoroutines}. */
    COROUTINES,
    /** See {@link Limits#withOutput}. */
    OUTPUT,
    /** The context was cancelled or closed, or a thread that ran in it was interrupted. */
    CANCELLED
}
