package mai.vo.code;

/** One instruction of eight bytes. {@link Opcode} says what its fields mean. */
public record Instruction(Opcode opcode, int flags, int a, int b, int c) {
    /** The instruction whose fields are those of {@code bits}. */
    public static Instruction of(Opcode opcode, long bits) {
        return new Instruction(opcode, Field.FLAGS.get(bits), Field.A.get(bits), Field.B.get(bits), Field.C.get(bits));
    }

    public long bits() {
        return opcode.code() | (long) flags << 8 | (long) a << 16 | (long) b << 32 | (long) c << 48;
    }

    public int imm32() {
        return b | c << 16;
    }

    public int low() {
        return flags & 0xF;
    }

    public int high() {
        return flags >> 4;
    }

    public int get(Field field) {
        return field.get(bits());
    }

    public Instruction with(Field field, int value) {
        return of(opcode, field.put(bits(), value));
    }

    /** Where a jump at {@code index} leads: offsets count from the next instruction. */
    public long target(int index) {
        return index + 1L + imm32();
    }
}
