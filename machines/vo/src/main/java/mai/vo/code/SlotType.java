package mai.vo.code;

/** What the collector may find in a slot. Files store the position, so the order is fixed. */
public enum SlotType {
    VALUE,
    REF,
    /** The first slot of an interface, which says what the second holds. */
    INTERFACE_HEADER,
    INTERFACE_DATA
}
