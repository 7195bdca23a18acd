package mai.interpreter;

import mai.runtime.Arithmetic;
import mai.runtime.ArrayValue;
import mai.runtime.ByteArray;
import mai.runtime.DoubleArray;
import mai.runtime.IntArray;
import mai.runtime.LongArray;
import mai.runtime.RefArray;
import mai.runtime.Str;
import mai.runtime.Values;
import org.jspecify.annotations.Nullable;

/**
 * The dispatch loop. It runs the instructions that need no Java call, and returns at any other, which {@link SlowPath}
 * then runs. With no call in the loop HotSpot keeps its state in processor registers, and the method stays well below
 * the 8,000 bytes over which it would never be compiled.
 */
final class Dispatch {
    /** Changes no register. It keeps HotSpot from computing each one twice, in 32 bits and in 64. */
    private static final int MASK = Integer.MAX_VALUE >> 1;

    private Dispatch() {}

    static double real(long bits) {
        return Double.longBitsToDouble(bits);
    }

    static long bits(double value) {
        return Double.doubleToRawLongBits(value);
    }

    /** Runs from the stack's position, and leaves that at the instruction that it could not run or that threw. */
    @SuppressWarnings(
            "NullAway") // A reference is nil only in a field read before it was set, and that becomes a NilError.
    static void run(CallStack stack) {
        long[] code = stack.program.words;
        long[] numbers = stack.numbers;
        @Nullable Object[] refs = stack.refs;
        int pc = stack.pc;
        int fp = stack.fp;
        try {
            dispatch:
            while (true) {
                // One fetch brings the opcode and its operands. HotSpot computes before the switch whatever two cases
                // share, so the cases share only these three values, and none has to step over its own operands.
                long word = code[pc++];
                int a = (fp + (char) (word >>> 16)) & MASK;
                int b = (fp + (char) (word >>> 32)) & MASK;
                int c = (fp + (int) (word >>> 48)) & MASK;
                int op = (char) word;
                // One switch for each group, so that arithmetic does not pay for what jumps and calls share.
                if (op < Op.JUMP) {
                    switch (op) {
                        case Op.MOVE -> numbers[c] = numbers[a];
                        case Op.MOVE_REF -> refs[c] = refs[a];
                        case Op.LOAD_SMALL -> numbers[c] = (short) (word >>> 16);
                        case Op.LOAD_NUMBER -> numbers[c] = stack.program.numbers[(int) (word >>> 16)];
                        case Op.LOAD_OBJECT -> refs[c] = stack.program.objects[(int) (word >>> 16)];
                        case Op.LOAD_NIL -> refs[c] = null;
                        case Op.ADD -> numbers[c] = numbers[a] + numbers[b];
                        case Op.SUBTRACT -> numbers[c] = numbers[a] - numbers[b];
                        case Op.MULTIPLY -> numbers[c] = numbers[a] * numbers[b];
                        case Op.AND -> numbers[c] = numbers[a] & numbers[b];
                        case Op.OR -> numbers[c] = numbers[a] | numbers[b];
                        case Op.XOR -> numbers[c] = numbers[a] ^ numbers[b];
                        case Op.ADD_SMALL -> numbers[c] = numbers[a] + (short) (word >>> 32);
                        case Op.MULTIPLY_ADD ->
                            numbers[fp + (int) (code[pc++] >>> 48)] = numbers[a] * numbers[b] + numbers[c];
                        case Op.DIVIDE -> numbers[c] = Arithmetic.divide(numbers[a], numbers[b]);
                        case Op.REMAINDER -> numbers[c] = Arithmetic.remainder(numbers[a], numbers[b]);
                        case Op.SHIFT_LEFT -> numbers[c] = Arithmetic.shiftLeft(numbers[a], numbers[b]);
                        case Op.SHIFT_RIGHT -> numbers[c] = Arithmetic.shiftRight(numbers[a], numbers[b]);
                        case Op.SHIFT_RIGHT_UNSIGNED ->
                            numbers[c] = Arithmetic.shiftRightUnsigned(numbers[a], numbers[b]);
                        case Op.ADD_32 -> numbers[c] = (int) (numbers[a] + numbers[b]);
                        case Op.SUBTRACT_32 -> numbers[c] = (int) (numbers[a] - numbers[b]);
                        case Op.MULTIPLY_32 -> numbers[c] = (int) (numbers[a] * numbers[b]);
                        case Op.SIGN_EXTEND ->
                            numbers[c] = numbers[a] << -(char) (word >>> 32) >> -(char) (word >>> 32);
                        case Op.ZERO_EXTEND -> numbers[c] = numbers[a] & (-1L >>> -(char) (word >>> 32));
                        case Op.EQUAL -> numbers[c] = numbers[a] == numbers[b] ? 1 : 0;
                        case Op.NOT_EQUAL -> numbers[c] = numbers[a] != numbers[b] ? 1 : 0;
                        case Op.LESS -> numbers[c] = numbers[a] < numbers[b] ? 1 : 0;
                        case Op.LESS_EQUAL -> numbers[c] = numbers[a] <= numbers[b] ? 1 : 0;
                        case Op.ADD_F -> numbers[c] = bits(real(numbers[a]) + real(numbers[b]));
                        case Op.SUBTRACT_F -> numbers[c] = bits(real(numbers[a]) - real(numbers[b]));
                        case Op.MULTIPLY_F -> numbers[c] = bits(real(numbers[a]) * real(numbers[b]));
                        case Op.DIVIDE_F -> numbers[c] = bits(real(numbers[a]) / real(numbers[b]));
                        case Op.MULTIPLY_ADD_F ->
                            numbers[fp + (int) (code[pc++] >>> 48)] =
                                    bits(real(numbers[c]) + real(numbers[a]) * real(numbers[b]));
                        case Op.MULTIPLY_SUBTRACT_F ->
                            numbers[fp + (int) (code[pc++] >>> 48)] =
                                    bits(real(numbers[c]) - real(numbers[a]) * real(numbers[b]));
                        case Op.SQRT -> numbers[c] = bits(Math.sqrt(real(numbers[a])));
                        case Op.INT_TO_FLOAT -> numbers[c] = bits((double) numbers[a]);
                        default -> {
                            break dispatch;
                        }
                    }
                } else if (op < Op.GET_GLOBAL) {
                    switch (op) {
                        case Op.JUMP -> pc += (int) (word >> 48);
                        case Op.JUMP_FAR -> pc += (int) (word >>> 16);
                        case Op.IF_EQUAL -> {
                            if (numbers[a] == numbers[b]) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.IF_NOT_EQUAL -> {
                            if (numbers[a] != numbers[b]) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.IF_LESS -> {
                            if (numbers[a] < numbers[b]) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.IF_LESS_EQUAL -> {
                            if (numbers[a] <= numbers[b]) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.IF_EQUAL_SMALL -> {
                            if (numbers[a] == (short) (word >>> 32)) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.IF_NOT_EQUAL_SMALL -> {
                            if (numbers[a] != (short) (word >>> 32)) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.IF_LESS_SMALL -> {
                            if (numbers[a] < (short) (word >>> 32)) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.IF_NOT_LESS_SMALL -> {
                            if (numbers[a] >= (short) (word >>> 32)) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.IF_LESS_F -> {
                            if (real(numbers[a]) < real(numbers[b])) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.IF_NOT_LESS_F -> {
                            if (!(real(numbers[a]) < real(numbers[b]))) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.IF_LESS_EQUAL_F -> {
                            if (real(numbers[a]) <= real(numbers[b])) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.IF_NOT_LESS_EQUAL_F -> {
                            if (!(real(numbers[a]) <= real(numbers[b]))) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.IF_NIL -> {
                            if (refs[a] == null) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.IF_NOT_NIL -> {
                            if (refs[a] != null) {
                                pc += (int) (word >> 48);
                            }
                        }
                        case Op.LOOP -> {
                            if (++numbers[a] < numbers[b]) {
                                pc += (int) (word >> 48);
                            }
                        }
                        default -> {
                            break dispatch;
                        }
                    }
                } else if (op < Op.CALL) {
                    switch (op) {
                        case Op.GET_GLOBAL -> numbers[c] = stack.globals.numbers()[(int) (word >>> 16)];
                        case Op.GET_GLOBAL_REF -> refs[c] = stack.globals.refs()[(int) (word >>> 16)];
                        case Op.SET_GLOBAL -> stack.globals.numbers()[(int) (word >>> 32)] = numbers[a];
                        case Op.SET_GLOBAL_REF -> stack.globals.refs()[(int) (word >>> 32)] = refs[a];
                        case Op.GET_FIELD -> numbers[c] = ((Struct) refs[a]).numbers[(char) (word >>> 32)];
                        case Op.GET_FIELD_REF -> refs[c] = ((Struct) refs[a]).refs[(char) (word >>> 32)];
                        case Op.SET_FIELD -> ((Struct) refs[a]).numbers[(int) (word >>> 48)] = numbers[b];
                        case Op.SET_FIELD_REF -> ((Struct) refs[a]).refs[(int) (word >>> 48)] = refs[b];
                        case Op.GET_BYTE -> numbers[c] = ((ByteArray) refs[a]).get(numbers[b]);
                        case Op.SET_BYTE -> ((ByteArray) refs[a]).set(numbers[b], (byte) numbers[c]);
                        case Op.GET_INT -> numbers[c] = ((IntArray) refs[a]).get(numbers[b]);
                        case Op.SET_INT -> ((IntArray) refs[a]).set(numbers[b], (int) numbers[c]);
                        case Op.GET_LONG -> numbers[c] = ((LongArray) refs[a]).get(numbers[b]);
                        case Op.SET_LONG -> ((LongArray) refs[a]).set(numbers[b], numbers[c]);
                        case Op.GET_DOUBLE -> numbers[c] = bits(((DoubleArray) refs[a]).get(numbers[b]));
                        case Op.SET_DOUBLE -> ((DoubleArray) refs[a]).set(numbers[b], real(numbers[c]));
                        case Op.GET_REF -> refs[c] = ((RefArray) refs[a]).get(numbers[b]);
                        case Op.SET_REF -> ((RefArray) refs[a]).set(numbers[b], refs[c]);
                        case Op.LENGTH -> numbers[c] = ((ArrayValue) refs[a]).length;
                        case Op.STAMP -> numbers[c] = ((ArrayValue) refs[a]).stamp();
                        case Op.STRING_LENGTH -> numbers[c] = ((Str) refs[a]).length;
                        case Op.NEW_OBJECT -> refs[c] = new Struct((Shape) stack.program.objects[(int) (word >>> 16)]);
                        case Op.UNWRAP_REF -> refs[c] = Values.present(refs[a]);
                        default -> {
                            break dispatch;
                        }
                    }
                } else {
                    switch (op) {
                        case Op.CALL -> {
                            Routine callee = stack.program.routines[(int) code[pc]];
                            int window = fp + (int) (word >>> 16);
                            if (!stack.tryPush(pc + 1, fp, window + callee.extent)) {
                                break dispatch;
                            }
                            fp = window;
                            pc = callee.entry;
                        }
                        case Op.CALL_METHOD -> {
                            int window = fp + (int) (word >>> 16);
                            Routine callee = ((Struct) refs[window]).shape.method((int) code[pc]);
                            if (!stack.tryPush(pc + 1, fp, window + callee.extent)) {
                                break dispatch;
                            }
                            fp = window;
                            pc = callee.entry;
                        }
                        case Op.CALL_CLOSURE -> {
                            if (!(refs[c] instanceof BoundFunction closure) || closure.bound > BoundFunction.ROOM) {
                                break dispatch;
                            }
                            Routine callee = closure.routine;
                            int window = fp + (int) (word >>> 16) + BoundFunction.ROOM - closure.bound;
                            if (!stack.tryPush(pc + 1, fp, window + callee.extent)) {
                                break dispatch;
                            }
                            closure.copyTo(numbers, refs, window);
                            fp = window;
                            pc = callee.entry;
                        }
                        case Op.RETURN -> {
                            long result = numbers[a];
                            long caller = stack.pop();
                            pc = (int) caller;
                            fp = (int) (caller >> 32);
                            numbers[fp + (int) (code[pc - 1] >>> 48)] = result;
                        }
                        case Op.RETURN_REF -> {
                            Object result = refs[a];
                            long caller = stack.pop();
                            pc = (int) caller;
                            fp = (int) (caller >> 32);
                            refs[fp + (int) (code[pc - 1] >>> 48)] = result;
                        }
                        case Op.RETURN_VOID -> {
                            long caller = stack.pop();
                            pc = (int) caller;
                            fp = (int) (caller >> 32);
                        }
                        case Op.STEP -> {
                            stack.pc = pc - 1;
                            stack.fp = fp;
                            stack.step();
                        }
                        default -> {
                            break dispatch;
                        }
                    }
                }
            }
        } finally {
            stack.pc = pc - 1;
            stack.fp = fp;
        }
    }
}
