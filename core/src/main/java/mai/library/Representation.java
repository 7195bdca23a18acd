package mai.library;

import mai.runtime.ByteArray;
import mai.runtime.Closure;
import mai.runtime.DoubleArray;
import mai.runtime.FloatArray;
import mai.runtime.Instance;
import mai.runtime.IntArray;
import mai.runtime.LongArray;
import mai.runtime.MapValue;
import mai.runtime.MutableMap;
import mai.runtime.RefArray;
import mai.runtime.ShortArray;
import mai.runtime.Str;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** The Java type that holds the values of a Mai type, whichever engine runs. */
public final class Representation {
    private Representation() {}

    public static Class<?> of(Type type) {
        return switch (type.kind()) {
            case VOID -> void.class;
            case I32 -> int.class;
            case I64 -> long.class;
            case F32 -> float.class;
            case F64 -> double.class;
            case REF -> ofReference(type.withoutNil());
        };
    }

    private static Class<?> ofReference(Type type) {
        if (type instanceof Type.Builtin builtin) {
            return switch (builtin.container()) {
                case ARRAY, MUTABLE_ARRAY -> ofArray(builtin.element());
                case MAP -> MapValue.class; // The library reads a mutable map through this type, too.
                case MUTABLE_MAP -> MutableMap.class;
                case CHANNEL, TASK -> Object.class;
            };
        }
        if (type instanceof Type.Named) {
            return Instance.class;
        }
        return type instanceof Type.Function ? Closure.class : type == Primitive.STRING ? Str.class : Object.class;
    }

    private static Class<?> ofArray(Type element) {
        if (!(element instanceof Primitive scalar) || scalar.kind() == Kind.REF) {
            return RefArray.class;
        }
        return switch (scalar.bits) {
            case 8 -> ByteArray.class;
            case 16 -> ShortArray.class;
            case 32 -> scalar.isFloat() ? FloatArray.class : IntArray.class;
            default -> scalar.isFloat() ? DoubleArray.class : LongArray.class;
        };
    }
}
