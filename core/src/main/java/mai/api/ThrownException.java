package mai.api;

import java.util.List;
import mai.runtime.Image;
import mai.runtime.Instance;
import mai.runtime.Thrown;
import org.jspecify.annotations.Nullable;

/**
 * A Mai exception that the script did not catch. The context stays usable. The cause is the exception's own cause, or what a function
 * of the host threw.
 */
public final class ThrownException extends MaiException {
    private static final long serialVersionUID = 1;
    private static final int MAX_CAUSES = 20;

    /** Lets the exception go on as itself if it passes through a host's function back into its context. */
    final transient Thrown thrown;

    final transient Context context;

    /** The Mai class. */
    private final String className;
    /** The Mai frames. */
    private final StackTraceElement[] frames;

    private ThrownException(Context context, Thrown thrown, Instance exception, @Nullable Throwable cause) {
        super(String.valueOf(exception.get(Thrown.MESSAGE)), cause);
        this.context = context;
        this.thrown = thrown;
        this.className = exception.type().name();
        this.frames = thrown.frames(context.execution.image).stream()
                .map(frame -> new StackTraceElement("mai", frame.function(), frame.file(), frame.line()))
                .toArray(StackTraceElement[]::new);
    }

    static ThrownException of(Context context, Thrown thrown) {
        return of(context, thrown, MAX_CAUSES);
    }

    private static ThrownException of(Context context, Thrown thrown, int causes) {
        Image image = context.execution.image;
        Instance exception = thrown.instance(image);
        Throwable cause = causes > 0 && exception.get(Thrown.CAUSE) instanceof Instance inner
                ? of(context, Thrown.of(inner), causes - 1)
                : thrown.hostCause();
        return new ThrownException(context, thrown, exception, cause);
    }

    /** {@return the exception's class with its package, such as {@code mai.lang.IndexError}} */
    public String className() {
        return className;
    }

    /** {@return the Mai calls from the throw outward, each with its function as the method name, its file and its line} */
    public List<StackTraceElement> frames() {
        return List.of(frames);
    }

    /** {@return the Mai class and message, and the place of the throw} */
    @Override
    @SuppressWarnings(
            "OverrideThrowableToString") // The message stays the script's own, and a log still shows the class.
    public String toString() {
        String place = frames.length == 0 ? "" : " (" + frames[0].getFileName() + ":" + frames[0].getLineNumber() + ")";
        return className + ": " + getMessage() + place;
    }
}
