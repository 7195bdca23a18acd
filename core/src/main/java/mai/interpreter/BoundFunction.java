package mai.interpreter;

import java.util.Arrays;
import mai.runtime.Closure;
import mai.runtime.Coroutine;
import mai.runtime.Meter;
import mai.types.Kind;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** A function with values for its first parameters. */
final class BoundFunction extends Closure {
    final Routine routine;
    final int bound;

    private final Type.Function type;
    private final long[] numbers;
    private final @Nullable Object[] refs;

    /** One whose bound values are blank, from which {@link #capturing} makes others. */
    BoundFunction(Routine routine, int bound) {
        this(routine, routine.function.typeAfter(bound), new long[bound], new Object[bound]);
    }

    private BoundFunction(Routine routine, Type.Function type, long[] numbers, @Nullable Object[] refs) {
        this.routine = routine;
        this.bound = numbers.length;
        this.type = type;
        this.numbers = numbers;
        this.refs = refs;
        Meter.made(this, BYTES);
    }

    BoundFunction capturing(Call call, int window) {
        @Nullable Object[] captured = new Object[bound];
        for (int i = 0; i < bound; i++) {
            // The reference beside a number is whatever was there before, and must not be kept alive.
            captured[i] = routine.function.slots().get(i).kind() == Kind.REF ? call.refs[window + i] : null;
        }
        return new BoundFunction(routine, type, Arrays.copyOfRange(call.numbers, window, window + bound), captured);
    }

    void copyTo(Call call) {
        for (int i = 0; i < bound; i++) {
            call.numbers[i] = numbers[i];
            call.refs[i] = refs[i];
        }
    }

    @Override
    public Type.Function type() {
        return type;
    }

    @Override
    public @Nullable Object apply(Coroutine coroutine, @Nullable Object... arguments) {
        return CallStack.of(coroutine, (InterpreterImage) coroutine.execution.image)
                .call(this, arguments);
    }

    @Override
    public String toString() {
        return routine.function.name();
    }
}
