package mai.runtime;

import mai.concurrent.Channel;
import mai.concurrent.Width;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** A {@code channel[T]}. Numbers, chars and bools pass through it as their {@link Boxing bits}. */
public final class ChannelValue extends Channel implements Typed {
    private final Type.Builtin type;

    public ChannelValue(Type.Builtin type, long capacity) {
        super(widthOf(type.element()), capacity);
        this.type = type;
    }

    private static Width widthOf(Type element) {
        if (!(element instanceof Primitive scalar) || scalar.kind() == Kind.REF) {
            return Width.REFERENCE;
        }
        return switch (scalar.bits) {
            case 8 -> scalar.isSigned() ? Width.I8 : Width.U8;
            case 16 -> scalar.isSigned() ? Width.I16 : Width.U16;
            case 32 -> Width.BITS32;
            default -> Width.BITS64;
        };
    }

    @Override
    public Type.Builtin type() {
        return type;
    }

    @Override
    public String toString() {
        return "<" + type + ">";
    }
}
