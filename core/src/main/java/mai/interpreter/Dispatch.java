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

/**
 * The dispatch loop. It runs the instructions that need no Java call, and returns at any other, which {@link SlowPath}
 * then runs. With no call in the loop HotSpot keeps its state in processor registers, and the method stays well below
 * the 8,000 bytes over which it would never be compiled.
 *
 * <p>There are barely enough of those registers, and one value too many in any case puts the position in memory for all.
 * That is why a call sets the position before it copies arguments, and an element is read before its destination.
 */
final class Dispatch {
    /** The units of an instruction's first four operands. */
    private static final int A = 1;

    private static final int B = 2;
    private static final int C = 3;
    private static final int D = 4;

    private Dispatch() {}

    private static double real(long bits) {
        return Double.longBitsToDouble(bits);
    }

    private static long bits(double value) {
        return Double.doubleToRawLongBits(value);
    }

    /** A shift alone would round a negative quotient down, and division rounds toward zero. */
    private static long divideByPower(long value, int exponent) {
        return (value + (value >> 63 >>> -exponent)) >> exponent;
    }

    /** One test, where {@link ArrayValue#checkIndex} has three, which only a compiled loop can shed. */
    private static int placeIn(ArrayValue array, long index) {
        return Long.compareUnsigned(index, array.length) < 0 ? (int) index : array.checkIndex(index);
    }

    /** An operand of two units. */
    static int index(char[] code, int at) {
        return (code[at + 1] << 16) | code[at];
    }

    /**
     * Runs from the stack's position, and leaves that at the instruction that it could not run or that threw. The loop
     * steps over {@link Step#SHORTEST} units after each instruction, so a case that sets the position allows for that.
     */
    @SuppressWarnings(
            "NullAway") // A reference is nil only in a field read before it was set, and that becomes a NilError.
    static void run(CallStack stack) {
        char[] code = stack.program.units;
        Call call = stack.top;
        long[] numbers = call.numbers;
        int pc = stack.pc;
        try {
            dispatch:
            for (; ; pc += Step.SHORTEST) {
                // Each case fetches its own operands. HotSpot computes before a switch whatever two cases share, and
                // then runs out of registers, but it cannot move a load above its bounds check.
                int op = code[pc];
                // Several small switches become trees of tests with the frequent opcodes on top; a large one, a table.
                if (op < Op.JUMP) {
                    switch (op) {
                        case Op.MOVE -> numbers[code[pc + C]] = numbers[code[pc + A]];
                        case Op.MOVE_REF -> call.refs[code[pc + C]] = call.refs[code[pc + A]];
                        case Op.LOAD_SMALL -> numbers[code[pc + C]] = (short) code[pc + A];
                        case Op.LOAD_NUMBER -> numbers[code[pc + C]] = call.stack.program.numbers[index(code, pc + A)];
                        case Op.LOAD_OBJECT ->
                            call.refs[code[pc + C]] = call.stack.program.objects[index(code, pc + A)];
                        case Op.LOAD_NIL -> call.refs[code[pc + C]] = null;
                        case Op.ADD -> numbers[code[pc + C]] = numbers[code[pc + A]] + numbers[code[pc + B]];
                        case Op.SUBTRACT -> numbers[code[pc + C]] = numbers[code[pc + A]] - numbers[code[pc + B]];
                        case Op.MULTIPLY -> numbers[code[pc + C]] = numbers[code[pc + A]] * numbers[code[pc + B]];
                        case Op.AND -> numbers[code[pc + C]] = numbers[code[pc + A]] & numbers[code[pc + B]];
                        case Op.OR -> numbers[code[pc + C]] = numbers[code[pc + A]] | numbers[code[pc + B]];
                        case Op.XOR -> numbers[code[pc + C]] = numbers[code[pc + A]] ^ numbers[code[pc + B]];
                        case Op.ADD_SMALL -> numbers[code[pc + C]] = numbers[code[pc + A]] + (short) code[pc + B];
                        case Op.MULTIPLY_SMALL -> numbers[code[pc + C]] = numbers[code[pc + A]] * (short) code[pc + B];
                        case Op.DIVIDE_BY_POWER ->
                            numbers[code[pc + C]] = divideByPower(numbers[code[pc + A]], code[pc + B]);
                        case Op.REMAINDER_SMALL -> numbers[code[pc + C]] = numbers[code[pc + A]] % code[pc + B];
                        case Op.AND_SMALL -> numbers[code[pc + C]] = numbers[code[pc + A]] & (short) code[pc + B];
                        case Op.SHIFT_LEFT_SMALL -> numbers[code[pc + C]] = numbers[code[pc + A]] << code[pc + B];
                        case Op.SHIFT_RIGHT_SMALL -> numbers[code[pc + C]] = numbers[code[pc + A]] >> code[pc + B];
                        case Op.MULTIPLY_ADD -> {
                            numbers[code[pc + D]] =
                                    numbers[code[pc + A]] * numbers[code[pc + B]] + numbers[code[pc + C]];
                            pc++;
                        }
                        case Op.DIVIDE ->
                            numbers[code[pc + C]] = Arithmetic.divide(numbers[code[pc + A]], numbers[code[pc + B]]);
                        case Op.REMAINDER ->
                            numbers[code[pc + C]] = Arithmetic.remainder(numbers[code[pc + A]], numbers[code[pc + B]]);
                        case Op.SHIFT_LEFT ->
                            numbers[code[pc + C]] = Arithmetic.shiftLeft(numbers[code[pc + A]], numbers[code[pc + B]]);
                        case Op.SHIFT_RIGHT ->
                            numbers[code[pc + C]] = Arithmetic.shiftRight(numbers[code[pc + A]], numbers[code[pc + B]]);
                        case Op.SHIFT_RIGHT_UNSIGNED ->
                            numbers[code[pc + C]] =
                                    Arithmetic.shiftRightUnsigned(numbers[code[pc + A]], numbers[code[pc + B]]);
                        case Op.ADD_32 -> numbers[code[pc + C]] = (int) (numbers[code[pc + A]] + numbers[code[pc + B]]);
                        case Op.SUBTRACT_32 ->
                            numbers[code[pc + C]] = (int) (numbers[code[pc + A]] - numbers[code[pc + B]]);
                        case Op.MULTIPLY_32 ->
                            numbers[code[pc + C]] = (int) (numbers[code[pc + A]] * numbers[code[pc + B]]);
                        case Op.SIGN_EXTEND ->
                            numbers[code[pc + C]] = numbers[code[pc + A]] << -code[pc + B] >> -code[pc + B];
                        case Op.ZERO_EXTEND -> numbers[code[pc + C]] = numbers[code[pc + A]] & (-1L >>> -code[pc + B]);
                        case Op.EQUAL -> numbers[code[pc + C]] = numbers[code[pc + A]] == numbers[code[pc + B]] ? 1 : 0;
                        case Op.NOT_EQUAL ->
                            numbers[code[pc + C]] = numbers[code[pc + A]] != numbers[code[pc + B]] ? 1 : 0;
                        case Op.LESS -> numbers[code[pc + C]] = numbers[code[pc + A]] < numbers[code[pc + B]] ? 1 : 0;
                        case Op.LESS_EQUAL ->
                            numbers[code[pc + C]] = numbers[code[pc + A]] <= numbers[code[pc + B]] ? 1 : 0;
                        case Op.ADD_F ->
                            numbers[code[pc + C]] = bits(real(numbers[code[pc + A]]) + real(numbers[code[pc + B]]));
                        case Op.SUBTRACT_F ->
                            numbers[code[pc + C]] = bits(real(numbers[code[pc + A]]) - real(numbers[code[pc + B]]));
                        case Op.MULTIPLY_F ->
                            numbers[code[pc + C]] = bits(real(numbers[code[pc + A]]) * real(numbers[code[pc + B]]));
                        case Op.DIVIDE_F ->
                            numbers[code[pc + C]] = bits(real(numbers[code[pc + A]]) / real(numbers[code[pc + B]]));
                        case Op.MULTIPLY_ADD_F -> {
                            numbers[code[pc + D]] = bits(real(numbers[code[pc + C]])
                                    + real(numbers[code[pc + A]]) * real(numbers[code[pc + B]]));
                            pc++;
                        }
                        case Op.MULTIPLY_SUBTRACT_F -> {
                            numbers[code[pc + D]] = bits(real(numbers[code[pc + C]])
                                    - real(numbers[code[pc + A]]) * real(numbers[code[pc + B]]));
                            pc++;
                        }
                        case Op.SQRT -> numbers[code[pc + C]] = bits(Math.sqrt(real(numbers[code[pc + A]])));
                        case Op.INT_TO_FLOAT -> numbers[code[pc + C]] = bits((double) numbers[code[pc + A]]);
                        default -> {
                            break dispatch;
                        }
                    }
                } else if (op < Op.GET_GLOBAL) {
                    switch (op) {
                        case Op.JUMP -> pc += (short) code[pc + C];
                        case Op.JUMP_FAR -> pc += index(code, pc + A);
                        case Op.IF_EQUAL -> {
                            if (numbers[code[pc + A]] == numbers[code[pc + B]]) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.IF_NOT_EQUAL -> {
                            if (numbers[code[pc + A]] != numbers[code[pc + B]]) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.IF_LESS -> {
                            if (numbers[code[pc + A]] < numbers[code[pc + B]]) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.IF_LESS_EQUAL -> {
                            if (numbers[code[pc + A]] <= numbers[code[pc + B]]) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.IF_EQUAL_SMALL -> {
                            if (numbers[code[pc + A]] == (short) code[pc + B]) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.IF_NOT_EQUAL_SMALL -> {
                            if (numbers[code[pc + A]] != (short) code[pc + B]) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.IF_LESS_SMALL -> {
                            if (numbers[code[pc + A]] < (short) code[pc + B]) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.IF_NOT_LESS_SMALL -> {
                            if (numbers[code[pc + A]] >= (short) code[pc + B]) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.IF_LESS_F -> {
                            if (real(numbers[code[pc + A]]) < real(numbers[code[pc + B]])) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.IF_NOT_LESS_F -> {
                            if (!(real(numbers[code[pc + A]]) < real(numbers[code[pc + B]]))) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.IF_LESS_EQUAL_F -> {
                            if (real(numbers[code[pc + A]]) <= real(numbers[code[pc + B]])) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.IF_NOT_LESS_EQUAL_F -> {
                            if (!(real(numbers[code[pc + A]]) <= real(numbers[code[pc + B]]))) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.IF_NIL -> {
                            if (call.refs[code[pc + A]] == null) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.IF_NOT_NIL -> {
                            if (call.refs[code[pc + A]] != null) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.LOOP_SMALL -> {
                            if (++numbers[code[pc + A]] < (short) code[pc + B]) {
                                pc += (short) code[pc + C];
                            }
                        }
                        case Op.LOOP_BY -> {
                            numbers[code[pc + A]] += numbers[code[pc + C]];
                            if (numbers[code[pc + A]] < numbers[code[pc + B]]) {
                                pc += (short) code[pc + D];
                            }
                            pc++;
                        }
                        case Op.LOOP -> {
                            if (++numbers[code[pc + A]] < numbers[code[pc + B]]) {
                                pc += (short) code[pc + C];
                            }
                        }
                        default -> {
                            break dispatch;
                        }
                    }
                } else if (op < Op.CALL) {
                    switch (op) {
                        case Op.GET_GLOBAL ->
                            numbers[code[pc + C]] = call.stack.globals.numbers()[index(code, pc + A)];
                        case Op.GET_GLOBAL_REF ->
                            call.refs[code[pc + C]] = call.stack.globals.refs()[index(code, pc + A)];
                        case Op.SET_GLOBAL -> call.stack.globals.numbers()[index(code, pc + B)] = numbers[code[pc + A]];
                        case Op.SET_GLOBAL_REF ->
                            call.stack.globals.refs()[index(code, pc + B)] = call.refs[code[pc + A]];
                        case Op.GET_FIELD ->
                            numbers[code[pc + C]] = ((Struct) call.refs[code[pc + A]]).numbers[code[pc + B]];
                        case Op.GET_FIELD_REF ->
                            call.refs[code[pc + C]] = ((Struct) call.refs[code[pc + A]]).refs[code[pc + B]];
                        case Op.SET_FIELD ->
                            ((Struct) call.refs[code[pc + A]]).numbers[code[pc + C]] = numbers[code[pc + B]];
                        case Op.SET_FIELD_REF ->
                            ((Struct) call.refs[code[pc + A]]).refs[code[pc + C]] = call.refs[code[pc + B]];
                        case Op.GET_BYTE -> {
                            var array = (ByteArray) call.refs[code[pc + A]];
                            int place = placeIn(array, numbers[code[pc + B]]);
                            long element = array.data[place];
                            numbers[code[pc + C]] = element;
                        }
                        case Op.SET_BYTE -> {
                            var array = (ByteArray) call.refs[code[pc + A]];
                            int place = placeIn(array, numbers[code[pc + B]]);
                            array.data[place] = (byte) numbers[code[pc + C]];
                        }
                        case Op.GET_INT -> {
                            var array = (IntArray) call.refs[code[pc + A]];
                            int place = placeIn(array, numbers[code[pc + B]]);
                            long element = array.data[place];
                            numbers[code[pc + C]] = element;
                        }
                        case Op.SET_INT -> {
                            var array = (IntArray) call.refs[code[pc + A]];
                            int place = placeIn(array, numbers[code[pc + B]]);
                            array.data[place] = (int) numbers[code[pc + C]];
                        }
                        case Op.GET_LONG -> {
                            var array = (LongArray) call.refs[code[pc + A]];
                            int place = placeIn(array, numbers[code[pc + B]]);
                            long element = array.data[place];
                            numbers[code[pc + C]] = element;
                        }
                        case Op.SET_LONG -> {
                            var array = (LongArray) call.refs[code[pc + A]];
                            int place = placeIn(array, numbers[code[pc + B]]);
                            array.data[place] = numbers[code[pc + C]];
                        }
                        case Op.GET_DOUBLE -> {
                            var array = (DoubleArray) call.refs[code[pc + A]];
                            int place = placeIn(array, numbers[code[pc + B]]);
                            double element = array.data[place];
                            numbers[code[pc + C]] = bits(element);
                        }
                        case Op.SET_DOUBLE -> {
                            var array = (DoubleArray) call.refs[code[pc + A]];
                            int place = placeIn(array, numbers[code[pc + B]]);
                            array.data[place] = real(numbers[code[pc + C]]);
                        }
                        case Op.GET_REF -> {
                            var array = (RefArray) call.refs[code[pc + A]];
                            int place = placeIn(array, numbers[code[pc + B]]);
                            Object element = array.data[place];
                            call.refs[code[pc + C]] = element;
                        }
                        case Op.SET_REF -> {
                            var array = (RefArray) call.refs[code[pc + A]];
                            int place = placeIn(array, numbers[code[pc + B]]);
                            array.data[place] = call.refs[code[pc + C]];
                        }
                        case Op.LENGTH -> numbers[code[pc + C]] = ((ArrayValue) call.refs[code[pc + A]]).length;
                        case Op.STAMP -> numbers[code[pc + C]] = ((ArrayValue) call.refs[code[pc + A]]).stamp();
                        case Op.STRING_LENGTH -> numbers[code[pc + C]] = ((Str) call.refs[code[pc + A]]).length;
                        case Op.NEW_OBJECT ->
                            call.refs[code[pc + C]] =
                                    new Struct((Shape) call.stack.program.objects[index(code, pc + A)]);
                        case Op.UNWRAP_REF -> call.refs[code[pc + C]] = Values.present(call.refs[code[pc + A]]);
                        default -> {
                            break dispatch;
                        }
                    }
                } else {
                    switch (op) {
                        case Op.CALL -> {
                            Routine routine = call.stack.program.routines[index(code, pc + A)];
                            Call callee = call.callee;
                            if (callee == null || callee.numbers.length < routine.extent) {
                                break dispatch;
                            }
                            int arguments = pc + D;
                            pc = routine.entry - Step.SHORTEST;
                            call = callee;
                            call.receive(code, arguments, 0);
                            numbers = call.numbers;
                        }
                        case Op.CALL_METHOD -> {
                            Routine routine = ((Struct) call.refs[code[pc + A]]).shape.method(index(code, pc + B));
                            Call callee = call.callee;
                            if (callee == null || callee.numbers.length < routine.extent) {
                                break dispatch;
                            }
                            int arguments = pc + D;
                            pc = routine.entry - Step.SHORTEST;
                            call = callee;
                            call.receive(code, arguments, 0);
                            numbers = call.numbers;
                        }
                        case Op.CALL_CLOSURE -> {
                            Call callee = call.callee;
                            if (!(call.refs[code[pc + A]] instanceof BoundFunction closure)
                                    || callee == null
                                    || callee.numbers.length < closure.routine.extent) {
                                break dispatch;
                            }
                            closure.copyTo(callee);
                            int arguments = pc + D;
                            pc = closure.routine.entry - Step.SHORTEST;
                            call = callee;
                            call.receive(code, arguments, closure.bound);
                            numbers = call.numbers;
                        }
                        case Op.RETURN -> {
                            long result = numbers[code[pc + A]];
                            pc = call.returnPc - Step.SHORTEST;
                            call = call.caller;
                            numbers = call.numbers;
                            numbers[code[pc + C]] = result;
                        }
                        case Op.RETURN_REF -> {
                            Object result = call.refs[code[pc + A]];
                            pc = call.returnPc - Step.SHORTEST;
                            call = call.caller;
                            numbers = call.numbers;
                            call.refs[code[pc + C]] = result;
                        }
                        case Op.RETURN_VOID -> {
                            pc = call.returnPc - Step.SHORTEST;
                            call = call.caller;
                            numbers = call.numbers;
                        }
                        case Op.STEP -> {
                            call.stack.pc = pc;
                            call.stack.top = call;
                            call.stack.coroutine.step();
                        }
                        default -> {
                            break dispatch;
                        }
                    }
                }
            }
        } finally {
            call.stack.pc = pc;
            call.stack.top = call;
        }
    }
}
