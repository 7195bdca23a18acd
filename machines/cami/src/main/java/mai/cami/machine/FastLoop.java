package mai.cami.machine;

import java.util.Arrays;
import mai.cami.code.FullExpression;
import mai.cami.code.Instruction;
import mai.cami.code.Kind;
import mai.cami.code.Opcode;

/**
 * Runs the common cases of the common instructions, some of them in pairs. Whenever a case is not plainly fine it has
 * changed nothing yet, and leaves the instruction to {@link Machine#step}. The second of a pair keeps its own code, so
 * a jump may land on it.
 */
final class FastLoop {
    /** The most instructions that one turn of the loop runs. */
    static final int LONGEST_RUN = 2;

    private static final int OTHER = 0;
    private static final int STEP = 1;
    private static final int LOAD = 2;
    private static final int STORE = 3;
    private static final int PUSH = 4;
    private static final int JUMP = 5;
    private static final int JUMP_IF_SET = 6;
    private static final int JUMP_IF_CLEAR = 7;
    private static final int BINARY = 8;
    private static final int BINARY_CONSTANT = 9;

    private static final int ADD = 0;
    private static final int SUB = 1;
    private static final int MUL = 2;
    private static final int DIV = 3;
    private static final int MOD = 4;
    private static final int AND = 5;
    private static final int OR = 6;
    private static final int XOR = 7;
    private static final int LS = 8;
    private static final int RS = 9;

    /** A comparison is this, plus a bit for each order that makes it true. */
    private static final int COMPARE = 16;

    private static final int LESS = 1;
    private static final int EQUAL = 2;
    private static final int GREATER = 4;

    private final Machine machine;
    private final Operands stack;
    private final byte[] codes;

    /** A slot, the complement of a symbol, a target, a constant's kind, or an operator. */
    private final int[] operands;

    private final long[] constants;
    private final FullExpression[] expressions;

    FastLoop(Machine machine) {
        this.machine = machine;
        this.stack = machine.stack;
        Instruction[] code = machine.image.code;
        codes = new byte[code.length];
        operands = new int[code.length];
        constants = new long[code.length];
        expressions = new FullExpression[code.length];
        Arrays.fill(expressions, FullExpression.MISSING);
        for (int pc = 0; pc < code.length - 1; pc++) {
            codes[pc] = (byte) select(pc, code[pc], code[pc + 1].opcode());
        }
    }

    private int select(int pc, Instruction instruction, Opcode next) {
        operands[pc] = instruction.number();
        return switch (instruction.opcode()) {
            case FE -> {
                expressions[pc] = machine.image.functions.get(machine.image.functionAt(pc)).expression(instruction.number());
                yield STEP;
            }
            case DSG -> {
                operands[pc] = instruction.name() == null ? instruction.number() : ~instruction.number();
                yield next == Opcode.READ ? LOAD : next == Opcode.MDF ? STORE : OTHER;
            }
            case PUSH -> {
                operands[pc] = instruction.type().kind;
                constants[pc] = instruction.bits();
                yield !Kind.isArithmetic(operands[pc]) ? OTHER : operator(next) >= 0 ? BINARY_CONSTANT : PUSH;
            }
            case J -> JUMP;
            case JST -> JUMP_IF_SET;
            case JNT -> JUMP_IF_CLEAR;
            default -> {
                operands[pc] = operator(instruction.opcode());
                yield operands[pc] >= 0 ? BINARY : OTHER;
            }
        };
    }

    private static int operator(Opcode opcode) {
        return switch (opcode) {
            case ADD -> ADD;
            case SUB -> SUB;
            case MUL -> MUL;
            case DIV -> DIV;
            case MOD -> MOD;
            case AND -> AND;
            case OR -> OR;
            case XOR -> XOR;
            case LS -> LS;
            case RS -> RS;
            case SL -> COMPARE | LESS;
            case SLE -> COMPARE | LESS | EQUAL;
            case SG -> COMPARE | GREATER;
            case SGE -> COMPARE | GREATER | EQUAL;
            case SEQ -> COMPARE | EQUAL;
            case SNE -> COMPARE | LESS | GREATER;
            default -> -1;
        };
    }

    /** Runs about {@code budget} instructions, or to the end, and says how many. */
    int run(int budget) {
        int done = 0;
        while (done < budget && machine.running) {
            done += runCommon(budget - done);
            if (done < budget) {
                machine.step();
                done++;
            }
        }
        return done;
    }

    /** Stops at the first instruction that needs {@link Machine#step}. Keeping that call out keeps this quick to compile. */
    private int runCommon(int budget) {
        Frame frame = machine.frame;
        int pc = machine.pc;
        int done = 0;
        while (done < budget) {
            int code = codes[pc];
            int operand = operands[pc];
            int top = stack.size - 1;
            int length = switch (code) {
                case STEP -> {
                    machine.timeline.beginStep(frame, expressions[pc]);
                    yield 1;
                }
                case LOAD, STORE -> access(code == STORE, operand, frame, pc + 1) ? 2 : 0;
                case PUSH -> stack.tryPush(operand, constants[pc]) ? 1 : 0;
                case BINARY, BINARY_CONSTANT -> {
                    boolean constant = code == BINARY_CONSTANT;
                    int left = constant ? top : top - 1;
                    int at = constant ? pc + 1 : pc;
                    yield left >= 0 && binary(at, left, constant ? operand : stack.kinds[top], constant ? constants[pc] : stack.bits[top]) ? at + 1 - pc : 0;
                }
                case JUMP -> {
                    pc = operand - 1;
                    yield 1;
                }
                case JUMP_IF_SET, JUMP_IF_CLEAR -> {
                    if (top < 0 || !Kind.isInteger(stack.kinds[top])) {
                        yield 0;
                    }
                    stack.size = top;
                    if ((stack.bits[top] != 0) == (code == JUMP_IF_SET)) {
                        pc = operand - 1;
                    }
                    yield 1;
                }
                default -> 0;
            };
            if (length == 0) {
                break;
            }
            pc += length;
            done += length;
        }
        machine.pc = pc;
        return done;
    }

    private boolean access(boolean write, int operand, Frame frame, int pc) {
        Storage object = operand >= 0 ? frame.locals[operand] : machine.memory.symbols[~operand].object;
        if (object == null || object.simpleKind == Storage.NOT_SIMPLE || object.initialised != (1L << object.size) - 1) {
            return false;
        }
        int size = stack.size;
        boolean ready = write ? size > 0 && stack.kinds[size - 1] == object.simpleKind : size < stack.kinds.length;
        if (!ready || !machine.sequencer.tryScalar(object, write, frame, pc)) {
            return false;
        }
        machine.designated = object.whole;
        if (write) {
            object.word = stack.bits[--stack.size];
            return true;
        }
        return stack.tryPush(object.simpleKind, object.word);
    }

    /** Applies the operator at {@code pc} to the value in a slot and a right operand, and leaves the result on top. */
    private boolean binary(int pc, int slot, int rightKind, long rightBits) {
        int leftKind = stack.kinds[slot];
        int kind = Numbers.common(leftKind, rightKind);
        if (!Kind.isInteger(kind)) {
            return false;
        }
        machine.pc = pc;
        int operator = operands[pc];
        long mask = kind == Kind.U32 ? 0xFFFF_FFFFL : -1;
        long left = stack.bits[slot] & mask;
        long right = rightBits & mask;
        stack.bits[slot] = switch (operator) {
            case ADD -> Numbers.add(kind, left, right);
            case SUB -> Numbers.subtract(kind, left, right);
            case MUL -> Numbers.multiply(kind, left, right);
            case DIV -> Numbers.divide(kind, left, right);
            case MOD -> Numbers.remainder(kind, left, right);
            case AND -> left & right;
            case OR -> left | right;
            case XOR -> left ^ right;
            case LS, RS -> {
                kind = Numbers.promote(leftKind);
                yield Numbers.shift(operator == LS, kind, stack.bits[slot], rightKind, rightBits);
            }
            default -> {
                int order = Integer.signum(Numbers.order(kind, left, right));
                kind = Kind.I32;
                yield (operator >> (order + 1)) & 1;
            }
        };
        stack.kinds[slot] = kind;
        stack.size = slot + 1;
        return true;
    }
}
