package mai.runtime;

import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** A function value. Mai code calls it in its engine's own way, without boxing. */
public abstract class Closure implements Typed {
    @SuppressWarnings("this-escape") // The meter only keeps a reference.
    protected Closure() {
        Meter.made(this, 48);
    }

    @Override
    public abstract Type.Function type();

    /** Calls it from Java, in the coroutine that is running. Arguments and result are boxed; a void result is null. */
    public abstract @Nullable Object apply(Coroutine coroutine, @Nullable Object... arguments);
}
