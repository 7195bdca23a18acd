package mai.concurrent;

/** How a channel stores its items. Numbers come back extended to 64 bits: with zeros if unsigned here, else with their sign. */
public enum Width {
    I8,
    U8,
    I16,
    U16,
    BITS32,
    BITS64,
    REFERENCE
}
