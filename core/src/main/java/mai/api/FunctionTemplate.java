package mai.api;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;

/**
 * A Java function that scripts can call. Its types are checked against the script's when that is compiled. On the JVM engine,
 * {@code long}, {@code int}, {@code double}, {@code float} and {@code boolean} pass with no boxing.
 *
 * <p>If its first parameter is a {@link Context}, it gets the calling one there, and scripts do not see that parameter. It may block,
 * and may call back into the script. It must be safe for as many threads as the script has coroutines and callers.
 */
public final class FunctionTemplate {
    final MethodHandle handle;
    final boolean takesContext;
    /** Without the context. */
    final List<Type> parameters;

    final Type result;

    FunctionTemplate(MethodHandle handle, List<? extends Type> parameters, Type result) {
        this.handle = handle.asFixedArity();
        this.takesContext = !parameters.isEmpty() && parameters.getFirst().equals(Context.class);
        this.parameters = List.copyOf(parameters.subList(takesContext ? 1 : 0, parameters.size()));
        this.result = result;
    }

    /**
     * Makes a function of a method handle.
     *
     * @param handle the function, with its receiver bound if it has one
     * @return the template
     */
    public static FunctionTemplate of(MethodHandle handle) {
        return new FunctionTemplate(
                handle, handle.type().parameterList(), handle.type().returnType());
    }

    /**
     * Makes a function of a lambda, as in {@code of(LongBinaryOperator.class, Math::max)}. A type parameter of the interface is
     * erased, and so fits any Mai type; for a check at compile time, use an interface that names its types.
     *
     * @param <T> the interface
     * @param type an interface with one abstract method
     * @param function its implementation
     * @return the template
     * @throws IllegalArgumentException if the type is no such interface
     */
    public static <T> FunctionTemplate of(Class<T> type, T function) {
        Method method = JavaTypes.functionOf(type);
        if (method == null) {
            throw new IllegalArgumentException(type.getName() + " is not an interface with one abstract method");
        }
        return bound(method, function);
    }

    static FunctionTemplate bound(Method method, Object receiver) {
        MethodHandle handle = unreflect(method);
        return new FunctionTemplate(
                Modifier.isStatic(method.getModifiers()) ? handle : handle.bindTo(receiver),
                List.of(method.getGenericParameterTypes()),
                method.getGenericReturnType());
    }

    static MethodHandle unreflect(Method method) {
        try {
            return MethodHandles.lookup().unreflect(JavaTypes.opened(method)).asFixedArity();
        } catch (IllegalAccessException e) {
            throw new IllegalArgumentException("cannot call " + method, e);
        }
    }
}
