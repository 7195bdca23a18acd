package mai.cami;

import java.util.Optional;
import java.util.OptionalLong;
import mai.diagnostics.ExitStatus;

/**
 * How a run ended.
 *
 * @param result the integer that the program left on top of the operand stack, if it ran to its end and left one
 * @param report why it was stopped, if it was
 */
public record Outcome(OptionalLong result, Optional<Report> report) {
    /** The exit status: the result's low byte, or 0 with no result, 1 after undefined behaviour or a fault, 3 at a limit. */
    public int status() {
        if (report.isEmpty()) {
            return (int) result.orElse(0) & 0xFF;
        }
        return report.get().cause() == Report.Cause.LIMIT ? ExitStatus.LIMIT : ExitStatus.FAILURE;
    }
}
