package mai.api;

import mai.runtime.Closure;
import mai.runtime.Instance;
import mai.runtime.Values;
import org.jspecify.annotations.Nullable;

/**
 * A Mai object, function or coroutine in the host's hands, which it gets where it asks for an {@code Object}. Its own context takes it
 * back as what it is, and to any other it is opaque.
 */
@SuppressWarnings("exports") // A host needs no JSpecify: an annotation whose class is absent is ignored.
public final class ScriptObject {
    final Context context;
    final Object value;

    ScriptObject(Context context, Object value) {
        this.context = context;
        this.value = value;
    }

    /**
     * Binds the object's public methods, or the function, to an interface, and checks now that their types fit.
     *
     * @param <T> the interface
     * @param type the interface
     * @return an object that calls this one
     * @throws IllegalArgumentException if they do not fit
     */
    public <T> T as(Class<T> type) {
        Object facade = switch (value) {
            case Instance instance when type.isInterface() -> Facade.ofInstance(context, instance, type);
            case Closure closure -> Facade.ofClosure(context, closure, type);
            default -> null;
        };
        if (facade == null) {
            throw new IllegalArgumentException(this + " does not fit " + type.getName());
        }
        return type.cast(facade);
    }

    /**
     * Calls a public method whose types the host does not know beforehand.
     *
     * @param method the method
     * @param values an argument for each parameter
     * @return the result, or null if there is none
     * @throws IllegalArgumentException if there is no such method, or it takes another number of arguments
     * @throws MaiException if the call fails
     */
    public @Nullable Object call(String method, @Nullable Object... values) {
        return Facade.callMethod(this, method, values);
    }

    /** {@return whether the other stands for the very same Mai value} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ScriptObject that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
        return value.hashCode();
    }

    /** {@return the Mai type in angle brackets; no Mai code runs} */
    @Override
    public String toString() {
        return "<" + Values.typeOf(value) + ">";
    }
}
