package mai.vo.code;

import static mai.vo.code.Field.A;
import static mai.vo.code.Field.B;
import static mai.vo.code.Field.C;
import static mai.vo.code.Field.FLAGS;
import static mai.vo.code.Field.HIGH;
import static mai.vo.code.Field.IMM;
import static mai.vo.code.Field.LOW;
import static mai.vo.code.Operand.Role.CLOSURE;
import static mai.vo.code.Operand.Role.CONSTANT;
import static mai.vo.code.Operand.Role.EXTERN;
import static mai.vo.code.Operand.Role.FUNCTION;
import static mai.vo.code.Operand.Role.GLOBAL;
import static mai.vo.code.Operand.Role.INTEGER;
import static mai.vo.code.Operand.Role.KIND;
import static mai.vo.code.Operand.Role.LABEL;
import static mai.vo.code.Operand.Role.LINE;
import static mai.vo.code.Operand.Role.METHOD;
import static mai.vo.code.Operand.Role.NUMBER;
import static mai.vo.code.Operand.Role.OFFSET;
import static mai.vo.code.Operand.Role.SIZE;
import static mai.vo.code.Operand.base;
import static mai.vo.code.Operand.iface;
import static mai.vo.code.Operand.implied;
import static mai.vo.code.Operand.operand;
import static mai.vo.code.Operand.optional;
import static mai.vo.code.Operand.range;
import static mai.vo.code.Operand.ref;
import static mai.vo.code.Operand.slot;
import static mai.vo.code.Operand.type;

import java.util.List;

/**
 * The instruction set. Assembler, disassembler and verifier all work from these rows. An opcode's number is its
 * position, so a new one goes at the end; the golden file holds each of them.
 */
public enum Opcode {
    NOP("Nop"),
    LOAD_NIL("LoadNil", slot(A)),
    LOAD_TRUE("LoadTrue", slot(A)),
    LOAD_FALSE("LoadFalse", slot(A)),
    LOAD_INT("LoadInt", slot(A), operand(INTEGER, IMM)),
    LOAD_CONST("LoadConst", slot(A), operand(CONSTANT, B)),

    COPY("Copy", slot(A), slot(B)),
    COPY_N("CopyN", range(A, C), range(B, C)),

    SLOT_GET("SlotGet", slot(A), base(B), slot(C)),
    SLOT_SET("SlotSet", base(A), slot(B), slot(C)),
    SLOT_GET_N("SlotGetN", range(A, FLAGS), base(B), slot(C)),
    SLOT_SET_N("SlotSetN", base(A), slot(B), range(C, FLAGS)),

    GLOBAL_GET("GlobalGet", range(A, FLAGS), operand(GLOBAL, B)),
    GLOBAL_SET("GlobalSet", operand(GLOBAL, A), range(B, FLAGS)),

    PTR_NEW("PtrNew", ref(A), type(B), optional(operand(SIZE, C)), implied(FLAGS)),
    PTR_CLONE("PtrClone", ref(A), ref(B)),
    PTR_GET("PtrGet", slot(A), ref(B), operand(OFFSET, C)),
    PTR_SET("PtrSet", ref(A), operand(OFFSET, B), slot(C)),
    PTR_GET_N("PtrGetN", range(A, FLAGS), ref(B), operand(OFFSET, C)),
    PTR_SET_N("PtrSetN", ref(A), operand(OFFSET, B), range(C, FLAGS)),

    ADD_I("AddI", slot(A), slot(B), slot(C)),
    SUB_I("SubI", slot(A), slot(B), slot(C)),
    MUL_I("MulI", slot(A), slot(B), slot(C)),
    DIV_I("DivI", slot(A), slot(B), slot(C)),
    MOD_I("ModI", slot(A), slot(B), slot(C)),
    NEG_I("NegI", slot(A), slot(B)),

    ADD_F("AddF", slot(A), slot(B), slot(C)),
    SUB_F("SubF", slot(A), slot(B), slot(C)),
    MUL_F("MulF", slot(A), slot(B), slot(C)),
    DIV_F("DivF", slot(A), slot(B), slot(C)),
    NEG_F("NegF", slot(A), slot(B)),

    EQ_I("EqI", slot(A), slot(B), slot(C)),
    NE_I("NeI", slot(A), slot(B), slot(C)),
    LT_I("LtI", slot(A), slot(B), slot(C)),
    LE_I("LeI", slot(A), slot(B), slot(C)),
    GT_I("GtI", slot(A), slot(B), slot(C)),
    GE_I("GeI", slot(A), slot(B), slot(C)),

    EQ_F("EqF", slot(A), slot(B), slot(C)),
    NE_F("NeF", slot(A), slot(B), slot(C)),
    LT_F("LtF", slot(A), slot(B), slot(C)),
    LE_F("LeF", slot(A), slot(B), slot(C)),
    GT_F("GtF", slot(A), slot(B), slot(C)),
    GE_F("GeF", slot(A), slot(B), slot(C)),

    EQ_REF("EqRef", slot(A), ref(B), ref(C)),
    NE_REF("NeRef", slot(A), ref(B), ref(C)),
    IS_NIL("IsNil", slot(A), range(B, FLAGS, 2)),

    AND("And", slot(A), slot(B), slot(C)),
    OR("Or", slot(A), slot(B), slot(C)),
    XOR("Xor", slot(A), slot(B), slot(C)),
    NOT("Not", slot(A), slot(B)),
    SHL("Shl", slot(A), slot(B), slot(C)),
    SHR_S("ShrS", slot(A), slot(B), slot(C)),
    SHR_U("ShrU", slot(A), slot(B), slot(C)),

    BOOL_NOT("BoolNot", slot(A), slot(B)),

    JUMP("Jump", operand(LABEL, IMM)),
    JUMP_IF("JumpIf", slot(A), operand(LABEL, IMM)),
    JUMP_IF_NOT("JumpIfNot", slot(A), operand(LABEL, IMM)),

    CALL("Call", operand(FUNCTION, A), optional(base(B)), implied(C), implied(FLAGS)),
    CALL_EXTERN("CallExtern", operand(EXTERN, A), optional(base(B)), implied(C), implied(FLAGS)),
    CALL_CLOSURE(
            "CallClosure", ref(A), optional(base(B)), optional(operand(NUMBER, C)), optional(operand(NUMBER, FLAGS))),
    CALL_IFACE(
            "CallIface",
            iface(A),
            operand(METHOD, B),
            optional(base(C)),
            optional(operand(NUMBER, LOW)),
            optional(operand(NUMBER, HIGH))),
    RETURN("Return", optional(range(A, B))),

    STR_NEW("StrNew", ref(A), operand(CONSTANT, B)),
    STR_CONCAT("StrConcat", ref(A), ref(B), ref(C)),
    STR_LEN("StrLen", slot(A), ref(B)),
    STR_INDEX("StrIndex", slot(A), ref(B), slot(C)),
    STR_SLICE("StrSlice", ref(A), ref(B), range(C, FLAGS, 2)),
    STR_EQ("StrEq", slot(A), ref(B), ref(C)),
    STR_NE("StrNe", slot(A), ref(B), ref(C)),
    STR_LT("StrLt", slot(A), ref(B), ref(C)),
    STR_LE("StrLe", slot(A), ref(B), ref(C)),
    STR_GT("StrGt", slot(A), ref(B), ref(C)),
    STR_GE("StrGe", slot(A), ref(B), ref(C)),

    ARRAY_NEW("ArrayNew", ref(A), slot(B), type(C)),
    ARRAY_GET("ArrayGet", range(A, FLAGS), ref(B), slot(C)),
    ARRAY_SET("ArraySet", ref(A), slot(B), range(C, FLAGS)),
    ARRAY_LEN("ArrayLen", slot(A), ref(B)),

    SLICE_NEW("SliceNew", ref(A), range(B, FLAGS, 2), type(C)),
    SLICE_GET("SliceGet", range(A, FLAGS), ref(B), slot(C)),
    SLICE_SET("SliceSet", ref(A), slot(B), range(C, FLAGS)),
    SLICE_LEN("SliceLen", slot(A), ref(B)),
    SLICE_CAP("SliceCap", slot(A), ref(B)),
    SLICE_SLICE("SliceSlice", ref(A), ref(B), range(C, FLAGS, 3)),
    SLICE_APPEND("SliceAppend", ref(A), ref(B), range(C, FLAGS)),

    MAP_NEW("MapNew", ref(A), type(B), type(C)),
    MAP_GET("MapGet", range(A, HIGH), ref(B), range(C, LOW)),
    MAP_SET("MapSet", ref(A), range(B, LOW), range(C, HIGH)),
    MAP_DELETE("MapDelete", ref(A), range(B, LOW)),
    MAP_LEN("MapLen", slot(A), ref(B)),

    CHAN_NEW("ChanNew", ref(A), type(B), optional(slot(C))),
    CHAN_SEND("ChanSend", ref(A), range(B, FLAGS)),
    CHAN_RECV("ChanRecv", optional(range(A, FLAGS)), ref(B), optional(slot(C))),
    CHAN_CLOSE("ChanClose", ref(A)),

    SELECT_BEGIN("SelectBegin", optional(operand(NUMBER, B)), implied(A)),
    SELECT_SEND("SelectSend", ref(A), range(B, FLAGS)),
    SELECT_RECV("SelectRecv", optional(range(A, FLAGS)), ref(B), optional(slot(C))),
    SELECT_END("SelectEnd", slot(A)),

    ITER_BEGIN("IterBegin", range(A, FLAGS, 3), optional(operand(KIND, B))),
    ITER_NEXT("IterNext", optional(range(A, LOW)), optional(range(B, HIGH)), slot(C)),
    ITER_END("IterEnd"),

    CLOSURE_NEW("ClosureNew", ref(A), operand(FUNCTION, B), optional(operand(NUMBER, C))),
    CLOSURE_GET("ClosureGet", slot(A), operand(NUMBER, B), optional(operand(CLOSURE, C))),
    CLOSURE_SET("ClosureSet", operand(NUMBER, A), slot(B), optional(operand(CLOSURE, C))),

    GO_CALL("GoCall", operand(FUNCTION, A), optional(base(B)), implied(C)),
    YIELD("Yield"),

    DEFER_PUSH("DeferPush", operand(FUNCTION, A), optional(base(B)), implied(C)),
    DEFER_POP("DeferPop"),
    ERR_DEFER_PUSH("ErrDeferPush", operand(FUNCTION, A), optional(base(B)), implied(C)),
    PANIC("Panic", range(A, FLAGS, 2)),
    RECOVER("Recover", iface(A)),

    IFACE_INIT("IfaceInit", iface(A), type(IMM)),
    IFACE_BOX("IfaceBox", iface(A), slot(B), type(C), optional(operand(KIND, FLAGS))),
    IFACE_UNBOX("IfaceUnbox", slot(A), iface(B), type(C)),
    IFACE_ASSERT("IfaceAssert", base(A), iface(B), type(C), optional(slot(FLAGS))),

    CONV_I2F("ConvI2F", slot(A), slot(B)),
    CONV_F2I("ConvF2I", slot(A), slot(B)),
    CONV_I32_I64("ConvI32I64", slot(A), slot(B)),
    CONV_I64_I32("ConvI64I32", slot(A), slot(B)),

    PRINT("Print", range(A, FLAGS, 2), optional(operand(KIND, B))),
    ASSERT_BEGIN("AssertBegin", slot(A), optional(operand(LINE, C)), implied(B)),
    ASSERT_ARG("AssertArg", range(A, FLAGS, 2), optional(operand(KIND, B))),
    ASSERT_END("AssertEnd");

    private final String mnemonic;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of records.
    private final List<Operand> operands;

    Opcode(String mnemonic, Operand... operands) {
        this.mnemonic = mnemonic;
        this.operands = List.of(operands);
    }

    @SuppressWarnings("EnumOrdinal") // The order is part of the file format.
    public int code() {
        return ordinal();
    }

    /** The operands in the order of the text. */
    public List<Operand> operands() {
        return operands;
    }

    public boolean fallsThrough() {
        return this != JUMP && this != RETURN && this != PANIC;
    }

    @Override
    public String toString() {
        return mnemonic;
    }
}
