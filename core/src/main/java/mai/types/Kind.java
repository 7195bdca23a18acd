package mai.types;

/** How a value is held in a slot or the accumulator. Types below 32 bits are held extended to {@code I32}. */
public enum Kind {
    VOID,
    I32,
    I64,
    F32,
    F64,
    REF
}
