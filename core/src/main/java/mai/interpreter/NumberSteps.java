package mai.interpreter;

import java.util.Objects;
import mai.bytecode.Instruction;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.types.Kind;
import mai.types.Primitive;
import org.jspecify.annotations.Nullable;

/** Chooses the steps for arithmetic and tests: a fast one where there is one, and else the one that can do them all. */
final class NumberSteps {
    private static final int NO_OP = -1;

    private final Registers registers;

    NumberSteps(Registers registers) {
        this.registers = registers;
    }

    private Step binary(int op, int a, int b) {
        return registers.emit(op, registers.read(a), registers.read(b));
    }

    private Step general(Instruction instruction) {
        Opcode opcode = instruction.opcode();
        int a = registers.read(instruction.a());
        int b = instruction.operation().b.isSlot() ? registers.read(instruction.b()) : a;
        return registers.emitWith(opcode.type.kind() == Kind.REF ? Op.COMPARE_REFS : Op.ARITHMETIC, opcode, a, b);
    }

    Step compute(Instruction instruction) {
        Step special = instruction.operation() == Operation.CONVERT ? convert(instruction) : fuse(instruction);
        if (special != null) {
            return special;
        }
        int op = fastOp(instruction.operation(), instruction.opcode().type);
        return op == NO_OP ? general(instruction) : binary(op, instruction.a(), instruction.b());
    }

    private static int fastOp(Operation operation, Primitive type) {
        return switch (operation) {
            case ADD -> byKind(type, Op.ADD_32, Op.ADD, Op.ADD_F);
            case SUBTRACT -> byKind(type, Op.SUBTRACT_32, Op.SUBTRACT, Op.SUBTRACT_F);
            case MULTIPLY -> byKind(type, Op.MULTIPLY_32, Op.MULTIPLY, Op.MULTIPLY_F);
            case DIVIDE -> type.isUnsigned() ? NO_OP : byKind(type, NO_OP, Op.DIVIDE, Op.DIVIDE_F);
            case REMAINDER -> type.isSigned() ? Op.REMAINDER : NO_OP;
            case AND -> Op.AND;
            case OR -> Op.OR;
            case XOR -> Op.XOR;
            case SHIFT_LEFT -> byKind(type, NO_OP, Op.SHIFT_LEFT, NO_OP);
            case SHIFT_RIGHT -> type.isSigned() ? Op.SHIFT_RIGHT : byKind(type, NO_OP, Op.SHIFT_RIGHT_UNSIGNED, NO_OP);
            default -> NO_OP;
        };
    }

    private static int byKind(Primitive type, int narrow, int wide, int real) {
        return switch (type.kind()) {
            case I32 -> narrow;
            case I64 -> wide;
            case F64 -> real;
            default -> NO_OP;
        };
    }

    private @Nullable Step fuse(Instruction instruction) {
        int a = instruction.a();
        int b = instruction.b();
        return switch (instruction.opcode()) {
            case ADD64 -> {
                Step step = withEitherSmall(Op.ADD_SMALL, a, b);
                step = step != null ? step : withProduct(Op.MULTIPLY_ADD, Op.MULTIPLY, a, b);
                yield step != null ? step : withProduct(Op.MULTIPLY_ADD, Op.MULTIPLY, b, a);
            }
            case SUB64 -> isSmall(b) ? withImmediate(Op.ADD_SMALL, a, -constant(b)) : null;
            case MUL64, IMUL64 -> withEitherSmall(Op.MULTIPLY_SMALL, a, b);
            case BITWISE_AND32, BITWISE_AND64 -> withEitherSmall(Op.AND_SMALL, a, b);
            case IDIV32, IDIV64 ->
                registers.constantIn(b) != null && constant(b) > 1 && Long.bitCount(constant(b)) == 1
                        ? withImmediate(Op.DIVIDE_BY_POWER, a, Long.numberOfTrailingZeros(constant(b)))
                        : null;
            case MOD32, MOD64 ->
                isSmall(b) && constant(b) > 0 ? withImmediate(Op.REMAINDER_SMALL, a, constant(b)) : null;
            case BITWISE_SHL64 -> shiftSmall(Op.SHIFT_LEFT_SMALL, a, b);
            case BITWISE_SHR32, BITWISE_SHR64 -> shiftSmall(Op.SHIFT_RIGHT_SMALL, a, b);
            case ADD_F64 -> {
                Step step = withProduct(Op.MULTIPLY_ADD_F, Op.MULTIPLY_F, a, b);
                yield step != null ? step : withProduct(Op.MULTIPLY_ADD_F, Op.MULTIPLY_F, b, a);
            }
            case SUB_F64 -> withProduct(Op.MULTIPLY_SUBTRACT_F, Op.MULTIPLY_F, b, a);
            default -> null;
        };
    }

    private long constant(int slot) {
        return Objects.requireNonNull(registers.constantIn(slot));
    }

    private boolean isSmall(int slot) {
        return Registers.isSmall(registers.constantIn(slot));
    }

    private Step withImmediate(int op, int slot, long immediate) {
        return registers.emit(op, registers.read(slot)).small(immediate);
    }

    private @Nullable Step withEitherSmall(int op, int a, int b) {
        if (isSmall(b)) {
            return withImmediate(op, a, constant(b));
        }
        return isSmall(a) ? withImmediate(op, b, constant(a)) : null;
    }

    private @Nullable Step shiftSmall(int op, int slot, int count) {
        return isSmall(count) && constant(count) >= 0 && constant(count) < Long.SIZE
                ? withImmediate(op, slot, constant(count))
                : null;
    }

    private @Nullable Step withProduct(int op, int multiply, int product, int other) {
        // Reading may load a constant, perhaps over one of the factors, and then the product is no longer the last
        // step.
        int addend = registers.read(other);
        Step last = registers.takeBack(product, multiply);
        return last == null ? null : registers.emit(op, last.sources[0], last.sources[1], addend);
    }

    private @Nullable Step convert(Instruction instruction) {
        Primitive from = instruction.opcode().type;
        Primitive to = instruction.opcode().target;
        if (from.isSigned() && to == Primitive.F64) {
            return registers.emit(Op.INT_TO_FLOAT, registers.read(instruction.a()));
        }
        return from.isFloat() || to.isFloat()
                ? null
                : wrap(registers, from.bits < to.bits ? from : to, registers.read(instruction.a()));
    }

    /** Keeps the low bits of a register, and extends them as the type does. */
    static Step wrap(Registers registers, Primitive type, int source) {
        return registers
                .emit(type.isUnsigned() ? Op.ZERO_EXTEND : Op.SIGN_EXTEND, source)
                .small(type.bits);
    }

    /** A test whose outcome is wanted as a value. */
    Step compare(Instruction test) {
        if (!test.opcode().type.isSigned()) {
            return general(test);
        }
        int a = test.a();
        int b = test.b();
        return switch (test.operation()) {
            case EQUAL -> binary(Op.EQUAL, a, b);
            case NOT_EQUAL -> binary(Op.NOT_EQUAL, a, b);
            case LESS -> binary(Op.LESS, a, b);
            case LESS_EQUAL -> binary(Op.LESS_EQUAL, a, b);
            case GREATER -> binary(Op.LESS, b, a);
            default -> binary(Op.LESS_EQUAL, b, a);
        };
    }

    /** One step that jumps if the test has the given outcome, or null if there is none for this test. */
    @Nullable
    Step branch(Instruction test, boolean outcome) {
        Operation relation = test.operation();
        if (relation == Operation.IS_NIL) {
            return registers.emit(outcome ? Op.IF_NIL : Op.IF_NOT_NIL, test.a());
        }
        boolean swaps = relation == Operation.GREATER || relation == Operation.GREATER_EQUAL;
        boolean strict = relation == Operation.LESS || relation == Operation.GREATER;
        boolean orders = relation != Operation.EQUAL && relation != Operation.NOT_EQUAL;
        int a = swaps ? test.b() : test.a();
        int b = swaps ? test.a() : test.b();
        if (test.opcode().type == Primitive.F64 && orders) {
            int holds = strict ? Op.IF_LESS_F : Op.IF_LESS_EQUAL_F;
            return binary(outcome ? holds : strict ? Op.IF_NOT_LESS_F : Op.IF_NOT_LESS_EQUAL_F, a, b);
        }
        if (!test.opcode().type.isSigned()) {
            return null;
        }
        if (!orders) {
            return ifEqual(a, b, outcome == (relation == Operation.EQUAL));
        }
        return outcome ? ifLess(a, b, strict) : ifLess(b, a, !strict);
    }

    private Step ifEqual(int a, int b, boolean equal) {
        return isSmall(b)
                ? withImmediate(equal ? Op.IF_EQUAL_SMALL : Op.IF_NOT_EQUAL_SMALL, a, constant(b))
                : binary(equal ? Op.IF_EQUAL : Op.IF_NOT_EQUAL, a, b);
    }

    private Step ifLess(int a, int b, boolean strict) {
        if (isSmall(b)) {
            return withImmediate(Op.IF_LESS_SMALL, a, strict ? constant(b) : constant(b) + 1);
        }
        if (isSmall(a)) {
            return withImmediate(Op.IF_NOT_LESS_SMALL, b, strict ? constant(a) + 1 : constant(a));
        }
        return binary(strict ? Op.IF_LESS : Op.IF_LESS_EQUAL, a, b);
    }
}
