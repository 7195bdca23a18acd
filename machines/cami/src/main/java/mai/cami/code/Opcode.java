package mai.cami.code;

import java.util.Locale;

/** The instructions, each with the operand that follows it in the text. */
public enum Opcode {
    DSG(Operand.OBJECT),
    DRF,
    READ(Operand.NUMBER),
    MDF(Operand.NUMBER),
    ZERO(Operand.NUMBER),
    MDFI,
    ZEROI,
    EB(Operand.NUMBER),
    LB,
    NEW(Operand.TYPE),
    DEL(Operand.OPTIONAL_NUMBER),
    FE(Operand.NUMBER),
    IDX,
    DOT(Operand.NUMBER),
    ARROW(Operand.NUMBER),
    ADDR,
    CAST(Operand.TYPE),
    CPL,
    POS,
    NEG,
    NOT,
    MUL,
    DIV,
    MOD,
    ADD,
    SUB,
    LS,
    RS,
    SL,
    SLE,
    SG,
    SGE,
    SEQ,
    SNE,
    AND,
    OR,
    XOR,
    J(Operand.LABEL),
    JST(Operand.LABEL),
    JNT(Operand.LABEL),
    CALL(Operand.OPTIONAL_NUMBER),
    IJ,
    RET,
    NOP,
    PUSHU,
    PUSH(Operand.CONSTANT),
    POP,
    DUP,
    HALT,
    /** Stands for the dot that ends a function's code; it cannot be written. */
    END;

    public enum Operand {
        NONE,
        NUMBER,
        OPTIONAL_NUMBER,
        OBJECT,
        TYPE,
        CONSTANT,
        LABEL
    }

    public final Operand operand;

    Opcode() {
        this(Operand.NONE);
    }

    Opcode(Operand operand) {
        this.operand = operand;
    }

    public boolean hasEvent() {
        return this == READ || this == MDF || this == ZERO || this == DEL || this == CALL;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
