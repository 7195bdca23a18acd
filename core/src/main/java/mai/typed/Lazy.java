package mai.typed;

import org.jspecify.annotations.Nullable;

/**
 * A fact that is worked out when it is first needed. That lets declarations use each other in any order, and spares
 * the work for library code that a program never reaches.
 */
public final class Lazy<T> {
    public interface Source<T> {
        T compute();

        /** Stands in for the fact when computing it needs the fact itself. */
        default T onCycle() {
            throw new IllegalStateException("a declaration needs itself");
        }
    }

    private @Nullable Source<T> source;
    private @Nullable T value;
    private boolean computing;

    public void defer(Source<T> later) {
        source = later;
    }

    public void set(T known) {
        value = known;
    }

    public boolean isKnown() {
        return value != null;
    }

    public T get() {
        if (value != null) {
            return value;
        }
        if (source == null) {
            throw new IllegalStateException("nothing defines this fact");
        }
        if (computing) {
            return source.onCycle();
        }
        computing = true;
        value = source.compute();
        return value;
    }
}
