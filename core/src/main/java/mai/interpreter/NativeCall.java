package mai.interpreter;

import mai.bytecode.Program;
import mai.runtime.Coroutine;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Calls one native, whose arguments lie in the registers from {@code first} on. Its result type says which method to use. */
abstract class NativeCall {
    /** Read by the generated subclasses. */
    final Type result;

    private final String name;

    NativeCall(Program.Native function) {
        this.result = function.type().result();
        this.name = function.name();
    }

    long bits(Coroutine coroutine, long[] numbers, @Nullable Object[] refs, int first) {
        throw new LinkageError(name + " gives a reference");
    }

    @Nullable
    Object reference(Coroutine coroutine, long[] numbers, @Nullable Object[] refs, int first) {
        throw new LinkageError(name + " gives no reference");
    }

    @Override
    public String toString() {
        return name;
    }
}
