package mai.interpreter;

import mai.runtime.Boxing;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Values held side by side as bits and as references, as the globals are. Registers and fields are boxed by the same rules. */
@SuppressWarnings("ArrayRecordComponent") // It is mutable storage, and is never compared.
record Cells(long[] numbers, @Nullable Object[] refs) {
    static @Nullable Object get(long[] numbers, @Nullable Object[] refs, int index, Type type) {
        return switch (type.kind()) {
            case VOID -> null;
            case REF -> refs[index];
            default -> Boxing.box(numbers[index], (Primitive) type);
        };
    }

    static void set(long[] numbers, @Nullable Object[] refs, int index, Type type, @Nullable Object value) {
        if (type.kind() == Kind.REF) {
            refs[index] = value;
        } else if (type.kind() != Kind.VOID) {
            numbers[index] = type.kind() == Kind.I32 ? (int) Boxing.bits(value) : Boxing.bits(value);
        }
    }
}
