package mai.runtime;

import mai.concurrent.Channel;
import mai.concurrent.Width;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** A {@code channel[T]}. Numbers, chars and bools pass through it as their {@link Boxing bits}. */
public final class ChannelValue extends Channel implements Typed {
    private final Type.Builtin type;
    /** How many places of the buffer the {@link Meter} knows of. A race on it only blurs an estimate. */
    private int metered;

    public ChannelValue(Type.Builtin type, long capacity) {
        super(widthOf(type.element()), capacity);
        this.type = type;
        Meter.made(this, 128);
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

    /** To be called before a send. The buffer doubles as it fills, and never shrinks. */
    public void meterGrowth() {
        if (Meter.countsMemory() && length() >= metered && metered < capacity()) {
            int more = Math.max(8, metered);
            metered += more;
            Meter.made(this, (long) more * Sizes.bytesOf(type.element()));
        }
    }
}
