package mai.proto.run;

import java.io.IOException;
import mai.diagnostics.InputException;

/** Stops the machine. The machine still holds the state in which it happened. */
public final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1;

    Fault(String message) {
        super(message, null, false, false);
    }

    Fault(String action, IOException cause) {
        super("cannot " + action + ": " + InputException.reason(cause), cause, false, false);
    }
}
