package mai.vo.run;

import java.util.List;

/**
 * What the {@link Interpreter} dispatches on. Steps are never stored, and several opcodes share one. SLOW leaves an
 * instruction to {@link Operations}. They are ints, since a switch on an enum costs two more loads.
 */
final class Step {
    static final int SLOW = 0;
    static final int OBSERVE = 1;
    static final int EXIT = 2;
    static final int AFTER_DEFER = 3;
    static final int NOP = 4;
    static final int LOAD_WIDE = 5;
    static final int JUMP = 6;
    static final int JUMP_IF = 7;
    static final int JUMP_IF_NOT = 8;
    static final int CALL = 9;
    static final int RETURN = 10;
    static final int LOAD_INT = 11;
    static final int COPY = 12;
    static final int GLOBAL_GET = 13;
    static final int GLOBAL_SET = 14;
    static final int PTR_NEW = 15;
    static final int PTR_GET = 16;
    static final int PTR_SET = 17;
    static final int CLOSURE_GET = 18;
    static final int ELEMENT_GET = 19;
    static final int ELEMENT_SET = 20;
    static final int LENGTH = 21;
    static final int ADD_I = 22;
    static final int SUB_I = 23;
    static final int MUL_I = 24;
    static final int DIV_I = 25;
    static final int MOD_I = 26;
    static final int NEG_I = 27;
    static final int ADD_F = 28;
    static final int SUB_F = 29;
    static final int MUL_F = 30;
    static final int DIV_F = 31;
    static final int NEG_F = 32;
    static final int EQ_I = 33;
    static final int NE_I = 34;
    static final int LT_I = 35;
    static final int LE_I = 36;
    static final int EQ_F = 37;
    static final int NE_F = 38;
    static final int LT_F = 39;
    static final int LE_F = 40;
    static final int IS_ZERO = 41;
    static final int AND = 42;
    static final int OR = 43;
    static final int XOR = 44;
    static final int NOT = 45;
    static final int SHL = 46;
    static final int SHR_S = 47;
    static final int SHR_U = 48;
    static final int INT_TO_FLOAT = 49;
    static final int FLOAT_TO_INT = 50;
    static final int TO_INT32 = 51;

    /** The method of {@link FastPath} for each step from {@link #LOAD_INT} on. */
    static final List<String> METHODS = List.of(
            "loadInt",
            "copy",
            "globalGet",
            "globalSet",
            "ptrNew",
            "ptrGet",
            "ptrSet",
            "closureGet",
            "elementGet",
            "elementSet",
            "length",
            "addI",
            "subI",
            "mulI",
            "divI",
            "modI",
            "negI",
            "addF",
            "subF",
            "mulF",
            "divF",
            "negF",
            "eqI",
            "neI",
            "ltI",
            "leI",
            "eqF",
            "neF",
            "ltF",
            "leF",
            "isZero",
            "and",
            "or",
            "xor",
            "not",
            "shl",
            "shrS",
            "shrU",
            "intToFloat",
            "floatToInt",
            "toInt32");

    private Step() {}
}
