package mai.bytecode;

import static mai.bytecode.Operation.Operand.ANY_SLOT;
import static mai.bytecode.Operation.Operand.CODE;
import static mai.bytecode.Operation.Operand.FIELD;
import static mai.bytecode.Operation.Operand.FUNCTION;
import static mai.bytecode.Operation.Operand.GLOBAL;
import static mai.bytecode.Operation.Operand.INTEGER;
import static mai.bytecode.Operation.Operand.INT_SLOT;
import static mai.bytecode.Operation.Operand.NATIVE;
import static mai.bytecode.Operation.Operand.NONE;
import static mai.bytecode.Operation.Operand.POOL;
import static mai.bytecode.Operation.Operand.REF_SLOT;
import static mai.bytecode.Operation.Operand.SLOT;
import static mai.bytecode.Operation.Operand.TARGET;

/** What a family of opcodes does: its encoding, its operands and its use of the accumulator. */
public enum Operation {
    LOAD(Form.A, Acc.WRITE, SLOT, NONE, "Load a slot"),
    FIXED(Form.N, Acc.WRITE, NONE, NONE, "Load the value that the name says"),
    SMALL(Form.A, Acc.WRITE, INTEGER, NONE, "Load a signed 24-bit integer"),
    CONSTANT(Form.A, Acc.WRITE, POOL, NONE, "Load a number or a string from the pool"),
    LOAD_GLOBAL(Form.A, Acc.WRITE, GLOBAL, NONE, "Load a global"),
    LOAD_FIELD(Form.AB, Acc.WRITE, REF_SLOT, FIELD, "Load a field"),
    LOAD_ELEMENT(Form.AB, Acc.WRITE, REF_SLOT, INT_SLOT, "Load an array's element"),
    STORE(Form.A, Acc.KEEP, SLOT, NONE, "Store to a slot"),
    STORE_GLOBAL(Form.A, Acc.KEEP, GLOBAL, NONE, "Store to a global"),
    STORE_FIELD(Form.AB, Acc.KEEP, REF_SLOT, FIELD, "Store to a field"),
    STORE_ELEMENT(Form.AB, Acc.KEEP, REF_SLOT, INT_SLOT, "Store to a mutable array's element"),
    MOVE(Form.AB, Acc.NONE, SLOT, SLOT, "Copy slot B to slot A"),
    CONVERT(Form.A, Acc.WRITE, SLOT, NONE, "Convert a number"),
    ADD(Form.AB, Acc.WRITE, SLOT, SLOT, "Add"),
    SUBTRACT(Form.AB, Acc.WRITE, SLOT, SLOT, "Subtract"),
    MULTIPLY(Form.AB, Acc.WRITE, SLOT, SLOT, "Multiply"),
    DIVIDE(Form.AB, Acc.WRITE, SLOT, SLOT, "Divide"),
    REMAINDER(Form.AB, Acc.WRITE, SLOT, SLOT, "Take the remainder"),
    NEGATE(Form.A, Acc.WRITE, SLOT, NONE, "Negate"),
    OR(Form.AB, Acc.WRITE, SLOT, SLOT, "Bitwise or"),
    AND(Form.AB, Acc.WRITE, SLOT, SLOT, "Bitwise and"),
    XOR(Form.AB, Acc.WRITE, SLOT, SLOT, "Bitwise exclusive or"),
    COMPLEMENT(Form.AB, Acc.WRITE, SLOT, NONE, "Flip every bit"),
    SHIFT_LEFT(Form.AB, Acc.WRITE, SLOT, INT_SLOT, "Shift left"),
    SHIFT_RIGHT(Form.AB, Acc.WRITE, SLOT, INT_SLOT, "Shift right"),
    EQUAL(Form.AB, Acc.WRITE, SLOT, SLOT, "Test A == B"),
    NOT_EQUAL(Form.AB, Acc.WRITE, SLOT, SLOT, "Test A != B"),
    LESS(Form.AB, Acc.WRITE, SLOT, SLOT, "Test A < B"),
    LESS_EQUAL(Form.AB, Acc.WRITE, SLOT, SLOT, "Test A <= B"),
    GREATER(Form.AB, Acc.WRITE, SLOT, SLOT, "Test A > B"),
    GREATER_EQUAL(Form.AB, Acc.WRITE, SLOT, SLOT, "Test A >= B"),
    IN(Form.AB, Acc.WRITE, ANY_SLOT, REF_SLOT, "Test for an element, a key or a substring"),
    IS(Form.AB, Acc.WRITE, REF_SLOT, POOL, "Test the run-time type"),
    IS_NIL(Form.A, Acc.WRITE, REF_SLOT, NONE, "Test for nil"),
    LENGTH(Form.A, Acc.WRITE, REF_SLOT, NONE, "Give an array's length, in 64 bits"),
    BOX(Form.A, Acc.WRITE, ANY_SLOT, NONE, "Make a `T?` of a number, a char or a bool"),
    UNWRAP(Form.A, Acc.WRITE, REF_SLOT, NONE, "Make a `T` of a `T?`, or throw `NilError`"),
    CAST(Form.AB, Acc.WRITE, REF_SLOT, POOL, "Give the value as the type, or throw `CastError`"),
    THROW(Form.N, Acc.READ, NONE, NONE, "Throw an exception"),
    YIELD(Form.A, Acc.NONE, CODE, NONE, "Let other coroutines run"),
    GOTO(Form.A, Acc.NONE, TARGET, NONE, "Jump"),
    JUMP_FORWARD(Form.A, Acc.NONE, TARGET, NONE, "Jump ahead by a distance"),
    JUMP_BACKWARD(Form.A, Acc.NONE, TARGET, NONE, "Jump back by a distance"),
    GOTO_IF_TRUE(Form.A, Acc.READ, TARGET, NONE, "Jump if not zero"),
    GOTO_IF_FALSE(Form.A, Acc.READ, TARGET, NONE, "Jump if zero"),
    CALL(Form.A, Acc.WRITE, FUNCTION, NONE, "Call a known function"),
    CALL_NATIVE(Form.A, Acc.WRITE, NATIVE, NONE, "Call a native function"),
    CALL_METHOD(Form.A, Acc.WRITE, POOL, NONE, "Call a method of the first argument"),
    CALL_CLOSURE(Form.N, Acc.WRITE, NONE, NONE, "Call the first argument"),
    RETURN(Form.N, Acc.READ, NONE, NONE, "Return, with the accumulator unless the function is `void`"),
    NEW_BUILTIN(Form.FA, Acc.WRITE, CODE, POOL, "Make an array, a map, a channel or a string of the arguments"),
    NEW_OBJECT(Form.A, Acc.WRITE, POOL, NONE, "Make an instance whose fields are all zero or nil"),
    NEW_CLOSURE(Form.A, Acc.WRITE, FUNCTION, NONE, "Bind the arguments to a function's first parameters"),
    CHECK_STACK(Form.N, Acc.NONE, NONE, NONE, "Throw `StackOverflowError` if calls nest too deep"),
    ARGUMENT(Form.A, Acc.NONE, ANY_SLOT, NONE, "Pass a slot to the call or the creation that follows"),
    WIDE(Form.AB, Acc.NONE, NONE, NONE, "Give the high bits of the next word's two operands");

    /** How the 24 bits after the opcode are divided. */
    public enum Form {
        N(0, 0),
        A(24, 0),
        AB(12, 12),
        FA(8, 16);

        public final int bitsOfA;
        public final int bitsOfB;

        Form(int bitsOfA, int bitsOfB) {
            this.bitsOfA = bitsOfA;
            this.bitsOfB = bitsOfB;
        }
    }

    /**
     * The accumulator holds a value only from the instruction that writes it through the stores that follow at once, and
     * never across a jump target. A handler starts with the exception in it.
     */
    public enum Acc {
        /** Leaves it empty. */
        NONE,
        /** Fills it, unless it calls something {@code void}. */
        WRITE,
        /** Reads it and leaves it as it is. */
        KEEP,
        /** Reads it and leaves it empty. */
        READ
    }

    public enum Operand {
        NONE,
        /** A slot of the kind that the opcode works on. */
        SLOT,
        INT_SLOT,
        REF_SLOT,
        ANY_SLOT,
        INTEGER,
        POOL,
        GLOBAL,
        /** The index among all fields of the slot's class, the base's first. */
        FIELD,
        FUNCTION,
        NATIVE,
        TARGET,
        /** A {@link BuiltinCode} or a {@link YieldCode}. */
        CODE;

        public boolean isSlot() {
            return this == SLOT || this == INT_SLOT || this == REF_SLOT || this == ANY_SLOT;
        }
    }

    public final Form form;
    public final Acc accumulator;
    public final Operand a;
    public final Operand b;
    public final String summary;

    Operation(Form form, Acc accumulator, Operand a, Operand b, String summary) {
        this.form = form;
        this.accumulator = accumulator;
        this.a = a;
        this.b = b;
        this.summary = summary;
    }

    public boolean takesArguments() {
        return switch (this) {
            case CALL, CALL_NATIVE, CALL_METHOD, CALL_CLOSURE, NEW_BUILTIN, NEW_CLOSURE -> true;
            default -> false;
        };
    }

    /** Whether the next instruction can run after this one. */
    public boolean fallsThrough() {
        return this != GOTO && this != JUMP_FORWARD && this != JUMP_BACKWARD && this != RETURN && this != THROW;
    }
}
