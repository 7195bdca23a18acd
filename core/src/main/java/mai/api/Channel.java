package mai.api;

import java.lang.reflect.Type;
import java.util.Optional;
import mai.runtime.Boxing;
import mai.runtime.ChannelValue;
import mai.runtime.Fault;
import mai.runtime.Strand;
import mai.types.Kind;
import mai.types.Primitive;
import org.jspecify.annotations.Nullable;

/**
 * The host's end of a Mai channel, which it gets wherever it asks for a {@code channel[T]} as this type. Any thread may use it. Once
 * the host has a channel of a context, waiting is no longer taken for a deadlock there.
 *
 * @param <T> the Java type of the values
 */
public final class Channel<T> {
    final Context context;
    final ChannelValue value;

    private final Type element;

    Channel(Context context, ChannelValue value, Type element) {
        this.context = context;
        this.value = value;
        this.element = element;
        context.expectHost();
    }

    /**
     * Sends a value, and waits while the channel is full.
     *
     * @param item the value
     * @return false if the channel is closed
     * @throws MaiException if the value does not fit, or the context ends
     */
    public boolean send(T item) {
        return context.enter(coroutine -> {
            Object converted = Conversions.toMai(context, item, value.type().element());
            value.meterGrowth();
            return carriesReferences()
                    ? value.send(coroutine.strand(), 0, converted)
                    : value.send(coroutine.strand(), Boxing.bits(converted), null);
        });
    }

    /**
     * Waits for a value.
     *
     * @return the value, or nothing if it is {@code nil} or the channel is closed and empty
     * @throws MaiException if the context ends
     */
    @SuppressWarnings("unchecked") // The conversion checks the value against the type that T stands for.
    public Optional<T> receive() {
        return context.enter(coroutine -> {
            Strand self = coroutine.strand();
            return Optional.ofNullable(
                    value.receive(self) ? (T) Conversions.toJava(context, received(self), element) : null);
        });
    }

    /**
     * Closes the channel. What it holds can still be received.
     *
     * @throws MaiException if it is closed already, or the context has ended
     */
    public void close() {
        var _ = context.enter(coroutine -> {
            if (!value.close(coroutine.strand())) {
                throw Fault.CHANNEL.of("the channel is closed already");
            }
            return true;
        });
    }

    private @Nullable Object received(Strand self) {
        return carriesReferences()
                ? self.takeReference()
                : Boxing.box(self.bits, (Primitive) value.type().element());
    }

    private boolean carriesReferences() {
        return value.type().element().kind() == Kind.REF;
    }
}
