package mai.interpreter;

import java.lang.reflect.Field;
import java.util.Locale;

/**
 * The opcodes of the register code. They are plain numbers from zero, since a switch on an enum costs two more loads.
 *
 * <p>An instruction is four or more 16-bit units: the opcode, the registers that it reads, its immediates, and in the last
 * unit either the register that it writes or the distance that it jumps, in units from its end. An index into a table takes
 * two units, as does the window, which comes first. A call lists its arguments from unit 4 on, as {@link Call} reads them.
 */
final class Op {
    // Moves and constants.
    static final int MOVE = 0;
    static final int MOVE_REF = 1;
    static final int LOAD_SMALL = 2;
    static final int LOAD_NUMBER = 3;
    static final int LOAD_OBJECT = 4;
    static final int LOAD_NIL = 5;

    // Integers. One of 32 bits is held sign-extended, so only what can overflow needs a form of its own.
    // A `SMALL` form has an immediate for its second operand, and `DIVIDE_BY_POWER` the exponent of a power of two.
    static final int ADD = 6;
    static final int ADD_SMALL = 7;
    static final int SUBTRACT = 8;
    static final int MULTIPLY = 9;
    static final int MULTIPLY_ADD = 10;
    static final int MULTIPLY_SMALL = 11;
    static final int DIVIDE = 12;
    static final int DIVIDE_BY_POWER = 13;
    static final int REMAINDER = 14;
    static final int REMAINDER_SMALL = 15;
    static final int AND = 16;
    static final int AND_SMALL = 17;
    static final int OR = 18;
    static final int XOR = 19;
    static final int SHIFT_LEFT = 20;
    static final int SHIFT_LEFT_SMALL = 21;
    static final int SHIFT_RIGHT = 22;
    static final int SHIFT_RIGHT_SMALL = 23;
    static final int SHIFT_RIGHT_UNSIGNED = 24;
    static final int ADD_32 = 25;
    static final int SUBTRACT_32 = 26;
    static final int MULTIPLY_32 = 27;
    static final int SIGN_EXTEND = 28;
    static final int ZERO_EXTEND = 29;
    static final int EQUAL = 30;
    static final int NOT_EQUAL = 31;
    static final int LESS = 32;
    static final int LESS_EQUAL = 33;

    // Floats of 64 bits. The forms that multiply and add round twice, as the two instructions would.
    static final int ADD_F = 34;
    static final int SUBTRACT_F = 35;
    static final int MULTIPLY_F = 36;
    static final int DIVIDE_F = 37;
    static final int MULTIPLY_ADD_F = 38;
    static final int MULTIPLY_SUBTRACT_F = 39;
    static final int SQRT = 40;
    static final int INT_TO_FLOAT = 41;

    // Jumps. `LOOP` adds one to its first register and jumps while that is below the second; `LOOP_BY` adds the third.
    static final int JUMP = 42;
    static final int JUMP_FAR = 43;
    static final int IF_EQUAL = 44;
    static final int IF_NOT_EQUAL = 45;
    static final int IF_LESS = 46;
    static final int IF_LESS_EQUAL = 47;
    static final int IF_EQUAL_SMALL = 48;
    static final int IF_NOT_EQUAL_SMALL = 49;
    static final int IF_LESS_SMALL = 50;
    static final int IF_NOT_LESS_SMALL = 51;
    static final int IF_LESS_F = 52;
    static final int IF_NOT_LESS_F = 53;
    static final int IF_LESS_EQUAL_F = 54;
    static final int IF_NOT_LESS_EQUAL_F = 55;
    static final int IF_NIL = 56;
    static final int IF_NOT_NIL = 57;
    static final int LOOP = 58;
    static final int LOOP_SMALL = 59;
    static final int LOOP_BY = 60;

    // The heap.
    static final int GET_GLOBAL = 61;
    static final int GET_GLOBAL_REF = 62;
    static final int SET_GLOBAL = 63;
    static final int SET_GLOBAL_REF = 64;
    static final int GET_FIELD = 65;
    static final int GET_FIELD_REF = 66;
    static final int SET_FIELD = 67;
    static final int SET_FIELD_REF = 68;
    static final int GET_BYTE = 69;
    static final int GET_INT = 70;
    static final int GET_LONG = 71;
    static final int GET_DOUBLE = 72;
    static final int GET_REF = 73;
    static final int SET_BYTE = 74;
    static final int SET_INT = 75;
    static final int SET_LONG = 76;
    static final int SET_DOUBLE = 77;
    static final int SET_REF = 78;
    static final int LENGTH = 79;
    static final int STAMP = 80;
    static final int STRING_LENGTH = 81;
    static final int NEW_OBJECT = 82;
    static final int UNWRAP_REF = 83;

    // Calls.
    static final int CALL = 84;
    static final int CALL_METHOD = 85;
    static final int CALL_CLOSURE = 86;
    static final int RETURN = 87;
    static final int RETURN_REF = 88;
    static final int RETURN_VOID = 89;
    static final int STEP = 90;

    // From here on, the dispatch loop leaves the instruction to its caller.
    static final int EXIT = 91;
    static final int CALL_NATIVE = 92;
    static final int CALL_NATIVE_REF = 93;
    static final int ARITHMETIC = 94;
    static final int COMPARE_REFS = 95;
    static final int GET_ELEMENT = 96;
    static final int SET_ELEMENT = 97;
    static final int GET_FAR_FIELD = 98;
    static final int SET_FAR_FIELD = 99;
    static final int MOVE_FROM_FAR = 100;
    static final int MOVE_TO_FAR = 101;
    static final int BOX = 102;
    static final int UNBOX = 103;
    static final int IS = 104;
    static final int CAST = 105;
    static final int CONTAINS = 106;
    static final int NEW_CLOSURE = 107;
    static final int NEW_ARRAY = 108;
    static final int NEW_MAP = 109;
    static final int NEW_STRING = 110;
    static final int THROW = 111;
    static final int YIELD = 112;
    static final int LINE = 113;
    static final int TRACE = 114;

    private Op() {}

    /** Only listings and traces need names, so they are found by reflection, and no second list can go stale. */
    private static final class Names {
        static final String[] BY_CODE = new String[TRACE + 1];

        static {
            try {
                for (Field field : Op.class.getDeclaredFields()) {
                    if (field.getType() == int.class) {
                        BY_CODE[field.getInt(null)] = field.getName().toLowerCase(Locale.ROOT);
                    }
                }
            } catch (IllegalAccessException e) {
                throw new LinkageError("an opcode cannot be read", e);
            }
        }

        private Names() {}
    }

    static String name(int op) {
        return Names.BY_CODE[op];
    }
}
