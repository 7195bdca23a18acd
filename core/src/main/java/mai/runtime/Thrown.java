package mai.runtime;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * A Mai exception in flight. Natives throw one by its class's name, and the instance is made only if Mai code catches it.
 * An instance keeps the {@code Thrown} that first carried it, so throwing it again keeps its backtrace.
 */
public final class Thrown extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The fields of {@code mai.lang.Exception}. */
    public static final int MESSAGE = 0;

    public static final int CAUSE = 1;
    public static final int CARRIER = 2;

    /** What a backtrace counts for under a limit on memory, once Mai code can hold it. */
    private static final int BYTES = 4096;

    private final String className;
    private @Nullable Throwable hostCause;
    private transient @Nullable Instance instance;
    private transient @Nullable List<Frame> frames;
    private transient @Nullable Supplier<List<Frame>> recorded;
    /** The Java error that this stands for, which has the stack trace. */
    private final @Nullable Throwable origin;

    /** An exception of a library class, such as {@code mai.io.IOError}, that has no fields but its base's. */
    public Thrown(String className, String message) {
        this(className, message, null);
    }

    private Thrown(String className, @Nullable String message, @Nullable Throwable origin) {
        super(message, null, false, origin == null);
        this.className = className;
        this.origin = origin;
    }

    /** What an engine throws when its own count says that the stack is full. If that is a limit, this throws the limit instead. */
    public static Thrown tooDeep() {
        Meter.overflowed();
        return tooDeep(null);
    }

    /** A stack overflow that Mai code may catch, even where one of its own making is a limit. */
    static Thrown tooDeep(@Nullable Throwable overflow) {
        return new Thrown(Fault.STACK_OVERFLOW.className, "calls are nested too deep", overflow);
    }

    /** An {@code Exception} that stands for what a host's function threw. */
    public static Thrown ofHost(String message, Throwable cause) {
        var thrown = new Thrown(Type.Named.EXCEPTION.name(), message);
        thrown.hostCause = cause;
        return thrown;
    }

    public @Nullable Throwable hostCause() {
        return hostCause;
    }

    /** What {@code throw exception} throws. */
    public static Thrown of(Instance exception) {
        if (exception.get(CARRIER) instanceof Thrown earlier) {
            return earlier;
        }
        var thrown = new Thrown(exception.type().name(), null, null);
        thrown.instance = exception;
        exception.set(CARRIER, thrown);
        Meter.made(thrown, BYTES);
        return thrown;
    }

    /**
     * What Mai code sees of something that Java threw. It throws on what no Mai code may catch. The last cases arise only
     * from a data race, or from bytecode that reads a field before it has set it.
     */
    public static Thrown from(Throwable problem) {
        if (problem instanceof Thrown thrown) {
            return thrown;
        }
        if (problem instanceof StackOverflowError) {
            Meter.overflowed();
            return tooDeep(problem);
        }
        if (problem instanceof NullPointerException) {
            return new Thrown(Fault.NIL.className, "a value was read before it was set", problem);
        }
        if (problem instanceof IndexOutOfBoundsException
                || problem instanceof NegativeArraySizeException
                || problem instanceof IllegalArgumentException
                || problem instanceof ArrayStoreException
                || problem instanceof ClassCastException) {
            return new Thrown(Fault.STATE.className, "a collection changed while it was in use", problem);
        }
        if (problem instanceof Error error) {
            throw error;
        }
        throw problem instanceof RuntimeException other ? other : new IllegalStateException(problem);
    }

    /** The exception that a handler gets. */
    public static Instance caught(Throwable problem, Image image) {
        return from(problem).instance(image);
    }

    public Instance instance(Image image) {
        Instance made = instance;
        if (made == null) {
            ClassInfo info = image.findClass(new Type.Named(className, List.of()));
            made = image.allocate(info != null ? info : image.classOf(Type.Named.EXCEPTION));
            made.set(MESSAGE, Str.of(Objects.requireNonNullElse(getMessage(), "")));
            made.set(CARRIER, this);
            Meter.made(this, BYTES);
            instance = made;
        }
        return made;
    }

    public boolean hasFrames() {
        return recorded != null;
    }

    /** For an engine whose frames are not on Java's stack. */
    public void recordFrames(Supplier<List<Frame>> source) {
        recorded = source;
    }

    /** The frames from the throw outward. */
    public List<Frame> frames(Image image) {
        if (frames == null) {
            frames = recorded != null ? recorded.get() : image.frames((origin != null ? origin : this).getStackTrace());
        }
        return frames;
    }
}
