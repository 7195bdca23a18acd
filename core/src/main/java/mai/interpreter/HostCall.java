package mai.interpreter;

import java.lang.invoke.MethodHandle;
import java.util.List;
import mai.bytecode.Program;
import mai.runtime.Boxing;
import mai.runtime.Coroutine;
import mai.runtime.Image;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Calls a function of the host. */
final class HostCall extends NativeCall {
    private final Image image;
    private final Program.Native function;
    private volatile @Nullable MethodHandle spread;

    HostCall(Image image, Program.Native function) {
        super(function);
        this.image = image;
        this.function = function;
    }

    @Override
    long bits(Coroutine coroutine, long[] numbers, @Nullable Object[] refs, int first) {
        Object value = reference(coroutine, numbers, refs, first);
        return result == Primitive.VOID ? 0 : Boxing.bits(value);
    }

    @Override
    @Nullable
    Object reference(Coroutine coroutine, long[] numbers, @Nullable Object[] refs, int first) {
        List<Type> types = function.type().parameters();
        @Nullable Object[] arguments = new Object[types.size()];
        for (int i = 0; i < arguments.length; i++) {
            Type type = types.get(i);
            long bits = numbers[first + i];
            arguments[i] = type.kind() == Kind.I32
                    ? Integer.valueOf((int) bits)
                    : type.kind() == Kind.I64 ? Long.valueOf(bits) : Cells.get(numbers, refs, first + i, type);
        }
        try {
            return (Object) spread().invokeExact(coroutine, arguments);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new LinkageError(this + " let a checked exception through", e);
        }
    }

    private MethodHandle spread() {
        MethodHandle known = spread;
        if (known == null) {
            MethodHandle exact = image.hostFunction(function);
            known = exact.asType(exact.type().generic().changeParameterType(0, Coroutine.class))
                    .asSpreader(Object[].class, exact.type().parameterCount() - 1);
            spread = known;
        }
        return known;
    }
}
