package mai.bytecode;

/** What {@code NewBuiltinObject} makes; its type in the pool tells the rest. */
public final class BuiltinCode {
    /** The arguments are the elements. */
    public static final int ARRAY = 0;
    /** The arguments are keys and values in turn. */
    public static final int MAP = 1;
    /** The argument is the capacity. */
    public static final int CHANNEL = 2;
    /** The text forms of the arguments, joined. */
    public static final int STRING = 3;

    private BuiltinCode() {}
}
