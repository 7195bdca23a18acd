package mai.proto.code;

/** The codes in the first word of a value. */
public final class Type {
    public static final int INTEGER = 0;
    public static final int STRING = 2;
    public static final int OBJECT = 3;
    public static final int FUNCTION = 4;
    public static final int NULL = 5;
    public static final int UNDEFINED = 6;
    public static final int READ_INT = 7;
    public static final int READ_STR = 8;
    public static final int SHOW = 9;

    private Type() {}

    /** What {@code typeof} gives. */
    public static String name(int type) {
        return switch (type) {
            case INTEGER -> "number";
            case STRING -> "string";
            case OBJECT, NULL -> "object";
            case UNDEFINED -> "undefined";
            default -> "function";
        };
    }
}
