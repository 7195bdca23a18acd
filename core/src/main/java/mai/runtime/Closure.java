package mai.runtime;

import java.util.List;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** A function value. Mai code calls it in its engine's own way, without boxing. */
public abstract class Closure implements Typed {
    /** What one counts for under a limit on memory. */
    public static final int BYTES = 48;

    @Override
    public abstract Type.Function type();

    /** Calls it from Java, in the coroutine that is running. Arguments and result are boxed; a void result is null. */
    public abstract @Nullable Object apply(Coroutine coroutine, @Nullable Object... arguments);

    /** As {@link #apply}, for a function that a {@link NumberCall} can stand for. An engine may do it with no boxing. */
    public long applyBits(Coroutine coroutine, long a, long b, long c, long d) {
        long[] bits = {a, b, c, d};
        List<Type> types = type().parameters();
        var arguments = new Object[types.size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = Boxing.box(bits[i], (Primitive) types.get(i));
        }
        Object result = apply(coroutine, arguments);
        return result == null ? 0 : Boxing.bits(result);
    }
}
