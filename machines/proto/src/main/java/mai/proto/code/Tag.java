package mai.proto.code;

/** What a word of memory holds. It refines the four kinds of content by the word's place in its cell. */
public final class Tag {
    public static final byte FREE = 0;
    /** A plain word that a program may write. */
    public static final byte WORD = 1;

    public static final byte TEXT = 2;
    public static final byte VALUE_TYPE = 3;
    public static final byte VALUE_DATA = 4;
    public static final byte NODE_KEY = 5;
    public static final byte NODE_VALUE = 6;
    public static final byte NODE_NEXT = 7;
    public static final byte INSTRUCTION = 8;

    private Tag() {}

    /** The kind of content, with its code. */
    public static String kind(byte tag) {
        return switch (tag) {
            case VALUE_TYPE, VALUE_DATA -> "1 object";
            case INSTRUCTION -> "2 instruction";
            case NODE_KEY, NODE_VALUE, NODE_NEXT -> "3 property";
            default -> "0 word";
        };
    }
}
