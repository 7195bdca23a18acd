package mai.api;

/** How scripts are run. Both engines give the same results and keep the same limits. */
public enum Engine {
    /** Compiles to JVM classes, which are unloaded with their script. It is the default. */
    JVM,
    /** Interprets, which starts sooner and runs slower. */
    INTERPRETER
}
