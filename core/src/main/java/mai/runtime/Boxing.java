package mai.runtime;

import mai.types.Primitive;
import org.jspecify.annotations.Nullable;

/**
 * Moves numbers, chars and bools between their boxes and their <em>bits</em>: one {@code long} that stands for any of
 * them. The bits of a type of up to 32 bits are its {@code int}, sign-extended; those of a float have one pattern for NaN,
 * so equal bits mean equal keys.
 */
public final class Boxing {
    private Boxing() {}

    public static Object box(long bits, Primitive type) {
        return switch (type) {
            case BOOL -> bits != 0;
            case I8 -> (byte) bits;
            case I16 -> (short) bits;
            case I32 -> (int) bits;
            case INT -> bits;
            case F32 -> Float.intBitsToFloat((int) bits);
            case F64 -> Double.longBitsToDouble(bits);
            case U8, U16 -> new Scalar(type, type.wrap(bits));
            default -> new Scalar(type, bits);
        };
    }

    public static long bits(@Nullable Object box) {
        if (box instanceof Scalar scalar) {
            return scalar.bits();
        }
        if (box instanceof Double x) {
            return Double.doubleToLongBits(x);
        }
        if (box instanceof Float x) {
            return Float.floatToIntBits(x);
        }
        return box instanceof Boolean flag ? (flag ? 1 : 0) : ((Number) Values.present(box)).longValue();
    }
}
