package mai.types;

import org.jspecify.annotations.Nullable;

/** The built-in types that take no type arguments. */
public enum Primitive implements Type {
    VOID("void", Kind.VOID, 0),
    BOOL("bool", Kind.I32, 8),
    I8("i8", Kind.I32, 8),
    I16("i16", Kind.I32, 16),
    I32("i32", Kind.I32, 32),
    INT("int", Kind.I64, 64),
    U8("u8", Kind.I32, 8),
    U16("u16", Kind.I32, 16),
    U32("u32", Kind.I32, 32),
    UINT("uint", Kind.I64, 64),
    F32("f32", Kind.F32, 32),
    F64("f64", Kind.F64, 64),
    CHAR("char", Kind.I32, 32),
    STRING("string", Kind.REF, 0),
    ANY("any", Kind.REF, 0),
    PID("Pid", Kind.REF, 0);

    /** The width in a field or an array. */
    public final int bits;

    private final String word;
    private final Kind kind;

    Primitive(String word, Kind kind, int bits) {
        this.word = word;
        this.kind = kind;
        this.bits = bits;
    }

    public static @Nullable Primitive named(String word) {
        return switch (word) {
            case "int", "i64" -> INT;
            case "uint", "u64" -> UINT;
            case "any", "Any" -> ANY;
            case "void" -> VOID;
            case "bool" -> BOOL;
            case "i8" -> I8;
            case "i16" -> I16;
            case "i32" -> I32;
            case "u8" -> U8;
            case "u16" -> U16;
            case "u32" -> U32;
            case "f32" -> F32;
            case "f64" -> F64;
            case "char" -> CHAR;
            case "string" -> STRING;
            case "Pid" -> PID;
            default -> null;
        };
    }

    @Override
    public Kind kind() {
        return kind;
    }

    public boolean isSigned() {
        return this == I8 || this == I16 || this == I32 || this == INT;
    }

    public boolean isUnsigned() {
        return this == U8 || this == U16 || this == U32 || this == UINT;
    }

    @Override
    public boolean isInteger() {
        return isSigned() || isUnsigned();
    }

    @Override
    public boolean isFloat() {
        return this == F32 || this == F64;
    }

    /** Whether every value of {@code other} is one of this type, so that it widens to it without a word. */
    public boolean holds(Primitive other) {
        if (isInteger() && other.isInteger()) {
            return this == other || (bits > other.bits && (isSigned() || other.isUnsigned()));
        }
        return this == other || (this == F64 && other == F32);
    }

    /** The value that the low bits of {@code value} have in this integer type; a {@code uint} keeps its bits. */
    public long wrap(long value) {
        int unused = 64 - bits;
        return isSigned() ? value << unused >> unused : value << unused >>> unused;
    }

    @Override
    public String toString() {
        return word;
    }
}
