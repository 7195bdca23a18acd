package mai.proto.code;

import java.util.Locale;

/** The instruction set. Each row gives the operands, which the assembler and the trace both follow. */
public enum Opcode {
    NEWFUNC(1, Last.LABEL),
    NEWOBJ(1),
    GETFIELD(3),
    FINDFIELD(3, Last.OPTIONAL_LABEL),
    GETVAR(2),
    FINDVAR(2, Last.OPTIONAL_LABEL),
    TYPEOF(2),
    CMP(3),
    SLT(3),
    ADD(3),
    SUB(3),
    MUL(3),
    DIV(3),
    MOD(3),
    AND(3),
    OR(3),
    XOR(3),
    NOT(2),
    SRA(3),
    SRL(3),
    SLL(3),
    BEZ(1, Last.LABEL),
    BNZ(1, Last.LABEL),
    LD(1, Last.MEMORY),
    ST(1, Last.MEMORY),
    LA(1, Last.ADDRESS),
    J(0, Last.LABEL),
    JALR(1),
    MOVE(2),
    RET(0);

    /** What follows the registers. */
    public enum Last {
        NOTHING,
        /** A label in the code. */
        LABEL,
        OPTIONAL_LABEL,
        /** {@code offset(register)}. */
        MEMORY,
        /** Any label, or {@code offset(register)}. */
        ADDRESS
    }

    public final int registers;
    public final Last last;

    Opcode(int registers) {
        this(registers, Last.NOTHING);
    }

    Opcode(int registers, Last last) {
        this.registers = registers;
        this.last = last;
    }

    public String mnemonic() {
        return name().toLowerCase(Locale.ROOT);
    }
}
