package mai.bytecode;

import mai.types.Kind;
import mai.types.Type;

/** An entry of a function's constant pool. */
public sealed interface Constant {
    /** An integer, or the bits of a float. */
    record Scalar(Kind kind, long bits) implements Constant {
        public Number value() {
            return switch (kind) {
                case I32 -> (int) bits;
                case F32 -> Float.intBitsToFloat((int) bits);
                case F64 -> Double.longBitsToDouble(bits);
                default -> bits;
            };
        }
    }

    record Text(String value) implements Constant {}

    record TypeRef(Type type) implements Constant {}

    /** A method that the class or interface declares or inherits. */
    record MethodRef(Type.Named owner, String name) implements Constant {}
}
