package mai.bytecode;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mai.bytecode.Operation.Form;
import mai.types.Primitive;

/**
 * One instruction, with its {@code Arg} and {@code Wide} words folded in.
 *
 * @param pc the position of its first word; jumps and tables refer to that
 * @param a for a jump, the position of the target, also where the word holds a distance
 */
public record Instruction(int pc, Opcode opcode, int a, int b, Words arguments) {
    /** The most words in one function, since a jump has 24 bits. */
    public static final int MAX_WORDS = 1 << 24;

    public Operation operation() {
        return opcode.operation;
    }

    /** Whether {@code a} is a position that it may jump to. */
    public boolean jumps() {
        return opcode.operation.a == Operation.Operand.TARGET;
    }

    public boolean jumpsBack() {
        return jumps() && a <= pc;
    }

    /** Whether it assigns slot {@code a}. */
    public boolean writesSlot() {
        return opcode.operation == Operation.STORE || opcode.operation == Operation.MOVE;
    }

    public boolean readsAccumulator(FunctionDef function) {
        Operation.Acc use = opcode.operation.accumulator;
        return opcode == Opcode.RETURN
                ? function.result() != Primitive.VOID
                : use == Operation.Acc.READ || use == Operation.Acc.KEEP;
    }

    /** The slots that it reads: its operands, then its arguments. */
    public int[] slotsRead() {
        boolean readsA = opcode.operation.a.isSlot() && !writesSlot();
        boolean readsB = opcode.operation.b.isSlot();
        int[] slots = new int[(readsA ? 1 : 0) + (readsB ? 1 : 0) + arguments.size()];
        int count = 0;
        if (readsA) {
            slots[count++] = a;
        }
        if (readsB) {
            slots[count++] = b;
        }
        for (int i = 0; i < arguments.size(); i++) {
            slots[count++] = arguments.get(i);
        }
        return slots;
    }

    /** Decodes well-formed code. */
    public static List<Instruction> decode(Words code) {
        var instructions = new ArrayList<Instruction>(code.size());
        var arguments = new Words.Builder();
        int start = 0;
        int high = 0;
        for (int pc = 0; pc < code.size(); pc++) {
            int word = code.get(pc);
            Opcode opcode = Objects.requireNonNull(Opcode.withCode(word >>> 24));
            Form form = opcode.operation.form;
            int bits = word & 0xFFFFFF;
            if (opcode == Opcode.WIDE) {
                high = bits;
            } else if (opcode == Opcode.ARG) {
                arguments.add(bits);
            } else {
                int a = (high >>> 12 << form.bitsOfA) | (bits >>> form.bitsOfB);
                int b = ((high & 0xFFF) << form.bitsOfB) | (bits & ((1 << form.bitsOfB) - 1));
                instructions.add(new Instruction(start, opcode, meaning(opcode, a, start), b, arguments.build()));
                arguments.clear();
                high = 0;
                start = pc + 1;
            }
        }
        return instructions;
    }

    private static int meaning(Opcode opcode, int operand, int pc) {
        return switch (opcode.operation) {
            case SMALL -> operand << 8 >> 8;
            case JUMP_FORWARD -> pc + operand;
            case JUMP_BACKWARD -> pc - operand;
            default -> operand;
        };
    }

    /** Appends the words that {@link #decode} read it from. */
    public void encodeTo(Words.Builder code) {
        for (int i = 0; i < arguments.size(); i++) {
            encode(code, Opcode.ARG, arguments.get(i), 0);
        }
        int operand = switch (opcode.operation) {
            case JUMP_FORWARD -> a - pc;
            case JUMP_BACKWARD -> pc - a;
            default -> a;
        };
        encode(code, opcode, operand, b);
    }

    /** Appends one instruction's word, after a {@code Wide} if an operand needs it. Operands are as the word holds them. */
    public static void encode(Words.Builder code, Opcode opcode, int a, int b) {
        Form form = opcode.operation.form;
        if (form.bitsOfB > 0 && ((a >>> form.bitsOfA) | (b >>> form.bitsOfB)) != 0) {
            code.add((Opcode.WIDE.code << 24) | (a >>> form.bitsOfA << 12) | (b >>> form.bitsOfB));
        }
        code.add((opcode.code << 24)
                | ((a & ((1 << form.bitsOfA) - 1)) << form.bitsOfB)
                | (b & ((1 << form.bitsOfB) - 1)));
    }
}
