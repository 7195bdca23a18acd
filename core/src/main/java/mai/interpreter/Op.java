package mai.interpreter;

import java.lang.reflect.Field;
import java.util.Locale;

/**
 * The opcodes of the register code. They are plain numbers from zero, since a switch on an enum costs two more loads.
 *
 * <p>An instruction is four 16-bit units in one 64-bit word, or eight in two: the opcode, the registers that it reads, its
 * immediates, and in the last unit either the register that it writes or the distance that it jumps, in words from its end.
 * An index into a table takes two units. A call has its window in units 1 and 2, and its callee in the second word.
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
    static final int ADD = 6;
    static final int ADD_SMALL = 7;
    static final int SUBTRACT = 8;
    static final int MULTIPLY = 9;
    static final int MULTIPLY_ADD = 10;
    static final int DIVIDE = 11;
    static final int REMAINDER = 12;
    static final int AND = 13;
    static final int OR = 14;
    static final int XOR = 15;
    static final int SHIFT_LEFT = 16;
    static final int SHIFT_RIGHT = 17;
    static final int SHIFT_RIGHT_UNSIGNED = 18;
    static final int ADD_32 = 19;
    static final int SUBTRACT_32 = 20;
    static final int MULTIPLY_32 = 21;
    static final int SIGN_EXTEND = 22;
    static final int ZERO_EXTEND = 23;
    static final int EQUAL = 24;
    static final int NOT_EQUAL = 25;
    static final int LESS = 26;
    static final int LESS_EQUAL = 27;

    // Floats of 64 bits. The forms that multiply and add round twice, as the two instructions would.
    static final int ADD_F = 28;
    static final int SUBTRACT_F = 29;
    static final int MULTIPLY_F = 30;
    static final int DIVIDE_F = 31;
    static final int MULTIPLY_ADD_F = 32;
    static final int MULTIPLY_SUBTRACT_F = 33;
    static final int SQRT = 34;
    static final int INT_TO_FLOAT = 35;

    // Jumps. `LOOP` adds one to its first register and jumps while that is below the second.
    static final int JUMP = 36;
    static final int JUMP_FAR = 37;
    static final int IF_EQUAL = 38;
    static final int IF_NOT_EQUAL = 39;
    static final int IF_LESS = 40;
    static final int IF_LESS_EQUAL = 41;
    static final int IF_EQUAL_SMALL = 42;
    static final int IF_NOT_EQUAL_SMALL = 43;
    static final int IF_LESS_SMALL = 44;
    static final int IF_NOT_LESS_SMALL = 45;
    static final int IF_LESS_F = 46;
    static final int IF_NOT_LESS_F = 47;
    static final int IF_LESS_EQUAL_F = 48;
    static final int IF_NOT_LESS_EQUAL_F = 49;
    static final int IF_NIL = 50;
    static final int IF_NOT_NIL = 51;
    static final int LOOP = 52;

    // The heap.
    static final int GET_GLOBAL = 53;
    static final int GET_GLOBAL_REF = 54;
    static final int SET_GLOBAL = 55;
    static final int SET_GLOBAL_REF = 56;
    static final int GET_FIELD = 57;
    static final int GET_FIELD_REF = 58;
    static final int SET_FIELD = 59;
    static final int SET_FIELD_REF = 60;
    static final int GET_BYTE = 61;
    static final int GET_INT = 62;
    static final int GET_LONG = 63;
    static final int GET_DOUBLE = 64;
    static final int GET_REF = 65;
    static final int SET_BYTE = 66;
    static final int SET_INT = 67;
    static final int SET_LONG = 68;
    static final int SET_DOUBLE = 69;
    static final int SET_REF = 70;
    static final int LENGTH = 71;
    static final int STAMP = 72;
    static final int STRING_LENGTH = 73;
    static final int NEW_OBJECT = 74;
    static final int UNWRAP_REF = 75;

    // Calls. The arguments lie in the window: the registers at which the callee's frame starts.
    static final int CALL = 76;
    static final int CALL_METHOD = 77;
    static final int CALL_CLOSURE = 78;
    static final int RETURN = 79;
    static final int RETURN_REF = 80;
    static final int RETURN_VOID = 81;
    static final int STEP = 82;

    // From here on, the dispatch loop leaves the instruction to its caller.
    static final int EXIT = 83;
    static final int CALL_NATIVE = 84;
    static final int CALL_NATIVE_REF = 85;
    static final int ARITHMETIC = 86;
    static final int COMPARE_REFS = 87;
    static final int GET_ELEMENT = 88;
    static final int SET_ELEMENT = 89;
    static final int GET_FAR_FIELD = 90;
    static final int SET_FAR_FIELD = 91;
    static final int MOVE_FROM_FAR = 92;
    static final int MOVE_TO_FAR = 93;
    static final int BOX = 94;
    static final int UNBOX = 95;
    static final int IS = 96;
    static final int CAST = 97;
    static final int CONTAINS = 98;
    static final int NEW_CLOSURE = 99;
    static final int NEW_ARRAY = 100;
    static final int NEW_MAP = 101;
    static final int NEW_STRING = 102;
    static final int THROW = 103;
    static final int YIELD = 104;
    static final int LINE = 105;
    static final int TRACE = 106;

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
