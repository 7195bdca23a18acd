package mai.bytecode;

import mai.types.Primitive;
import org.jspecify.annotations.Nullable;

/**
 * Every instruction, declared once: its number, its name, what it does and on which type. Numbers are explicit because
 * saved files hold them. {@code ANY} stands for every reference, and {@code I8} and {@code I16} for every type that wide.
 */
@SuppressWarnings("EnumOrdinal") // Ordinals only index a table that is built at start-up.
public enum Opcode {
    LDAR32(0x01, "Ldar32", Operation.LOAD, Primitive.I32),
    LDAR64(0x02, "Ldar64", Operation.LOAD, Primitive.INT),
    LDAR_PTR(0x03, "LdarPtr", Operation.LOAD, Primitive.ANY),
    LDA_F32(0x04, "Ldaf32", Operation.LOAD, Primitive.F32),
    LDA_F64(0x05, "Ldaf64", Operation.LOAD, Primitive.F64),
    LDA_ZERO(0x06, "LdaZero", Operation.FIXED, Primitive.INT),
    LDA_SMI32(0x07, "LdaSmi32", Operation.SMALL, Primitive.I32),
    LDA_TRUE(0x08, "LdaTrue", Operation.FIXED, Primitive.BOOL),
    LDA_FALSE(0x09, "LdaFalse", Operation.FIXED, Primitive.BOOL),
    LDAK32(0x0A, "Ldak32", Operation.CONSTANT, Primitive.I32),
    LDAK64(0x0B, "Ldak64", Operation.CONSTANT, Primitive.INT),
    LDAK_F32(0x0C, "Ldakf32", Operation.CONSTANT, Primitive.F32),
    LDAK_F64(0x0D, "Ldakf64", Operation.CONSTANT, Primitive.F64),
    LDA_GLOBAL32(0x0E, "LdaGlobal32", Operation.LOAD_GLOBAL, Primitive.I32),
    LDA_GLOBAL64(0x0F, "LdaGlobal64", Operation.LOAD_GLOBAL, Primitive.INT),
    LDA_GLOBAL_PTR(0x10, "LdaGlobalPtr", Operation.LOAD_GLOBAL, Primitive.ANY),
    LDA_GLOBAL_F32(0x11, "LdaGlobalf32", Operation.LOAD_GLOBAL, Primitive.F32),
    LDA_GLOBAL_F64(0x12, "LdaGlobalf64", Operation.LOAD_GLOBAL, Primitive.F64),
    LDA_PROPERTY8(0x13, "LdaProperty8", Operation.LOAD_FIELD, Primitive.I8),
    LDA_PROPERTY16(0x14, "LdaProperty16", Operation.LOAD_FIELD, Primitive.I16),
    LDA_PROPERTY32(0x15, "LdaProperty32", Operation.LOAD_FIELD, Primitive.I32),
    LDA_PROPERTY64(0x16, "LdaProperty64", Operation.LOAD_FIELD, Primitive.INT),
    LDA_PROPERTY_PTR(0x17, "LdaPropertyPtr", Operation.LOAD_FIELD, Primitive.ANY),
    LDA_PROPERTY_F32(0x18, "LdaPropertyf32", Operation.LOAD_FIELD, Primitive.F32),
    LDA_PROPERTY_F64(0x19, "LdaPropertyf64", Operation.LOAD_FIELD, Primitive.F64),
    LDA_ARRAY_ELEM8(0x1A, "LdaArrayElem8", Operation.LOAD_ELEMENT, Primitive.I8),
    LDA_ARRAY_ELEM16(0x1B, "LdaArrayElem16", Operation.LOAD_ELEMENT, Primitive.I16),
    LDA_ARRAY_ELEM32(0x1C, "LdaArrayElem32", Operation.LOAD_ELEMENT, Primitive.I32),
    LDA_ARRAY_ELEM64(0x1D, "LdaArrayElem64", Operation.LOAD_ELEMENT, Primitive.INT),
    LDA_ARRAY_ELEM_PTR(0x1E, "LdaArrayElemPtr", Operation.LOAD_ELEMENT, Primitive.ANY),
    LDA_ARRAY_ELEM_F32(0x1F, "LdaArrayElemf32", Operation.LOAD_ELEMENT, Primitive.F32),
    LDA_ARRAY_ELEM_F64(0x20, "LdaArrayElemf64", Operation.LOAD_ELEMENT, Primitive.F64),
    STAR32(0x21, "Star32", Operation.STORE, Primitive.I32),
    STAR64(0x22, "Star64", Operation.STORE, Primitive.INT),
    STAR_PTR(0x23, "StarPtr", Operation.STORE, Primitive.ANY),
    STA_F32(0x24, "Staf32", Operation.STORE, Primitive.F32),
    STA_F64(0x25, "Staf64", Operation.STORE, Primitive.F64),
    STA_PROPERTY8(0x26, "StaProperty8", Operation.STORE_FIELD, Primitive.I8),
    STA_PROPERTY16(0x27, "StaProperty16", Operation.STORE_FIELD, Primitive.I16),
    STA_PROPERTY32(0x28, "StaProperty32", Operation.STORE_FIELD, Primitive.I32),
    STA_PROPERTY64(0x29, "StaProperty64", Operation.STORE_FIELD, Primitive.INT),
    STA_PROPERTY_PTR(0x2A, "StaPropertyPtr", Operation.STORE_FIELD, Primitive.ANY),
    STA_PROPERTY_F32(0x2B, "StaPropertyf32", Operation.STORE_FIELD, Primitive.F32),
    STA_PROPERTY_F64(0x2C, "StaPropertyf64", Operation.STORE_FIELD, Primitive.F64),
    STA_ARRAY_ELEM8(0x2D, "StaArrayElem8", Operation.STORE_ELEMENT, Primitive.I8),
    STA_ARRAY_ELEM16(0x2E, "StaArrayElem16", Operation.STORE_ELEMENT, Primitive.I16),
    STA_ARRAY_ELEM32(0x2F, "StaArrayElem32", Operation.STORE_ELEMENT, Primitive.I32),
    STA_ARRAY_ELEM64(0x30, "StaArrayElem64", Operation.STORE_ELEMENT, Primitive.INT),
    STA_ARRAY_ELEM_PTR(0x31, "StaArrayElemPtr", Operation.STORE_ELEMENT, Primitive.ANY),
    STA_ARRAY_ELEM_F32(0x32, "StaArrayElemf32", Operation.STORE_ELEMENT, Primitive.F32),
    STA_ARRAY_ELEM_F64(0x33, "StaArrayElemf64", Operation.STORE_ELEMENT, Primitive.F64),
    MOVE32(0x34, "Move32", Operation.MOVE, Primitive.I32),
    MOVE64(0x35, "Move64", Operation.MOVE, Primitive.INT),
    MOVE_PTR(0x36, "MovePtr", Operation.MOVE, Primitive.ANY),
    TRUNCATE32_TO8(0x37, "Truncate32To8", Operation.CONVERT, Primitive.I32, Primitive.U8),
    TRUNCATE32_TO16(0x38, "Truncate32To16", Operation.CONVERT, Primitive.I32, Primitive.U16),
    TRUNCATE64_TO32(0x39, "Truncate64To32", Operation.CONVERT, Primitive.INT, Primitive.I32),
    ZERO_EXTEND8_TO32(0x3A, "ZeroExtend8To32", Operation.CONVERT, Primitive.U8, Primitive.I32),
    ZERO_EXTEND16_TO32(0x3B, "ZeroExtend16To32", Operation.CONVERT, Primitive.U16, Primitive.I32),
    ZERO_EXTEND32_TO64(0x3C, "ZeroExtend32To64", Operation.CONVERT, Primitive.U32, Primitive.INT),
    SIGN_EXTEND8_TO32(0x3D, "SignExtend8To32", Operation.CONVERT, Primitive.I8, Primitive.I32),
    SIGN_EXTEND16_TO32(0x3E, "SignExtend16To32", Operation.CONVERT, Primitive.I16, Primitive.I32),
    SIGN_EXTEND32_TO64(0x3F, "SignExtend32To64", Operation.CONVERT, Primitive.I32, Primitive.INT),
    F32_TO_I32(0x40, "F32ToI32", Operation.CONVERT, Primitive.F32, Primitive.I32),
    F64_TO_I32(0x41, "F64ToI32", Operation.CONVERT, Primitive.F64, Primitive.I32),
    F32_TO_U32(0x42, "F32ToU32", Operation.CONVERT, Primitive.F32, Primitive.U32),
    F64_TO_U32(0x43, "F64ToU32", Operation.CONVERT, Primitive.F64, Primitive.U32),
    F32_TO_I64(0x44, "F32ToI64", Operation.CONVERT, Primitive.F32, Primitive.INT),
    F64_TO_I64(0x45, "F64ToI64", Operation.CONVERT, Primitive.F64, Primitive.INT),
    F32_TO_U64(0x46, "F32ToU64", Operation.CONVERT, Primitive.F32, Primitive.UINT),
    F64_TO_U64(0x47, "F64ToU64", Operation.CONVERT, Primitive.F64, Primitive.UINT),
    I32_TO_F32(0x48, "I32ToF32", Operation.CONVERT, Primitive.I32, Primitive.F32),
    U32_TO_F32(0x49, "U32ToF32", Operation.CONVERT, Primitive.U32, Primitive.F32),
    I64_TO_F32(0x4A, "I64ToF32", Operation.CONVERT, Primitive.INT, Primitive.F32),
    U64_TO_F32(0x4B, "U64ToF32", Operation.CONVERT, Primitive.UINT, Primitive.F32),
    I32_TO_F64(0x4C, "I32ToF64", Operation.CONVERT, Primitive.I32, Primitive.F64),
    U32_TO_F64(0x4D, "U32ToF64", Operation.CONVERT, Primitive.U32, Primitive.F64),
    I64_TO_F64(0x4E, "I64ToF64", Operation.CONVERT, Primitive.INT, Primitive.F64),
    U64_TO_F64(0x4F, "U64ToF64", Operation.CONVERT, Primitive.UINT, Primitive.F64),
    F64_TO_F32(0x50, "F64ToF32", Operation.CONVERT, Primitive.F64, Primitive.F32),
    F32_TO_F64(0x51, "F32ToF64", Operation.CONVERT, Primitive.F32, Primitive.F64),
    ADD32(0x52, "Add32", Operation.ADD, Primitive.I32),
    ADD64(0x53, "Add64", Operation.ADD, Primitive.INT),
    ADD_F32(0x54, "Addf32", Operation.ADD, Primitive.F32),
    ADD_F64(0x55, "Addf64", Operation.ADD, Primitive.F64),
    SUB32(0x56, "Sub32", Operation.SUBTRACT, Primitive.I32),
    SUB64(0x57, "Sub64", Operation.SUBTRACT, Primitive.INT),
    SUB_F32(0x58, "Subf32", Operation.SUBTRACT, Primitive.F32),
    SUB_F64(0x59, "Subf64", Operation.SUBTRACT, Primitive.F64),
    MUL32(0x5A, "Mul32", Operation.MULTIPLY, Primitive.U32),
    MUL64(0x5B, "Mul64", Operation.MULTIPLY, Primitive.UINT),
    MUL_F32(0x5C, "Mulf32", Operation.MULTIPLY, Primitive.F32),
    MUL_F64(0x5D, "Mulf64", Operation.MULTIPLY, Primitive.F64),
    IMUL32(0x5E, "IMul32", Operation.MULTIPLY, Primitive.I32),
    IMUL64(0x5F, "IMul64", Operation.MULTIPLY, Primitive.INT),
    DIV32(0x60, "Div32", Operation.DIVIDE, Primitive.U32),
    DIV64(0x61, "Div64", Operation.DIVIDE, Primitive.UINT),
    DIV_F32(0x62, "Divf32", Operation.DIVIDE, Primitive.F32),
    DIV_F64(0x63, "Divf64", Operation.DIVIDE, Primitive.F64),
    IDIV32(0x64, "IDiv32", Operation.DIVIDE, Primitive.I32),
    IDIV64(0x65, "IDiv64", Operation.DIVIDE, Primitive.INT),
    MOD32(0x66, "Mod32", Operation.REMAINDER, Primitive.I32),
    MOD64(0x67, "Mod64", Operation.REMAINDER, Primitive.INT),
    BITWISE_OR32(0x68, "BitwiseOr32", Operation.OR, Primitive.I32),
    BITWISE_OR64(0x69, "BitwiseOr64", Operation.OR, Primitive.INT),
    BITWISE_AND32(0x6A, "BitwiseAnd32", Operation.AND, Primitive.I32),
    BITWISE_AND64(0x6B, "BitwiseAnd64", Operation.AND, Primitive.INT),
    BITWISE_NOT32(0x6C, "BitwiseNot32", Operation.COMPLEMENT, Primitive.I32),
    BITWISE_NOT64(0x6D, "BitwiseNot64", Operation.COMPLEMENT, Primitive.INT),
    BITWISE_SHL32(0x6E, "BitwiseShl32", Operation.SHIFT_LEFT, Primitive.I32),
    BITWISE_SHL64(0x6F, "BitwiseShl64", Operation.SHIFT_LEFT, Primitive.INT),
    BITWISE_SHR32(0x70, "BitwiseShr32", Operation.SHIFT_RIGHT, Primitive.I32),
    BITWISE_SHR64(0x71, "BitwiseShr64", Operation.SHIFT_RIGHT, Primitive.INT),
    BITWISE_LOGIC_SHR32(0x72, "BitwiseLogicShr32", Operation.SHIFT_RIGHT, Primitive.U32),
    BITWISE_LOGIC_SHR64(0x73, "BitwiseLogicShr64", Operation.SHIFT_RIGHT, Primitive.UINT),
    TEST_EQUAL32(0x74, "TestEqual32", Operation.EQUAL, Primitive.I32),
    TEST_NOT_EQUAL32(0x75, "TestNotEqual32", Operation.NOT_EQUAL, Primitive.I32),
    TEST_LESS_THAN32(0x76, "TestLessThan32", Operation.LESS, Primitive.I32),
    TEST_LESS_THAN_OR_EQUAL32(0x77, "TestLessThanOrEqual32", Operation.LESS_EQUAL, Primitive.I32),
    TEST_GREATER_THAN32(0x78, "TestGreaterThan32", Operation.GREATER, Primitive.I32),
    TEST_GREATER_THAN_EQUAL32(0x79, "TestGreaterThanEqual32", Operation.GREATER_EQUAL, Primitive.I32),
    TEST_EQUAL64(0x7A, "TestEqual64", Operation.EQUAL, Primitive.INT),
    TEST_NOT_EQUAL64(0x7B, "TestNotEqual64", Operation.NOT_EQUAL, Primitive.INT),
    TEST_LESS_THAN64(0x7C, "TestLessThan64", Operation.LESS, Primitive.INT),
    TEST_LESS_THAN_OR_EQUAL64(0x7D, "TestLessThanOrEqual64", Operation.LESS_EQUAL, Primitive.INT),
    TEST_GREATER_THAN64(0x7E, "TestGreaterThan64", Operation.GREATER, Primitive.INT),
    TEST_GREATER_THAN_EQUAL64(0x7F, "TestGreaterThanEqual64", Operation.GREATER_EQUAL, Primitive.INT),
    TEST_EQUAL_F32(0x80, "TestEqualf32", Operation.EQUAL, Primitive.F32),
    TEST_NOT_EQUAL_F32(0x81, "TestNotEqualf32", Operation.NOT_EQUAL, Primitive.F32),
    TEST_LESS_THAN_F32(0x82, "TestLessThanf32", Operation.LESS, Primitive.F32),
    TEST_LESS_THAN_OR_EQUAL_F32(0x83, "TestLessThanOrEqualf32", Operation.LESS_EQUAL, Primitive.F32),
    TEST_GREATER_THAN_F32(0x84, "TestGreaterThanf32", Operation.GREATER, Primitive.F32),
    TEST_GREATER_THAN_EQUAL_F32(0x85, "TestGreaterThanEqualf32", Operation.GREATER_EQUAL, Primitive.F32),
    TEST_EQUAL_F64(0x86, "TestEqualf64", Operation.EQUAL, Primitive.F64),
    TEST_NOT_EQUAL_F64(0x87, "TestNotEqualf64", Operation.NOT_EQUAL, Primitive.F64),
    TEST_LESS_THAN_F64(0x88, "TestLessThanf64", Operation.LESS, Primitive.F64),
    TEST_LESS_THAN_OR_EQUAL_F64(0x89, "TestLessThanOrEqualf64", Operation.LESS_EQUAL, Primitive.F64),
    TEST_GREATER_THAN_F64(0x8A, "TestGreaterThanf64", Operation.GREATER, Primitive.F64),
    TEST_GREATER_THAN_EQUAL_F64(0x8B, "TestGreaterThanEqualf64", Operation.GREATER_EQUAL, Primitive.F64),
    TEST_STRING_EQUAL(0x8C, "TestStringEqual", Operation.EQUAL, Primitive.STRING),
    TEST_STRING_NOT_EQUAL(0x8D, "TestStringNotEqual", Operation.NOT_EQUAL, Primitive.STRING),
    TEST_STRING_LESS_THAN(0x8E, "TestStringLessThan", Operation.LESS, Primitive.STRING),
    TEST_STRING_LESS_THAN_OR_EQUAL(0x8F, "TestStringLessThanOrEqual", Operation.LESS_EQUAL, Primitive.STRING),
    TEST_STRING_GREATER_THAN(0x90, "TestStringGreaterThan", Operation.GREATER, Primitive.STRING),
    TEST_STRING_GREATER_THAN_EQUAL(0x91, "TestStringGreaterThanEqual", Operation.GREATER_EQUAL, Primitive.STRING),
    TEST_PTR_EQUAL(0x92, "TestPtrEqual", Operation.EQUAL, Primitive.ANY),
    TEST_PTR_NOT_EQUAL(0x93, "TestPtrNotEqual", Operation.NOT_EQUAL, Primitive.ANY),
    TEST_IN(0x94, "TestIn", Operation.IN, Primitive.ANY),
    TEST_IS(0x95, "TestIs", Operation.IS, Primitive.ANY),
    THROW(0x96, "Throw", Operation.THROW, Primitive.ANY),
    YIELD(0x97, "Yield", Operation.YIELD, Primitive.VOID),
    GOTO(0x98, "Goto", Operation.GOTO, Primitive.VOID),
    JUMP_FORWARD(0x99, "JumpForward", Operation.JUMP_FORWARD, Primitive.VOID),
    JUMP_BACKWARD(0x9A, "JumpBackward", Operation.JUMP_BACKWARD, Primitive.VOID),
    GOTO_IF_TRUE(0x9B, "GotoIfTrue", Operation.GOTO_IF_TRUE, Primitive.BOOL),
    GOTO_IF_FALSE(0x9C, "GotoIfFalse", Operation.GOTO_IF_FALSE, Primitive.BOOL),
    CALL_BYTECODE_FUNCTION(0x9D, "CallBytecodeFunction", Operation.CALL, Primitive.VOID),
    CALL_NATIVE_FUNCTION(0x9E, "CallNativeFunction", Operation.CALL_NATIVE, Primitive.VOID),
    CALL_VTABLE_FUNCTION(0x9F, "CallVtableFunction", Operation.CALL_METHOD, Primitive.VOID),
    RETURN(0xA0, "Return", Operation.RETURN, Primitive.VOID),
    NEW_BUILTIN_OBJECT(0xA1, "NewBuiltinObject", Operation.NEW_BUILTIN, Primitive.VOID),
    CHECK_STACK(0xA2, "CheckStack", Operation.CHECK_STACK, Primitive.VOID),
    WIDE(0xA3, "Wide", Operation.WIDE, Primitive.VOID),
    ARG(0xA4, "Arg", Operation.ARGUMENT, Primitive.VOID),
    LDA_SMI64(0xA5, "LdaSmi64", Operation.SMALL, Primitive.INT),
    LDA_NIL(0xA6, "LdaNil", Operation.FIXED, Primitive.ANY),
    LDAK_PTR(0xA7, "LdakPtr", Operation.CONSTANT, Primitive.ANY),
    STA_GLOBAL32(0xA8, "StaGlobal32", Operation.STORE_GLOBAL, Primitive.I32),
    STA_GLOBAL64(0xA9, "StaGlobal64", Operation.STORE_GLOBAL, Primitive.INT),
    STA_GLOBAL_PTR(0xAA, "StaGlobalPtr", Operation.STORE_GLOBAL, Primitive.ANY),
    STA_GLOBAL_F32(0xAB, "StaGlobalf32", Operation.STORE_GLOBAL, Primitive.F32),
    STA_GLOBAL_F64(0xAC, "StaGlobalf64", Operation.STORE_GLOBAL, Primitive.F64),
    MOD_F32(0xAD, "Modf32", Operation.REMAINDER, Primitive.F32),
    MOD_F64(0xAE, "Modf64", Operation.REMAINDER, Primitive.F64),
    UMOD32(0xAF, "UMod32", Operation.REMAINDER, Primitive.U32),
    UMOD64(0xB0, "UMod64", Operation.REMAINDER, Primitive.UINT),
    NEG32(0xB1, "Neg32", Operation.NEGATE, Primitive.I32),
    NEG64(0xB2, "Neg64", Operation.NEGATE, Primitive.INT),
    NEG_F32(0xB3, "Negf32", Operation.NEGATE, Primitive.F32),
    NEG_F64(0xB4, "Negf64", Operation.NEGATE, Primitive.F64),
    BITWISE_XOR32(0xB5, "BitwiseXor32", Operation.XOR, Primitive.I32),
    BITWISE_XOR64(0xB6, "BitwiseXor64", Operation.XOR, Primitive.INT),
    TEST_LESS_THAN_U32(0xB7, "TestLessThanU32", Operation.LESS, Primitive.U32),
    TEST_LESS_THAN_OR_EQUAL_U32(0xB8, "TestLessThanOrEqualU32", Operation.LESS_EQUAL, Primitive.U32),
    TEST_GREATER_THAN_U32(0xB9, "TestGreaterThanU32", Operation.GREATER, Primitive.U32),
    TEST_GREATER_THAN_EQUAL_U32(0xBA, "TestGreaterThanEqualU32", Operation.GREATER_EQUAL, Primitive.U32),
    TEST_LESS_THAN_U64(0xBB, "TestLessThanU64", Operation.LESS, Primitive.UINT),
    TEST_LESS_THAN_OR_EQUAL_U64(0xBC, "TestLessThanOrEqualU64", Operation.LESS_EQUAL, Primitive.UINT),
    TEST_GREATER_THAN_U64(0xBD, "TestGreaterThanU64", Operation.GREATER, Primitive.UINT),
    TEST_GREATER_THAN_EQUAL_U64(0xBE, "TestGreaterThanEqualU64", Operation.GREATER_EQUAL, Primitive.UINT),
    TEST_NIL(0xBF, "TestNil", Operation.IS_NIL, Primitive.ANY),
    ARRAY_LENGTH(0xC0, "ArrayLength", Operation.LENGTH, Primitive.ANY),
    BOX(0xC1, "Box", Operation.BOX, Primitive.VOID),
    UNWRAP(0xC2, "Unwrap", Operation.UNWRAP, Primitive.ANY),
    CAST(0xC3, "Cast", Operation.CAST, Primitive.ANY),
    NEW_OBJECT(0xC4, "NewObject", Operation.NEW_OBJECT, Primitive.VOID),
    NEW_CLOSURE(0xC5, "NewClosure", Operation.NEW_CLOSURE, Primitive.VOID),
    CALL_CLOSURE(0xC6, "CallClosure", Operation.CALL_CLOSURE, Primitive.VOID);

    private static final @Nullable Opcode[] BY_CODE = new Opcode[256];
    private static final @Nullable Opcode[][] BY_MEANING =
            new Opcode[Operation.values().length][Primitive.values().length];

    static {
        for (Opcode opcode : values()) {
            BY_CODE[opcode.code] = opcode;
            BY_MEANING[opcode.operation.ordinal()][opcode.type.ordinal()] = opcode;
        }
    }

    public final int code;
    public final String mnemonic;
    public final Operation operation;
    /** The type that it works on, or that a conversion starts from. */
    public final Primitive type;
    /** The type that a conversion gives. */
    public final Primitive target;

    Opcode(int code, String mnemonic, Operation operation, Primitive type) {
        this(code, mnemonic, operation, type, type);
    }

    Opcode(int code, String mnemonic, Operation operation, Primitive type, Primitive target) {
        this.code = code;
        this.mnemonic = mnemonic;
        this.operation = operation;
        this.type = type;
        this.target = target;
    }

    public static @Nullable Opcode withCode(int code) {
        return BY_CODE[code];
    }

    /** The opcode for the operation on exactly this type, if there is one. */
    public static @Nullable Opcode find(Operation operation, Primitive type) {
        return BY_MEANING[operation.ordinal()][type.ordinal()];
    }

    public static Opcode conversion(Primitive from, Primitive to) {
        for (int code = TRUNCATE32_TO8.code; code <= F32_TO_F64.code; code++) {
            Opcode opcode = BY_CODE[code];
            if (opcode != null && opcode.type == from && opcode.target == to) {
                return opcode;
            }
        }
        throw new IllegalArgumentException("no conversion from " + from + " to " + to);
    }
}
