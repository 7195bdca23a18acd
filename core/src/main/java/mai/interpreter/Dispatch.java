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
    private Dispatch() {}

    static int wide(char[] code, int at) {
        return code[at] | (code[at + 1] << 16);
    }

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
        RegisterCode program = stack.program;
        char[] code = program.units;
        long[] numbers = stack.numbers;
        @Nullable Object[] refs = stack.refs;
        int pc = stack.pc;
        int fp = stack.fp;
        try {
            dispatch:
            while (true) {
                switch (code[pc]) {
                    case Op.MOVE -> {
                        numbers[fp + code[pc + 2]] = numbers[fp + code[pc + 1]];
                        pc += 3;
                    }
                    case Op.MOVE_REF -> {
                        refs[fp + code[pc + 2]] = refs[fp + code[pc + 1]];
                        pc += 3;
                    }
                    case Op.LOAD_SMALL -> {
                        numbers[fp + code[pc + 2]] = (short) code[pc + 1];
                        pc += 3;
                    }
                    case Op.LOAD_NUMBER -> {
                        numbers[fp + code[pc + 3]] = program.numbers[wide(code, pc + 1)];
                        pc += 4;
                    }
                    case Op.LOAD_OBJECT -> {
                        refs[fp + code[pc + 3]] = program.objects[wide(code, pc + 1)];
                        pc += 4;
                    }
                    case Op.LOAD_NIL -> {
                        refs[fp + code[pc + 1]] = null;
                        pc += 2;
                    }
                    case Op.ADD -> {
                        numbers[fp + code[pc + 3]] = numbers[fp + code[pc + 1]] + numbers[fp + code[pc + 2]];
                        pc += 4;
                    }
                    case Op.SUBTRACT -> {
                        numbers[fp + code[pc + 3]] = numbers[fp + code[pc + 1]] - numbers[fp + code[pc + 2]];
                        pc += 4;
                    }
                    case Op.MULTIPLY -> {
                        numbers[fp + code[pc + 3]] = numbers[fp + code[pc + 1]] * numbers[fp + code[pc + 2]];
                        pc += 4;
                    }
                    case Op.AND -> {
                        numbers[fp + code[pc + 3]] = numbers[fp + code[pc + 1]] & numbers[fp + code[pc + 2]];
                        pc += 4;
                    }
                    case Op.OR -> {
                        numbers[fp + code[pc + 3]] = numbers[fp + code[pc + 1]] | numbers[fp + code[pc + 2]];
                        pc += 4;
                    }
                    case Op.XOR -> {
                        numbers[fp + code[pc + 3]] = numbers[fp + code[pc + 1]] ^ numbers[fp + code[pc + 2]];
                        pc += 4;
                    }
                    case Op.ADD_SMALL -> {
                        numbers[fp + code[pc + 3]] = numbers[fp + code[pc + 1]] + (short) code[pc + 2];
                        pc += 4;
                    }
                    case Op.MULTIPLY_ADD -> {
                        numbers[fp + code[pc + 4]] =
                                numbers[fp + code[pc + 1]] * numbers[fp + code[pc + 2]] + numbers[fp + code[pc + 3]];
                        pc += 5;
                    }
                    case Op.DIVIDE -> {
                        numbers[fp + code[pc + 3]] =
                                Arithmetic.divide(numbers[fp + code[pc + 1]], numbers[fp + code[pc + 2]]);
                        pc += 4;
                    }
                    case Op.REMAINDER -> {
                        numbers[fp + code[pc + 3]] =
                                Arithmetic.remainder(numbers[fp + code[pc + 1]], numbers[fp + code[pc + 2]]);
                        pc += 4;
                    }
                    case Op.SHIFT_LEFT -> {
                        numbers[fp + code[pc + 3]] =
                                Arithmetic.shiftLeft(numbers[fp + code[pc + 1]], numbers[fp + code[pc + 2]]);
                        pc += 4;
                    }
                    case Op.SHIFT_RIGHT -> {
                        numbers[fp + code[pc + 3]] =
                                Arithmetic.shiftRight(numbers[fp + code[pc + 1]], numbers[fp + code[pc + 2]]);
                        pc += 4;
                    }
                    case Op.SHIFT_RIGHT_UNSIGNED -> {
                        numbers[fp + code[pc + 3]] =
                                Arithmetic.shiftRightUnsigned(numbers[fp + code[pc + 1]], numbers[fp + code[pc + 2]]);
                        pc += 4;
                    }
                    case Op.ADD_32 -> {
                        numbers[fp + code[pc + 3]] = (int) (numbers[fp + code[pc + 1]] + numbers[fp + code[pc + 2]]);
                        pc += 4;
                    }
                    case Op.SUBTRACT_32 -> {
                        numbers[fp + code[pc + 3]] = (int) (numbers[fp + code[pc + 1]] - numbers[fp + code[pc + 2]]);
                        pc += 4;
                    }
                    case Op.MULTIPLY_32 -> {
                        numbers[fp + code[pc + 3]] = (int) (numbers[fp + code[pc + 1]] * numbers[fp + code[pc + 2]]);
                        pc += 4;
                    }
                    case Op.SIGN_EXTEND -> {
                        numbers[fp + code[pc + 3]] = numbers[fp + code[pc + 1]] << -code[pc + 2] >> -code[pc + 2];
                        pc += 4;
                    }
                    case Op.ZERO_EXTEND -> {
                        numbers[fp + code[pc + 3]] = numbers[fp + code[pc + 1]] & (-1L >>> -code[pc + 2]);
                        pc += 4;
                    }
                    case Op.EQUAL -> {
                        numbers[fp + code[pc + 3]] = numbers[fp + code[pc + 1]] == numbers[fp + code[pc + 2]] ? 1 : 0;
                        pc += 4;
                    }
                    case Op.NOT_EQUAL -> {
                        numbers[fp + code[pc + 3]] = numbers[fp + code[pc + 1]] != numbers[fp + code[pc + 2]] ? 1 : 0;
                        pc += 4;
                    }
                    case Op.LESS -> {
                        numbers[fp + code[pc + 3]] = numbers[fp + code[pc + 1]] < numbers[fp + code[pc + 2]] ? 1 : 0;
                        pc += 4;
                    }
                    case Op.LESS_EQUAL -> {
                        numbers[fp + code[pc + 3]] = numbers[fp + code[pc + 1]] <= numbers[fp + code[pc + 2]] ? 1 : 0;
                        pc += 4;
                    }
                    case Op.ADD_F -> {
                        numbers[fp + code[pc + 3]] =
                                bits(real(numbers[fp + code[pc + 1]]) + real(numbers[fp + code[pc + 2]]));
                        pc += 4;
                    }
                    case Op.SUBTRACT_F -> {
                        numbers[fp + code[pc + 3]] =
                                bits(real(numbers[fp + code[pc + 1]]) - real(numbers[fp + code[pc + 2]]));
                        pc += 4;
                    }
                    case Op.MULTIPLY_F -> {
                        numbers[fp + code[pc + 3]] =
                                bits(real(numbers[fp + code[pc + 1]]) * real(numbers[fp + code[pc + 2]]));
                        pc += 4;
                    }
                    case Op.DIVIDE_F -> {
                        numbers[fp + code[pc + 3]] =
                                bits(real(numbers[fp + code[pc + 1]]) / real(numbers[fp + code[pc + 2]]));
                        pc += 4;
                    }
                    case Op.MULTIPLY_ADD_F -> {
                        numbers[fp + code[pc + 4]] = bits(real(numbers[fp + code[pc + 3]])
                                + real(numbers[fp + code[pc + 1]]) * real(numbers[fp + code[pc + 2]]));
                        pc += 5;
                    }
                    case Op.MULTIPLY_SUBTRACT_F -> {
                        numbers[fp + code[pc + 4]] = bits(real(numbers[fp + code[pc + 3]])
                                - real(numbers[fp + code[pc + 1]]) * real(numbers[fp + code[pc + 2]]));
                        pc += 5;
                    }
                    case Op.SQRT -> {
                        numbers[fp + code[pc + 2]] = bits(Math.sqrt(real(numbers[fp + code[pc + 1]])));
                        pc += 3;
                    }
                    case Op.INT_TO_FLOAT -> {
                        numbers[fp + code[pc + 2]] = bits((double) numbers[fp + code[pc + 1]]);
                        pc += 3;
                    }
                    case Op.JUMP -> pc += (short) code[pc + 1];
                    case Op.JUMP_FAR -> pc += wide(code, pc + 1);
                    case Op.IF_EQUAL -> {
                        if (numbers[fp + code[pc + 1]] == numbers[fp + code[pc + 2]]) {
                            pc += (short) code[pc + 3];
                        } else {
                            pc += 4;
                        }
                    }
                    case Op.IF_NOT_EQUAL -> {
                        if (numbers[fp + code[pc + 1]] != numbers[fp + code[pc + 2]]) {
                            pc += (short) code[pc + 3];
                        } else {
                            pc += 4;
                        }
                    }
                    case Op.IF_LESS -> {
                        if (numbers[fp + code[pc + 1]] < numbers[fp + code[pc + 2]]) {
                            pc += (short) code[pc + 3];
                        } else {
                            pc += 4;
                        }
                    }
                    case Op.IF_LESS_EQUAL -> {
                        if (numbers[fp + code[pc + 1]] <= numbers[fp + code[pc + 2]]) {
                            pc += (short) code[pc + 3];
                        } else {
                            pc += 4;
                        }
                    }
                    case Op.IF_EQUAL_SMALL -> {
                        if (numbers[fp + code[pc + 1]] == (short) code[pc + 2]) {
                            pc += (short) code[pc + 3];
                        } else {
                            pc += 4;
                        }
                    }
                    case Op.IF_NOT_EQUAL_SMALL -> {
                        if (numbers[fp + code[pc + 1]] != (short) code[pc + 2]) {
                            pc += (short) code[pc + 3];
                        } else {
                            pc += 4;
                        }
                    }
                    case Op.IF_LESS_SMALL -> {
                        if (numbers[fp + code[pc + 1]] < (short) code[pc + 2]) {
                            pc += (short) code[pc + 3];
                        } else {
                            pc += 4;
                        }
                    }
                    case Op.IF_NOT_LESS_SMALL -> {
                        if (numbers[fp + code[pc + 1]] >= (short) code[pc + 2]) {
                            pc += (short) code[pc + 3];
                        } else {
                            pc += 4;
                        }
                    }
                    case Op.IF_LESS_F -> {
                        if (real(numbers[fp + code[pc + 1]]) < real(numbers[fp + code[pc + 2]])) {
                            pc += (short) code[pc + 3];
                        } else {
                            pc += 4;
                        }
                    }
                    case Op.IF_NOT_LESS_F -> {
                        if (!(real(numbers[fp + code[pc + 1]]) < real(numbers[fp + code[pc + 2]]))) {
                            pc += (short) code[pc + 3];
                        } else {
                            pc += 4;
                        }
                    }
                    case Op.IF_LESS_EQUAL_F -> {
                        if (real(numbers[fp + code[pc + 1]]) <= real(numbers[fp + code[pc + 2]])) {
                            pc += (short) code[pc + 3];
                        } else {
                            pc += 4;
                        }
                    }
                    case Op.IF_NOT_LESS_EQUAL_F -> {
                        if (!(real(numbers[fp + code[pc + 1]]) <= real(numbers[fp + code[pc + 2]]))) {
                            pc += (short) code[pc + 3];
                        } else {
                            pc += 4;
                        }
                    }
                    case Op.IF_NIL -> {
                        if (refs[fp + code[pc + 1]] == null) {
                            pc += (short) code[pc + 2];
                        } else {
                            pc += 3;
                        }
                    }
                    case Op.IF_NOT_NIL -> {
                        if (refs[fp + code[pc + 1]] != null) {
                            pc += (short) code[pc + 2];
                        } else {
                            pc += 3;
                        }
                    }
                    case Op.LOOP -> {
                        if (++numbers[fp + code[pc + 1]] < numbers[fp + code[pc + 2]]) {
                            pc += (short) code[pc + 3];
                        } else {
                            pc += 4;
                        }
                    }
                    case Op.GET_GLOBAL -> {
                        numbers[fp + code[pc + 3]] = stack.globals.numbers()[wide(code, pc + 1)];
                        pc += 4;
                    }
                    case Op.GET_GLOBAL_REF -> {
                        refs[fp + code[pc + 3]] = stack.globals.refs()[wide(code, pc + 1)];
                        pc += 4;
                    }
                    case Op.SET_GLOBAL -> {
                        stack.globals.numbers()[wide(code, pc + 2)] = numbers[fp + code[pc + 1]];
                        pc += 4;
                    }
                    case Op.SET_GLOBAL_REF -> {
                        stack.globals.refs()[wide(code, pc + 2)] = refs[fp + code[pc + 1]];
                        pc += 4;
                    }
                    case Op.GET_FIELD -> {
                        numbers[fp + code[pc + 3]] = ((Struct) refs[fp + code[pc + 1]]).numbers[code[pc + 2]];
                        pc += 4;
                    }
                    case Op.GET_FIELD_REF -> {
                        refs[fp + code[pc + 3]] = ((Struct) refs[fp + code[pc + 1]]).refs[code[pc + 2]];
                        pc += 4;
                    }
                    case Op.SET_FIELD -> {
                        ((Struct) refs[fp + code[pc + 1]]).numbers[code[pc + 3]] = numbers[fp + code[pc + 2]];
                        pc += 4;
                    }
                    case Op.SET_FIELD_REF -> {
                        ((Struct) refs[fp + code[pc + 1]]).refs[code[pc + 3]] = refs[fp + code[pc + 2]];
                        pc += 4;
                    }
                    case Op.GET_BYTE -> {
                        numbers[fp + code[pc + 3]] =
                                ((ByteArray) refs[fp + code[pc + 1]]).get(numbers[fp + code[pc + 2]]);
                        pc += 4;
                    }
                    case Op.SET_BYTE -> {
                        ((ByteArray) refs[fp + code[pc + 1]])
                                .set(numbers[fp + code[pc + 2]], (byte) numbers[fp + code[pc + 3]]);
                        pc += 4;
                    }
                    case Op.GET_INT -> {
                        numbers[fp + code[pc + 3]] =
                                ((IntArray) refs[fp + code[pc + 1]]).get(numbers[fp + code[pc + 2]]);
                        pc += 4;
                    }
                    case Op.SET_INT -> {
                        ((IntArray) refs[fp + code[pc + 1]])
                                .set(numbers[fp + code[pc + 2]], (int) numbers[fp + code[pc + 3]]);
                        pc += 4;
                    }
                    case Op.GET_LONG -> {
                        numbers[fp + code[pc + 3]] =
                                ((LongArray) refs[fp + code[pc + 1]]).get(numbers[fp + code[pc + 2]]);
                        pc += 4;
                    }
                    case Op.SET_LONG -> {
                        ((LongArray) refs[fp + code[pc + 1]])
                                .set(numbers[fp + code[pc + 2]], numbers[fp + code[pc + 3]]);
                        pc += 4;
                    }
                    case Op.GET_DOUBLE -> {
                        numbers[fp + code[pc + 3]] =
                                bits(((DoubleArray) refs[fp + code[pc + 1]]).get(numbers[fp + code[pc + 2]]));
                        pc += 4;
                    }
                    case Op.SET_DOUBLE -> {
                        ((DoubleArray) refs[fp + code[pc + 1]])
                                .set(numbers[fp + code[pc + 2]], real(numbers[fp + code[pc + 3]]));
                        pc += 4;
                    }
                    case Op.GET_REF -> {
                        refs[fp + code[pc + 3]] = ((RefArray) refs[fp + code[pc + 1]]).get(numbers[fp + code[pc + 2]]);
                        pc += 4;
                    }
                    case Op.SET_REF -> {
                        ((RefArray) refs[fp + code[pc + 1]]).set(numbers[fp + code[pc + 2]], refs[fp + code[pc + 3]]);
                        pc += 4;
                    }
                    case Op.LENGTH -> {
                        numbers[fp + code[pc + 2]] = ((ArrayValue) refs[fp + code[pc + 1]]).length;
                        pc += 3;
                    }
                    case Op.STAMP -> {
                        numbers[fp + code[pc + 2]] = ((ArrayValue) refs[fp + code[pc + 1]]).stamp();
                        pc += 3;
                    }
                    case Op.STRING_LENGTH -> {
                        numbers[fp + code[pc + 2]] = ((Str) refs[fp + code[pc + 1]]).length;
                        pc += 3;
                    }
                    case Op.NEW_OBJECT -> {
                        refs[fp + code[pc + 3]] = new Struct((Shape) program.objects[wide(code, pc + 1)]);
                        pc += 4;
                    }
                    case Op.UNWRAP_REF -> {
                        refs[fp + code[pc + 2]] = Values.present(refs[fp + code[pc + 1]]);
                        pc += 3;
                    }
                    case Op.CALL -> {
                        Routine callee = program.routines[wide(code, pc + 3)];
                        int window = fp + wide(code, pc + 1);
                        if (!stack.tryPush(pc + 6, fp, window + callee.extent)) {
                            break dispatch;
                        }
                        fp = window;
                        pc = callee.entry;
                    }
                    case Op.CALL_METHOD -> {
                        int window = fp + wide(code, pc + 1);
                        Routine callee = ((Struct) refs[window]).shape.method(wide(code, pc + 3));
                        if (!stack.tryPush(pc + 6, fp, window + callee.extent)) {
                            break dispatch;
                        }
                        fp = window;
                        pc = callee.entry;
                    }
                    case Op.CALL_CLOSURE -> {
                        if (!(refs[fp + code[pc + 1]] instanceof BoundFunction closure)
                                || closure.bound > BoundFunction.ROOM) {
                            break dispatch;
                        }
                        Routine callee = closure.routine;
                        int window = fp + wide(code, pc + 2) + BoundFunction.ROOM - closure.bound;
                        if (!stack.tryPush(pc + 5, fp, window + callee.extent)) {
                            break dispatch;
                        }
                        closure.copyTo(numbers, refs, window);
                        fp = window;
                        pc = callee.entry;
                    }
                    case Op.RETURN -> {
                        long result = numbers[fp + code[pc + 1]];
                        long caller = stack.pop();
                        pc = (int) caller;
                        fp = (int) (caller >> 32);
                        numbers[fp + code[pc - 1]] = result;
                    }
                    case Op.RETURN_REF -> {
                        Object result = refs[fp + code[pc + 1]];
                        long caller = stack.pop();
                        pc = (int) caller;
                        fp = (int) (caller >> 32);
                        refs[fp + code[pc - 1]] = result;
                    }
                    case Op.RETURN_VOID -> {
                        long caller = stack.pop();
                        pc = (int) caller;
                        fp = (int) (caller >> 32);
                    }
                    case Op.STEP -> {
                        stack.pc = pc;
                        stack.fp = fp;
                        stack.coroutine.step();
                        pc += 1;
                    }
                    default -> {
                        break dispatch;
                    }
                }
            }
        } finally {
            stack.pc = pc;
            stack.fp = fp;
        }
    }
}
