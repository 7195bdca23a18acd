package mai.concurrent;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * The JDK's continuations, on which its virtual threads are built. Their package is internal, so they are reached through
 * constant method handles, and only where the launcher has exported it.
 */
final class Continuations {
    private static final String PACKAGE = "jdk.internal.vm";

    static final boolean AVAILABLE = Object.class.getModule().isExported(PACKAGE, Continuations.class.getModule());

    private static final class Handles {
        static final MethodHandle CREATE;
        static final MethodHandle RESUME;
        static final MethodHandle SUSPEND;

        static {
            try {
                MethodHandles.Lookup lookup = MethodHandles.lookup();
                Class<?> type = Class.forName(PACKAGE + ".Continuation");
                Class<?> scopeType = Class.forName(PACKAGE + ".ContinuationScope");
                Object scope = scopeType.getConstructor(String.class).newInstance("mai");
                CREATE = lookup.findConstructor(type, methodType(void.class, scopeType, Runnable.class))
                        .bindTo(scope)
                        .asType(methodType(Object.class, Runnable.class));
                RESUME = lookup.findVirtual(type, "run", methodType(void.class))
                        .asType(methodType(void.class, Object.class));
                SUSPEND = lookup.findStatic(type, "yield", methodType(boolean.class, scopeType))
                        .bindTo(scope);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("this JDK's continuations have changed", e);
            }
        }

        private Handles() {}
    }

    private Continuations() {}

    static Object create(Runnable body) {
        try {
            return (Object) Handles.CREATE.invokeExact(body);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    /** Runs it on this thread until it suspends or ends. */
    static void resume(Object continuation) {
        try {
            Handles.RESUME.invokeExact(continuation);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static void suspend() {
        try {
            var _ = (boolean) Handles.SUSPEND.invokeExact();
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    /** Throws an {@code Error}, and gives anything else for the caller to throw. */
    static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException exception ? exception : new IllegalStateException(thrown);
    }
}
