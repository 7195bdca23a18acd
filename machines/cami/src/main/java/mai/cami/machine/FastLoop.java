package mai.cami.machine;

import java.util.Arrays;
import mai.cami.code.FullExpression;
import mai.cami.code.Instruction;
import mai.cami.code.Kind;
import mai.cami.code.Opcode;
import mai.cami.code.Type;
import org.jspecify.annotations.Nullable;

/**
 * Runs the common cases of the common instructions, some of them in short runs. Whenever a case is not plainly fine it has
 * changed nothing yet, and leaves the instruction to {@link Machine#step}. Each instruction of a run keeps its own
 * code, so a jump may land on any.
 */
final class FastLoop {
    /** The most instructions that one turn of the loop runs. */
    static final int LONGEST_RUN = 3;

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
    private final Sequencer sequencer;
    private final byte[] codes;

    /** A slot, the complement of a symbol, a target, a constant's kind, an operator, or 1 for a step proved ordered. */
    private final int[] operands;

    /** A constant's bits; or LOAD or STORE, for an addition whose result is at once accessed. */
    private final long[] constants;

    /** For such an addition, whether a later instruction may use the element that it designates. */
    private final boolean[] keepsDesignation;

    private final FullExpression[] expressions;

    FastLoop(Machine machine) {
        this.machine = machine;
        this.stack = machine.stack;
        this.sequencer = machine.sequencer;
        Instruction[] code = machine.image.code;
        codes = new byte[code.length];
        operands = new int[code.length];
        constants = new long[code.length];
        keepsDesignation = new boolean[code.length];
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
                expressions[pc] = machine.image
                        .functions
                        .get(machine.image.functionAt(pc))
                        .expression(instruction.number());
                operands[pc] = OrderedSteps.proves(machine.image.code, pc, expressions[pc]) ? 1 : 0;
                yield STEP;
            }
            case DSG -> {
                operands[pc] = instruction.name() == null ? instruction.number() : ~instruction.number();
                yield accessCode(next);
            }
            case PUSH -> {
                operands[pc] = instruction.type().kind;
                constants[pc] = instruction.bits();
                yield !Kind.isArithmetic(operands[pc])
                        ? OTHER
                        : Kind.isInteger(operands[pc]) && operator(next) >= 0 && indexedAccess(pc + 1) == OTHER
                                ? BINARY_CONSTANT
                                : PUSH;
            }
            case J -> JUMP;
            case JST -> JUMP_IF_SET;
            case JNT -> JUMP_IF_CLEAR;
            default -> {
                operands[pc] = operator(instruction.opcode());
                constants[pc] = indexedAccess(pc);
                keepsDesignation[pc] = constants[pc] != OTHER && mayUseDesignation(pc + 3, 8);
                yield operands[pc] >= 0 ? BINARY : OTHER;
            }
        };
    }

    /** Every function ends in END, so there is an instruction after any other. */
    private int indexedAccess(int pc) {
        Instruction[] code = machine.image.code;
        if (code[pc].opcode() != Opcode.ADD || code[pc + 1].opcode() != Opcode.DRF) {
            return OTHER;
        }
        return accessCode(code[pc + 2].opcode());
    }

    private boolean mayUseDesignation(int pc, int lookahead) {
        Instruction instruction = machine.image.code[pc];
        int rest = lookahead - 1;
        return rest < 0
                || switch (instruction.opcode()) {
                    case DSG, DRF, ARROW -> false;
                    case J -> mayUseDesignation(instruction.number(), rest);
                    case JST, JNT -> mayUseDesignation(instruction.number(), rest) || mayUseDesignation(pc + 1, rest);
                    case FE, PUSH, CAST, POP, DUP -> mayUseDesignation(pc + 1, rest);
                    default -> operator(instruction.opcode()) < 0 || mayUseDesignation(pc + 1, rest);
                };
    }

    private static int accessCode(Opcode opcode) {
        return opcode == Opcode.READ ? LOAD : opcode == Opcode.MDF ? STORE : OTHER;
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
            done += runScalars(budget - done);
            int code = codes[machine.pc];
            if (done < budget) {
                done += code == LOAD && decay() ? 2 : code == BINARY && element() ? 3 : step();
            }
        }
        return done;
    }

    private int step() {
        machine.step();
        return 1;
    }

    /** Runs integer code up to the first instruction that is anything else. The machine's registers live in locals meanwhile. */
    private int runScalars(int budget) {
        Frame frame = machine.frame;
        int[] kinds = stack.kinds;
        long[] bits = stack.bits;
        int top = stack.size - 1;
        int pc = machine.pc;
        Storage designated = null;
        int done = 0;
        for (; done < budget && top + 1 < kinds.length; done++, pc++) {
            int code = codes[pc];
            int operand = operands[pc];
            if (code == STEP) {
                machine.timeline.beginStep(frame, expressions[pc]);
                frame.ordered = operand != 0;
            } else if (code == LOAD) {
                Storage object = object(frame, operand);
                if (object == null
                        || !object.isReady()
                        || !((frame.ordered && operand >= 0) || sequencer.tryScalar(object, false, frame, pc + 1))) {
                    break;
                }
                kinds[++top] = object.simpleKind;
                bits[top] = object.word;
                designated = object;
                pc++;
                done++;
            } else if (code == BINARY_CONSTANT) {
                if (top < 0 || !Kind.isInteger(kinds[top])) {
                    break;
                }
                binary(++pc, top, operand, constants[pc - 1]);
                done++;
            } else if (code == STORE) {
                Storage object = object(frame, operand);
                if (object == null
                        || top < 0
                        || kinds[top] != object.simpleKind
                        || !object.isReady()
                        || !((frame.ordered && operand >= 0) || sequencer.tryScalar(object, true, frame, pc + 1))) {
                    break;
                }
                object.word = bits[top--];
                designated = object;
                pc++;
                done++;
            } else if (code == JUMP_IF_SET || code == JUMP_IF_CLEAR) {
                if (top < 0 || !Kind.isInteger(kinds[top])) {
                    break;
                }
                if ((bits[top--] != 0) == (code == JUMP_IF_SET)) {
                    pc = operand - 1;
                }
            } else if (code == JUMP) {
                pc = operand - 1;
            } else if (code == PUSH) {
                kinds[++top] = operand;
                bits[top] = constants[pc];
            } else if (code == BINARY && top > 0 && Kind.isInteger(Math.max(kinds[top - 1], kinds[top]))) {
                binary(pc, top - 1, kinds[top], bits[top]);
                top--;
            } else {
                break;
            }
        }
        machine.pc = pc;
        stack.size = top + 1;
        if (designated != null) {
            machine.designated = designated.whole;
        }
        return done;
    }

    private @Nullable Storage object(Frame frame, int operand) {
        return operand >= 0 ? frame.locals[operand] : machine.memory.symbols[~operand].object;
    }

    /** Applies the operator at {@code pc} to the integer in a slot and another, and leaves the result in the slot. */
    private void binary(int pc, int slot, int rightKind, long rightBits) {
        int operator = operands[pc];
        int leftKind = stack.kinds[slot];
        long left = stack.bits[slot];
        int kind = Numbers.common(leftKind, rightKind);
        long mask = kind == Kind.U32 ? 0xFFFF_FFFFL : -1;
        machine.pc = pc;
        if (operator >= COMPARE) {
            stack.kinds[slot] = Kind.I32;
            stack.bits[slot] = (operator >> (Numbers.order(kind, left & mask, rightBits & mask) + 1)) & 1;
        } else if (operator >= LS) {
            stack.kinds[slot] = Numbers.promote(leftKind);
            stack.bits[slot] = Numbers.shift(operator == LS, Numbers.promote(leftKind), left, rightKind, rightBits);
        } else {
            stack.kinds[slot] = kind;
            stack.bits[slot] = arithmetic(operator, kind, left & mask, rightBits & mask);
        }
    }

    private static long arithmetic(int operator, int kind, long left, long right) {
        return switch (operator) {
            case ADD -> Numbers.add(kind, left, right);
            case SUB -> Numbers.subtract(kind, left, right);
            case MUL -> Numbers.multiply(kind, left, right);
            case DIV -> Numbers.divide(kind, left, right);
            case MOD -> Numbers.remainder(kind, left, right);
            case AND -> left & right;
            case OR -> left | right;
            default -> left ^ right;
        };
    }

    /** {@code dsg read} on an array. */
    private boolean decay() {
        Storage object = object(machine.frame, operands[machine.pc]);
        if (object == null || object.type.kind != Kind.ARRAY) {
            return false;
        }
        machine.designated = object.whole;
        if (object.firstElement == null) {
            object.firstElement = Pointers.decay(object.whole);
        }
        stack.push(object.firstElement);
        machine.pc += 2;
        return true;
    }

    /** {@code add drf} and then {@code read} or {@code mdf}, on an element of an array of unqualified numbers. */
    private boolean element() {
        int pc = machine.pc;
        int top = stack.size - 1;
        if (constants[pc] == OTHER
                || top < 1
                || stack.kinds[top - 1] != Kind.POINTER
                || !Kind.isInteger(stack.kinds[top])) {
            return false;
        }
        Pointer base = stack.pointer(top - 1);
        Storage object = base.object;
        Type type = base.target;
        long index = stack.bits[top];
        boolean plain =
                base.pointee == type && type.qualifiers == 0 && Kind.isArithmetic(type.kind) && base.at == base.start;
        if (object == null
                || object.isDead()
                || !plain
                || index < 0
                || index >= base.high
                || base.at + index * type.size() >= base.high) {
            return false;
        }
        int at = base.at + (int) index * type.size();
        boolean write = constants[pc] == STORE;
        boolean writable = object.area != Storage.Area.LITERAL && object.area != Storage.Area.IO;
        if (write
                ? !writable || top < 2 || stack.kinds[top - 2] != type.kind
                : !object.isInitialised(at, type.size())) {
            return false;
        }
        machine.pc = pc + 2;
        if (keepsDesignation[pc]) {
            machine.designated = new Pointer(type, object, type, at, at, base.low, base.high);
        }
        sequencer.access(object, at, type.size(), write, machine.frame, pc + 2);
        if (write) {
            object.store(at, type.size(), stack.bits[top - 2]);
            stack.size = top - 2;
        } else {
            stack.kinds[top - 1] = type.kind;
            stack.bits[top - 1] = Kind.wrap(type.kind, object.load(at));
            stack.size = top;
        }
        machine.pc = pc + 3;
        return true;
    }
}
