package mai.cami.machine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import mai.cami.Report.Cause;
import mai.diagnostics.InputException;
import org.jspecify.annotations.Nullable;

/** Ends a run early. It says what happened; {@link Reporter} adds where. */
final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    record Remark(String text, int pc) {}

    final Cause cause;
    final int number;
    final String text;
    final transient List<Remark> remarks = new ArrayList<>();
    transient @Nullable Storage subject;

    private Stop(Cause cause, int number, String text) {
        this(cause, number, text, null);
    }

    private Stop(Cause cause, int number, String text, @Nullable IOException origin) {
        super(text, origin, false, false);
        this.cause = cause;
        this.number = number;
        this.text = text;
    }

    static Stop undefined(int number, String text) {
        return new Stop(Cause.UNDEFINED_BEHAVIOR, number, text);
    }

    static Stop fault(String text) {
        return new Stop(Cause.FAULT, 0, text);
    }

    /** The program was already told that buffered bytes were written, so their loss must end the run. */
    static Stop unwritable(IOException origin) {
        return new Stop(Cause.FAULT, 0, "cannot write the program's output: " + InputException.reason(origin), origin);
    }

    static Stop limit(String text) {
        return new Stop(Cause.LIMIT, 0, text);
    }

    Stop about(@Nullable Storage object) {
        subject = object;
        return this;
    }

    Stop remark(String remark, int pc) {
        remarks.add(new Remark(remark, pc));
        return this;
    }
}
