package mai.api;

import java.lang.reflect.Method;
import java.util.List;
import mai.runtime.Closure;
import mai.runtime.Coroutine;
import mai.runtime.Execution;
import mai.runtime.NumberCall;
import mai.runtime.Thrown;
import mai.types.Type;

/** A script's function whose numbers are Java's own, so that a call converts and boxes nothing. */
sealed class NumberFunction implements NumberCall {
    final Context context;
    final Closure function;

    private NumberFunction(Context context, Closure function) {
        this.context = context;
        this.function = function;
    }

    static NumberFunction of(Context context, int index) {
        Closure function = context.script.image.function(index);
        return context.script.image.runsUnattended(index)
                ? new Unattended(context, function)
                : new NumberFunction(context, function);
    }

    static boolean fits(Method method, Type.Function type) {
        return method.getParameterCount() <= MAX_PARAMETERS
                && Fit.needsNoConversion(List.of(method.getParameterTypes()), method.getReturnType(), type);
    }

    @Override
    public long call(long a, long b, long c, long d) {
        return context.enter(coroutine -> function.applyBits(coroutine, a, b, c, d));
    }

    /** One that ends within a few instructions and reports to no budget, so a call needs no coroutine of its own. */
    private static final class Unattended extends NumberFunction {
        private final Execution execution;

        Unattended(Context context, Closure function) {
            super(context, function);
            this.execution = context.execution;
        }

        @Override
        public long call(long a, long b, long c, long d) {
            Coroutine standIn = execution.standIn();
            if (standIn == null) {
                return super.call(a, b, c, d);
            }
            try {
                return function.applyBits(standIn, a, b, c, d);
            } catch (RuntimeException problem) {
                throw context.translate(Thrown.from(problem));
            }
        }
    }
}
