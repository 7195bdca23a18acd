package mai.cami.code;

import java.util.List;

/** What sort of thing a type or a value is. These are plain numbers so that the operand stack is a primitive array. */
public final class Kind {
    public static final int BOOL = 0;
    public static final int CHAR = 1;
    public static final int I8 = 2;
    public static final int U8 = 3;
    public static final int I16 = 4;
    public static final int U16 = 5;
    public static final int I32 = 6;
    public static final int U32 = 7;
    public static final int I64 = 8;
    public static final int U64 = 9;
    public static final int F32 = 10;
    public static final int F64 = 11;
    public static final int VOID = 12;
    public static final int NULL = 13;
    public static final int POINTER = 14;
    public static final int RECORD = 15;
    public static final int ARRAY = 16;
    public static final int FUNCTION = 17;
    public static final int UNDEFINED = 18;

    private static final List<String> NAMES = List.of(
            "bool",
            "char",
            "i8",
            "u8",
            "i16",
            "u16",
            "i32",
            "u32",
            "i64",
            "u64",
            "f32",
            "f64",
            "void",
            "null",
            "pointer",
            "struct or union",
            "array",
            "function",
            "undefined");
    private static final int[] SIZES = {1, 1, 1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 0, 16, 16};

    private Kind() {}

    public static String name(int kind) {
        return NAMES.get(kind);
    }

    public static int size(int kind) {
        return SIZES[kind];
    }

    public static boolean isInteger(int kind) {
        return kind <= U64;
    }

    public static boolean isArithmetic(int kind) {
        return kind <= F64;
    }

    public static boolean isCharacter(int kind) {
        return kind >= CHAR && kind <= U8;
    }

    public static boolean isSigned(int kind) {
        return kind == I32 || kind == I64 || kind == I16 || kind == I8 || kind == CHAR;
    }

    /** The signed kind of the same width, for an integer; any other kind is its own. */
    public static int signed(int kind) {
        return kind == CHAR ? I8 : isInteger(kind) ? kind & ~1 : kind;
    }

    /** The low bytes of {@code bits}, extended as the kind asks. Floats are held as their IEEE bits. */
    public static long wrap(int kind, long bits) {
        return switch (kind) {
            case CHAR, I8 -> (byte) bits;
            case BOOL, U8 -> bits & 0xFF;
            case I16 -> (short) bits;
            case U16 -> bits & 0xFFFF;
            case I32, F32 -> (int) bits;
            case U32 -> bits & 0xFFFF_FFFFL;
            default -> bits;
        };
    }
}
