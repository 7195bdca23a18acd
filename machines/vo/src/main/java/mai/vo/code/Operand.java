package mai.vo.code;

/**
 * One operand of an opcode: what it means and where it is stored.
 *
 * @param count where a range keeps its length, which runs from {@code min} to {@code max}
 * @param isOptional whether the text may leave it out
 */
public record Operand(Role role, Field field, Field count, int min, int max, boolean isOptional) {
    public enum Role {
        /** One slot of any type. */
        SLOT,
        /** One slot that the collector scans. */
        REF,
        /** As {@link #REF}, and slot 0 unless it is given. */
        CLOSURE,
        /** The two slots of an interface. */
        IFACE,
        /** Consecutive slots. */
        RANGE,
        /** The first of some slots whose number follows from other operands. */
        BASE,
        INTEGER,
        NUMBER,
        /** A number of slots, by default the width of the type operand. */
        SIZE,
        /** A line number, by default that of the instruction. */
        LINE,
        OFFSET,
        METHOD,
        CONSTANT,
        GLOBAL,
        TYPE,
        KIND,
        FUNCTION,
        EXTERN,
        LABEL,
        /** A field that the text leaves out since it follows from the rest; see {@link Implied}. */
        IMPLIED
    }

    static Operand operand(Role role, Field field) {
        return new Operand(role, field, Field.NONE, 0, field.max(), false);
    }

    static Operand slot(Field field) {
        return operand(Role.SLOT, field);
    }

    static Operand ref(Field field) {
        return operand(Role.REF, field);
    }

    static Operand iface(Field field) {
        return operand(Role.IFACE, field);
    }

    static Operand base(Field field) {
        return operand(Role.BASE, field);
    }

    static Operand type(Field field) {
        return operand(Role.TYPE, field);
    }

    static Operand implied(Field field) {
        return operand(Role.IMPLIED, field);
    }

    static Operand range(Field field, Field count) {
        return range(field, count, count.max());
    }

    static Operand range(Field field, Field count, int max) {
        return new Operand(Role.RANGE, field, count, 1, max, false);
    }

    static Operand optional(Operand operand) {
        return new Operand(operand.role, operand.field, operand.count, 0, operand.max, true);
    }

    /** Whether the instruction has no slot here, which the text writes as {@code _}. */
    public boolean isAbsentIn(Instruction instruction) {
        return isOptional
                && switch (role) {
                    case SLOT, BASE -> instruction.get(field) == field.max();
                    case RANGE -> instruction.get(field) == 0 && instruction.get(count) == 0;
                    default -> false;
                };
    }
}
