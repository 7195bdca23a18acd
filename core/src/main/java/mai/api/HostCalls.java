package mai.api;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Objects;
import mai.library.Representation;
import mai.runtime.Boxing;
import mai.runtime.Coroutine;
import mai.runtime.Halt;
import mai.runtime.Thrown;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Adapts a {@link FunctionTemplate} to the handle that the engines call. */
final class HostCalls {
    private static final MethodHandle CONTEXT = find("contextOf", Context.class, Coroutine.class);
    private static final MethodHandle RETHROW = find("rethrow", Object.class, Throwable.class, Coroutine.class);
    private static final MethodHandle IS_ALONE = find("isAlone", boolean.class, Coroutine.class);
    private static final MethodHandle CHECK = find("checkRunning", void.class, Coroutine.class);
    private static final MethodHandle CONVERTING = find(
            "converting",
            Object.class,
            FunctionTemplate.class,
            Type.Function.class,
            MethodHandle.class,
            Coroutine.class,
            Object[].class);

    private static final MethodHandle CALL_LAMBDA =
            find("callLambda", Object.class, Type.Function.class, Coroutine.class, Object.class, Object[].class);

    private HostCalls() {}

    private static MethodHandle find(String name, Class<?> result, Class<?>... parameters) {
        try {
            return MethodHandles.lookup().findStatic(HostCalls.class, name, MethodType.methodType(result, parameters));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    /** A Java lambda that a closure holds, ready for {@link #converting}. */
    record Lambda(FunctionTemplate function, MethodHandle spread) {
        Lambda(FunctionTemplate function) {
            this(function, spreading(translating(function)));
        }
    }

    static MethodHandle link(FunctionTemplate function, Type.Function type) {
        MethodType exact = exact(type);
        MethodHandle target = translating(function);
        MethodHandle general = MethodHandles.insertArguments(CONVERTING, 0, function, type, spreading(target))
                .asCollector(Object[].class, type.parameters().size())
                .asType(exact);
        return Fit.needsNoConversion(function.parameters, function.result, type)
                ? MethodHandles.guardWithTest(
                        IS_ALONE, thenChecking(MethodHandles.explicitCastArguments(target, exact)), general)
                : general;
    }

    /** The handle for a native of {@link JavaFunctions}. */
    static MethodHandle linkLambdas(Type.Function type) {
        var own =
                new Type.Function(type.parameters().subList(1, type.parameters().size()), type.result());
        return CALL_LAMBDA
                .bindTo(own)
                .asCollector(Object[].class, own.parameters().size())
                .asType(exact(type));
    }

    private static MethodType exact(Type.Function type) {
        MethodType exact = MethodType.methodType(carrier(type.result()), Coroutine.class);
        for (Type parameter : type.parameters()) {
            exact = exact.appendParameterTypes(carrier(parameter));
        }
        return exact;
    }

    /** The host's function, taking the coroutine first and throwing what the script is to see. */
    private static MethodHandle translating(FunctionTemplate function) {
        MethodHandle target = function.takesContext
                ? MethodHandles.filterArguments(function.handle, 0, CONTEXT)
                : MethodHandles.dropArguments(function.handle, 0, Coroutine.class);
        return MethodHandles.catchException(
                target,
                Throwable.class,
                RETHROW.asType(RETHROW.type().changeReturnType(target.type().returnType())));
    }

    private static MethodHandle spreading(MethodHandle target) {
        return target.asType(target.type().generic().changeParameterType(0, Coroutine.class))
                .asSpreader(Object[].class, target.type().parameterCount() - 1);
    }

    /** The host may have cancelled the context, or have swallowed the limit of a nested call. */
    private static MethodHandle thenChecking(MethodHandle call) {
        Class<?> result = call.type().returnType();
        MethodHandle after = result == void.class
                ? CHECK
                : MethodHandles.foldArguments(
                        MethodHandles.dropArguments(MethodHandles.identity(result), 1, Coroutine.class), 1, CHECK);
        List<Class<?>> rest = call.type().dropParameterTypes(0, 1).parameterList();
        return MethodHandles.foldArguments(
                MethodHandles.dropArguments(after, after.type().parameterCount(), rest), call);
    }

    private static Class<?> carrier(Type type) {
        return type.kind() == Kind.REF ? Object.class : Representation.of(type);
    }

    static Context contextOf(Coroutine coroutine) {
        return (Context) Objects.requireNonNull(coroutine.execution.host);
    }

    static boolean isAlone(Coroutine coroutine) {
        return !coroutine.isScheduled();
    }

    static void checkRunning(Coroutine coroutine) {
        coroutine.execution.checkOwnHalt();
    }

    @SuppressWarnings("DoNotCallSuggester") // It is the handler of a method handle.
    static Object rethrow(Throwable problem, Coroutine coroutine) {
        throw translate(contextOf(coroutine), problem);
    }

    /** What the script sees of something that the host threw. */
    static RuntimeException translate(Context context, Throwable problem) {
        if (problem instanceof Error error) {
            throw error;
        }
        if (problem instanceof InterruptedException) {
            Thread.currentThread().interrupt();
            context.cancel();
        }
        Halt reason = context.execution.halted();
        if (reason != null) {
            return reason;
        }
        if (problem instanceof ThrownException passing && context.equals(passing.context)) {
            return passing.thrown;
        }
        return Thrown.ofHost(
                Objects.requireNonNullElse(
                        problem.getMessage(), problem.getClass().getSimpleName()),
                problem);
    }

    static @Nullable Object callLambda(
            Type.Function type, Coroutine coroutine, Object target, @Nullable Object[] arguments) {
        var lambda = (Lambda) target;
        return converting(lambda.function, type, lambda.spread, coroutine, arguments);
    }

    static @Nullable Object converting(
            FunctionTemplate function,
            Type.Function type,
            MethodHandle spread,
            Coroutine coroutine,
            @Nullable Object[] arguments) {
        Context context = contextOf(coroutine);
        for (int i = 0; i < arguments.length; i++) {
            Type parameter = type.parameters().get(i);
            Object boxed = parameter.kind() == Kind.REF
                    ? arguments[i]
                    : Boxing.box(Boxing.bits(arguments[i]), (Primitive) parameter);
            arguments[i] = Conversions.toJava(context, boxed, function.parameters.get(i));
        }
        Object given = isAlone(coroutine)
                ? invoke(spread, coroutine, arguments)
                : coroutine.<@Nullable Object>blocking(() -> invoke(spread, coroutine, arguments));
        coroutine.execution.checkRunning();
        Object result = Conversions.toMai(context, given, function.result, type.result());
        return switch (type.result().kind()) {
            case I32 -> Integer.valueOf((int) Boxing.bits(result));
            case I64 -> Long.valueOf(Boxing.bits(result));
            default -> result;
        };
    }

    private static @Nullable Object invoke(MethodHandle spread, Coroutine coroutine, @Nullable Object[] arguments) {
        try {
            return (Object) spread.invokeExact(coroutine, arguments);
        } catch (RuntimeException | Error translated) {
            throw translated;
        } catch (Throwable e) {
            throw new LinkageError("a host's exception was not translated", e);
        }
    }
}
