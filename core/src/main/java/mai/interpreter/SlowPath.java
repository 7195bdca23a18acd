package mai.interpreter;

import java.util.List;
import java.util.Objects;
import mai.bytecode.Opcode;
import mai.interpreter.HeapSteps.Recipe;
import mai.runtime.ArrayValue;
import mai.runtime.Boxing;
import mai.runtime.Closure;
import mai.runtime.Instance;
import mai.runtime.MapValue;
import mai.runtime.RefArray;
import mai.runtime.Str;
import mai.runtime.TextBuilder;
import mai.runtime.Thrown;
import mai.runtime.Values;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * Runs one instruction that the dispatch loop has left. Any of them may call back into Mai and so move the stack, which
 * is why a result is stored only through {@link #give}, once it is known.
 */
final class SlowPath {
    /** The unit at which an instruction with a window has its index. */
    private static final int CALLEE = 4;

    private SlowPath() {}

    /** Gives false, and does nothing, at the end of a call from Java. */
    static boolean run(CallStack stack) {
        int op = stack.program.unit(stack.pc, 0);
        if (op == Op.CALL_NATIVE) {
            var callee = (NativeCall) constant(stack, CALLEE);
            give(stack, 2, callee.bits(stack.coroutine, stack.numbers, stack.refs, window(stack)));
        } else if (op == Op.CALL_NATIVE_REF) {
            var callee = (NativeCall) constant(stack, CALLEE);
            give(stack, 2, callee.reference(stack.coroutine, stack.numbers, stack.refs, window(stack)));
        } else if (op != Op.EXIT) {
            other(stack, op);
        }
        return op != Op.EXIT;
    }

    private static int register(CallStack stack, int operand) {
        return stack.fp + stack.program.unit(stack.pc, operand);
    }

    private static long number(CallStack stack, int operand) {
        return stack.numbers[register(stack, operand)];
    }

    private static @Nullable Object nullable(CallStack stack, int operand) {
        return stack.refs[register(stack, operand)];
    }

    private static Object reference(CallStack stack, int operand) {
        return Objects.requireNonNull(nullable(stack, operand));
    }

    private static int index(CallStack stack, int operand) {
        return stack.program.unit(stack.pc, operand) | (stack.program.unit(stack.pc, operand + 1) << 16);
    }

    private static Object constant(CallStack stack, int operand) {
        return stack.program.objects[index(stack, operand)];
    }

    private static int window(CallStack stack) {
        return stack.fp + index(stack, 1);
    }

    /** Stores the result in the register that ends an instruction of so many words, and moves on. */
    private static void give(CallStack stack, int size, long bits) {
        stack.numbers[register(stack, 4 * size - 1)] = bits;
        stack.pc += size;
    }

    private static void give(CallStack stack, int size, @Nullable Object value) {
        stack.refs[register(stack, 4 * size - 1)] = value;
        stack.pc += size;
    }

    private static void give(CallStack stack, int size, Type type, @Nullable Object boxed) {
        stack.set(register(stack, 4 * size - 1), type, boxed);
        stack.pc += size;
    }

    private static void other(CallStack stack, int op) {
        switch (op) {
            case Op.CALL -> enter(stack, stack.program.routines[index(stack, CALLEE)]);
            case Op.CALL_METHOD ->
                enter(
                        stack,
                        ((Struct) Objects.requireNonNull(stack.refs[window(stack)]))
                                .shape.method(index(stack, CALLEE)));
            case Op.CALL_CLOSURE -> callClosure(stack, (Closure) reference(stack, 3));
            case Op.ARITHMETIC ->
                give(stack, 2, Numbers.compute((Opcode) constant(stack, 3), number(stack, 1), number(stack, 2)));
            case Op.COMPARE_REFS -> give(stack, 2, compareRefs(stack, (Opcode) constant(stack, 3)) ? 1 : 0);
            case Op.GET_ELEMENT -> {
                var array = (ArrayValue) reference(stack, 1);
                give(stack, 1, array.bitsAt(array.checkIndex(number(stack, 2))));
            }
            case Op.SET_ELEMENT -> {
                var array = (ArrayValue) reference(stack, 1);
                array.setBits(array.checkIndex(number(stack, 2)), number(stack, 3));
                stack.pc++;
            }
            case Op.GET_FAR_FIELD -> {
                var object = (Struct) reference(stack, 1);
                give(stack, 2, object.typeOf(index(stack, 2)), object.get(index(stack, 2)));
            }
            case Op.SET_FAR_FIELD -> {
                var object = (Struct) reference(stack, 1);
                object.set(index(stack, 3), stack.get(register(stack, 2), object.typeOf(index(stack, 3))));
                stack.pc += 2;
            }
            case Op.MOVE_FROM_FAR -> moveFar(stack, stack.fp + index(stack, 1), register(stack, 3));
            case Op.MOVE_TO_FAR -> moveFar(stack, register(stack, 1), stack.fp + index(stack, 2));
            case Op.BOX -> give(stack, 2, Boxing.box(number(stack, 1), (Primitive) constant(stack, 2)));
            case Op.UNBOX -> give(stack, 1, Boxing.bits(nullable(stack, 1)));
            case Op.IS -> give(stack, 2, Values.is(nullable(stack, 1), (Type) constant(stack, 2)) ? 1 : 0);
            case Op.CAST -> {
                var type = (Type) constant(stack, 2);
                give(stack, 2, type, Values.cast(nullable(stack, 1), type));
            }
            case Op.CONTAINS -> {
                Object item = stack.get(register(stack, 1), (Type) constant(stack, 3));
                give(stack, 2, Values.contains(item, reference(stack, 2)) ? 1 : 0);
            }
            case Op.NEW_CLOSURE ->
                give(stack, 2, ((BoundFunction) constant(stack, CALLEE)).capturing(stack, window(stack)));
            case Op.NEW_ARRAY -> give(stack, 2, newArray(stack, (Recipe) constant(stack, CALLEE)));
            case Op.NEW_MAP -> {
                var recipe = (Recipe) constant(stack, CALLEE);
                give(stack, 2, MapValue.of((Type.Builtin) recipe.type(), boxed(stack, window(stack), recipe.parts())));
            }
            case Op.NEW_STRING -> give(stack, 2, newString(stack, ((Recipe) constant(stack, CALLEE)).parts()));
            case Op.THROW -> throw Thrown.of((Instance) reference(stack, 1));
            case Op.YIELD -> {
                stack.coroutine.yieldWith(stack.program.unit(stack.pc, 1));
                stack.pc++;
            }
            case Op.LINE -> line(stack);
            case Op.TRACE -> {
                stack.coroutine.execution.printError((String) constant(stack, 1));
                stack.pc++;
            }
            default -> throw new LinkageError("the interpreter lacks `" + Op.name(op) + "`");
        }
    }

    private static void enter(CallStack stack, Routine callee) {
        int frame = window(stack);
        stack.push(stack.pc + 2, stack.fp, frame + callee.extent);
        stack.fp = frame;
        stack.pc = callee.entry;
    }

    private static void callClosure(CallStack stack, Closure closure) {
        int frame = window(stack);
        int arguments = frame + BoundFunction.ROOM;
        List<Type> types = closure.type().parameters();
        if (!(closure instanceof BoundFunction callee)) {
            give(stack, 2, closure.type().result(), closure.apply(stack.coroutine, boxed(stack, arguments, types)));
            return;
        }
        stack.push(stack.pc + 2, stack.fp, frame + callee.routine.extent);
        System.arraycopy(stack.numbers, arguments, stack.numbers, frame + callee.bound, types.size());
        System.arraycopy(stack.refs, arguments, stack.refs, frame + callee.bound, types.size());
        callee.copyTo(stack.numbers, stack.refs, frame);
        stack.fp = frame;
        stack.pc = callee.routine.entry;
    }

    private static void moveFar(CallStack stack, int from, int to) {
        stack.numbers[to] = stack.numbers[from];
        stack.refs[to] = stack.refs[from];
        stack.pc++;
    }

    @SuppressWarnings("ReferenceEquality") // That is what `TestPtrEqual` means.
    private static boolean compareRefs(CallStack stack, Opcode test) {
        return switch (test) {
            case TEST_NIL -> nullable(stack, 1) == null;
            case TEST_PTR_EQUAL -> nullable(stack, 1) == nullable(stack, 2);
            case TEST_PTR_NOT_EQUAL -> nullable(stack, 1) != nullable(stack, 2);
            case TEST_STRING_EQUAL -> ((Str) reference(stack, 1)).sameText((Str) reference(stack, 2));
            case TEST_STRING_NOT_EQUAL -> !((Str) reference(stack, 1)).sameText((Str) reference(stack, 2));
            default -> Numbers.holds(test.operation, ((Str) reference(stack, 1)).compareTo((Str) reference(stack, 2)));
        };
    }

    private static @Nullable Object[] boxed(CallStack stack, int first, List<Type> types) {
        @Nullable Object[] values = new Object[types.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = stack.get(first + i, types.get(i));
        }
        return values;
    }

    private static ArrayValue newArray(CallStack stack, Recipe recipe) {
        ArrayValue array =
                ArrayValue.of((Type.Builtin) recipe.type(), recipe.parts().size());
        int first = window(stack);
        if (array instanceof RefArray references) {
            System.arraycopy(stack.refs, first, references.data, 0, array.length);
        } else {
            for (int i = 0; i < array.length; i++) {
                array.setBits(i, stack.numbers[first + i]);
            }
        }
        return array;
    }

    private static Str newString(CallStack stack, List<Type> parts) {
        var text = new TextBuilder();
        int first = window(stack);
        for (int i = 0; i < parts.size(); i++) {
            Type type = parts.get(i);
            if (type == Primitive.STRING) {
                text.add((Str) Objects.requireNonNull(stack.refs[first + i]));
            } else if (type.kind() == Kind.REF) {
                text.addValue(stack.refs[first + i]);
            } else {
                text.add(stack.numbers[first + i], (Primitive) type);
            }
        }
        return text.build();
    }

    /** A jump within one line is news only if it repeats code that has run since the line was reported. */
    private static void line(CallStack stack) {
        int line = stack.program.placeOf(stack.pc).line();
        boolean isNew = stack.depth != stack.toldDepth
                || line != stack.toldLine
                || (stack.toldFrom <= stack.pc && stack.pc <= stack.toldPc);
        stack.toldFrom = isNew ? stack.pc : Math.min(stack.toldFrom, stack.pc);
        stack.toldDepth = stack.depth;
        stack.toldLine = line;
        stack.toldPc = stack.pc;
        if (isNew) {
            Objects.requireNonNull(stack.image.debugger)
                    .line(stack.coroutine, Objects.requireNonNull(stack.program.frameAt(stack.pc)), stack.depth);
        }
        stack.pc++;
    }
}
