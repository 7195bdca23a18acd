package mai.cli;

import java.io.InputStream;
import java.util.concurrent.ScheduledExecutorService;
import mai.bytecode.Program;
import mai.diagnostics.Arguments;
import mai.diagnostics.Terminal;
import mai.driver.Engine;
import mai.driver.Sandbox;
import mai.runtime.Budget;
import mai.runtime.Execution;
import mai.runtime.Image;
import mai.runtime.Quota;
import org.jspecify.annotations.Nullable;

/** The flags of {@code mai run} that confine a program. */
final class RunLimits implements AutoCloseable {
    private final boolean sandboxed;
    private final @Nullable Quota quota;
    private @Nullable ScheduledExecutorService timer;

    RunLimits(Arguments arguments) {
        sandboxed = arguments.has("--sandbox");
        long millis = arguments.millis("--timeout", Quota.NONE);
        long steps = arguments.count("--max-steps", Quota.NONE);
        long memory = arguments.size("--max-memory", Quota.NONE);
        boolean limited = sandboxed || millis != Quota.NONE || steps != Quota.NONE || memory != Quota.NONE;
        quota = limited ? new Quota(millis, steps, memory, Quota.NONE, Quota.NONE, Quota.NONE, sandboxed) : null;
    }

    @Nullable
    Sandbox sandbox() {
        return sandboxed ? Sandbox.CLOSED : null;
    }

    Image.Mode modeFor(Program program) {
        return quota != null ? Image.Mode.METERED : Engine.modeForOneRun(program);
    }

    /** Makes the execution, and starts its clock. */
    Execution start(Image image, Terminal terminal, int machines) {
        Terminal streams = sandboxed ? terminal.withInput(InputStream.nullInputStream()) : terminal;
        var execution = new Execution(image, streams, machines, quota);
        if (execution.budget != null) {
            timer = Budget.newTimer();
            var _ = execution.budget.startClock(timer);
        }
        return execution;
    }

    @Override
    public void close() {
        if (timer != null) {
            timer.shutdownNow();
        }
    }
}
