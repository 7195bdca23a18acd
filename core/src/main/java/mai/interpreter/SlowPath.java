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
 * Runs one instruction that the dispatch loop has left. Any of them may throw or call back into Mai, so the position
 * moves on only in {@link #give}, once the result is known.
 */
final class SlowPath {
    /** The unit at which an instruction with a window has its index. */
    private static final int CALLEE = 3;

    private SlowPath() {}

    /** Gives false, and does nothing, at the end of a call from Java. */
    static boolean run(CallStack stack) {
        int op = unit(stack, 0);
        if (op == Op.CALL_NATIVE) {
            var callee = (NativeCall) constant(stack, CALLEE);
            give(stack, 6, callee.bits(stack.coroutine, stack.top.numbers, stack.top.refs, window(stack)));
        } else if (op == Op.CALL_NATIVE_REF) {
            var callee = (NativeCall) constant(stack, CALLEE);
            give(stack, 6, callee.reference(stack.coroutine, stack.top.numbers, stack.top.refs, window(stack)));
        } else if (op != Op.EXIT) {
            other(stack, op);
        }
        return op != Op.EXIT;
    }

    private static int unit(CallStack stack, int operand) {
        return stack.program.units[stack.pc + operand];
    }

    private static long number(CallStack stack, int operand) {
        return stack.top.numbers[unit(stack, operand)];
    }

    private static @Nullable Object nullable(CallStack stack, int operand) {
        return stack.top.refs[unit(stack, operand)];
    }

    private static Object reference(CallStack stack, int operand) {
        return Objects.requireNonNull(nullable(stack, operand));
    }

    private static int index(CallStack stack, int operand) {
        return Dispatch.index(stack.program.units, stack.pc + operand);
    }

    private static Object constant(CallStack stack, int operand) {
        return stack.program.objects[index(stack, operand)];
    }

    private static int window(CallStack stack) {
        return index(stack, 1);
    }

    /** Stores the result in the register that ends an instruction of so many units, and moves on. */
    private static void give(CallStack stack, int size, long bits) {
        stack.top.numbers[unit(stack, size - 1)] = bits;
        stack.pc += size;
    }

    private static void give(CallStack stack, int size, @Nullable Object value) {
        stack.top.refs[unit(stack, size - 1)] = value;
        stack.pc += size;
    }

    private static void give(CallStack stack, int size, Type type, @Nullable Object boxed) {
        stack.top.set(unit(stack, size - 1), type, boxed);
        stack.pc += size;
    }

    private static void other(CallStack stack, int op) {
        switch (op) {
            case Op.CALL -> stack.enter(stack.program.routines[index(stack, 1)], 0);
            case Op.CALL_METHOD -> stack.enter(((Struct) reference(stack, 1)).shape.method(index(stack, 2)), 0);
            case Op.CALL_CLOSURE -> callClosure(stack, (Closure) reference(stack, 1));
            case Op.ARITHMETIC ->
                give(stack, 6, Numbers.compute((Opcode) constant(stack, 3), number(stack, 1), number(stack, 2)));
            case Op.COMPARE_REFS -> give(stack, 6, compareRefs(stack, (Opcode) constant(stack, 3)) ? 1 : 0);
            case Op.GET_ELEMENT -> {
                var array = (ArrayValue) reference(stack, 1);
                give(stack, 4, array.bitsAt(array.checkIndex(number(stack, 2))));
            }
            case Op.SET_ELEMENT -> {
                var array = (ArrayValue) reference(stack, 1);
                array.setBits(array.checkIndex(number(stack, 2)), number(stack, 3));
                stack.pc += Step.SHORTEST;
            }
            case Op.GET_FAR_FIELD -> {
                var object = (Struct) reference(stack, 1);
                give(stack, 5, object.typeOf(index(stack, 2)), object.get(index(stack, 2)));
            }
            case Op.SET_FAR_FIELD -> {
                var object = (Struct) reference(stack, 1);
                object.set(index(stack, 3), stack.top.get(unit(stack, 2), object.typeOf(index(stack, 3))));
                stack.pc += 5;
            }
            case Op.MOVE_FROM_FAR -> moveFar(stack, index(stack, 1), unit(stack, 3));
            case Op.MOVE_TO_FAR -> moveFar(stack, unit(stack, 1), index(stack, 2));
            case Op.BOX -> give(stack, 5, Boxing.box(number(stack, 1), (Primitive) constant(stack, 2)));
            case Op.UNBOX -> give(stack, 4, Boxing.bits(nullable(stack, 1)));
            case Op.IS -> give(stack, 5, Values.is(nullable(stack, 1), (Type) constant(stack, 2)) ? 1 : 0);
            case Op.CAST -> {
                var type = (Type) constant(stack, 2);
                give(stack, 5, type, Values.cast(nullable(stack, 1), type));
            }
            case Op.CONTAINS -> {
                Object item = stack.top.get(unit(stack, 1), (Type) constant(stack, 3));
                give(stack, 6, Values.contains(item, reference(stack, 2)) ? 1 : 0);
            }
            case Op.NEW_CLOSURE ->
                give(stack, 6, ((BoundFunction) constant(stack, CALLEE)).capturing(stack.top, window(stack)));
            case Op.NEW_ARRAY -> give(stack, 6, newArray(stack, (Recipe) constant(stack, CALLEE)));
            case Op.NEW_MAP -> {
                var recipe = (Recipe) constant(stack, CALLEE);
                give(
                        stack,
                        6,
                        MapValue.of((Type.Builtin) recipe.type(), boxed(stack.top, window(stack), recipe.parts())));
            }
            case Op.NEW_STRING -> give(stack, 6, newString(stack, ((Recipe) constant(stack, CALLEE)).parts()));
            case Op.THROW -> throw Thrown.of((Instance) reference(stack, 1));
            case Op.YIELD -> {
                stack.coroutine.yieldWith(unit(stack, 1));
                stack.pc += Step.SHORTEST;
            }
            case Op.LINE -> line(stack);
            case Op.TRACE -> {
                stack.coroutine.execution.printError((String) constant(stack, 1));
                stack.pc += Step.SHORTEST;
            }
            default -> throw new LinkageError("the interpreter lacks `" + Op.name(op) + "`");
        }
    }

    private static void callClosure(CallStack stack, Closure closure) {
        if (closure instanceof BoundFunction callee) {
            stack.enter(callee.routine, callee.bound);
            callee.copyTo(stack.top);
            return;
        }
        List<Type> types = closure.type().parameters();
        Call passed = stack.reserve(types.size());
        passed.receive(stack.program.units, stack.pc + Step.SHORTEST, 0);
        int size = passed.returnPc - stack.pc;
        give(stack, size, closure.type().result(), closure.apply(stack.coroutine, boxed(passed, 0, types)));
    }

    private static void moveFar(CallStack stack, int from, int to) {
        stack.top.numbers[to] = stack.top.numbers[from];
        stack.top.refs[to] = stack.top.refs[from];
        stack.pc += Step.SHORTEST;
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

    private static @Nullable Object[] boxed(Call call, int first, List<Type> types) {
        @Nullable Object[] values = new Object[types.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = call.get(first + i, types.get(i));
        }
        return values;
    }

    private static ArrayValue newArray(CallStack stack, Recipe recipe) {
        ArrayValue array =
                ArrayValue.of((Type.Builtin) recipe.type(), recipe.parts().size());
        int first = window(stack);
        if (array instanceof RefArray references) {
            System.arraycopy(stack.top.refs, first, references.data, 0, array.length);
        } else {
            for (int i = 0; i < array.length; i++) {
                array.setBits(i, stack.top.numbers[first + i]);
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
                text.add((Str) Objects.requireNonNull(stack.top.refs[first + i]));
            } else if (type.kind() == Kind.REF) {
                text.addValue(stack.top.refs[first + i]);
            } else {
                text.add(stack.top.numbers[first + i], (Primitive) type);
            }
        }
        return text.build();
    }

    private static void line(CallStack stack) {
        if (stack.lines.isNews(stack.top.depth, stack.program.placeOf(stack.pc).line(), stack.pc)) {
            Objects.requireNonNull(stack.image.debugger)
                    .line(stack.coroutine, Objects.requireNonNull(stack.program.frameAt(stack.pc)), stack.top.depth);
        }
        stack.pc += Step.SHORTEST;
    }
}
