package mai.vo;

import mai.diagnostics.DiagnosticPrinter;
import mai.diagnostics.InputException;
import mai.vo.run.Halt;

/** A module could not be loaded, or its run failed. The message is what {@code mai vo} would print. */
public final class VoException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What went wrong. */
    public enum Kind {
        /** The module cannot be read, is not valid, or needs an extern that is not registered. Nothing has run. */
        INVALID_MODULE,
        /** A panic was not recovered. */
        PANIC,
        /** An assertion failed. */
        ASSERTION,
        /** Every fiber is blocked. */
        DEADLOCK,
        /** The limit of memory or of steps was reached. */
        LIMIT,
        /** The output or the trace could not be written. */
        OUTPUT
    }

    private final Kind kind;

    VoException(InputException cause) {
        super(DiagnosticPrinter.render(cause.diagnostics(), false).stripTrailing());
        this.kind = Kind.INVALID_MODULE;
    }

    VoException(Halt halt) {
        super(halt.report());
        this.kind = switch (halt.cause()) {
            case PANIC -> Kind.PANIC;
            case ASSERTION -> Kind.ASSERTION;
            case DEADLOCK -> Kind.DEADLOCK;
            case LIMIT -> Kind.LIMIT;
            case OUTPUT -> Kind.OUTPUT;
        };
    }

    public Kind kind() {
        return kind;
    }
}
