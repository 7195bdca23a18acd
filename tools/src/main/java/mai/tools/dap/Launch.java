package mai.tools.dap;

import java.io.InputStream;
import java.util.List;
import java.util.Map;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import mai.driver.DeepStack;
import mai.interpreter.InterpreterImage;
import mai.runtime.Execution;
import mai.runtime.Halt;
import mai.runtime.Image;
import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;

/** One run of the program, which tells the editor when it stops, prints and ends. */
final class Launch {
    private static final long END_MILLIS = 2000;

    final Target target;
    final Stepper stepper;
    final Execution execution;

    private final IDebugProtocolClient client;
    private final Thread thread;

    /** Compiles the program that the configuration names, or throws {@link InputException}. */
    Launch(Map<String, Object> configuration, IDebugProtocolClient client) {
        if (!(configuration.get("program") instanceof String path)) {
            throw new InputException("`program` must be the path of a file or a project");
        }
        if (!(configuration.getOrDefault("args", List.of()) instanceof List<?> words)
                || !words.stream().allMatch(String.class::isInstance)) {
            throw new InputException("`args` must be an array of strings");
        }
        var terminal = new Terminal(
                InputStream.nullInputStream(),
                new Console(client, "stdout"),
                new Console(client, "stderr"),
                true,
                false);
        try {
            this.target = Target.compile(path);
        } catch (InputException e) {
            terminal.report(e.diagnostics());
            throw e;
        }
        terminal.report(target.warnings);
        this.client = client;
        this.stepper = new Stepper(target, stop -> announce(stop, client));
        if (configuration.get("stopOnEntry") instanceof Boolean stops && stops) {
            stepper.pause("entry");
        }
        Image image = configuration.get("noDebug") instanceof Boolean plain && plain
                ? InterpreterImage.load(target.program, Image.Mode.METERED)
                : InterpreterImage.debug(target.program, Image.Mode.METERED, stepper);
        this.execution = new Execution(image, terminal, 1);
        List<String> arguments = words.stream().map(String.class::cast).toList();
        this.thread = Thread.ofPlatform()
                .daemon()
                .stackSize(DeepStack.forProgram(target.program))
                .unstarted(() -> run(arguments));
    }

    private static void announce(Stepper.Stop stop, IDebugProtocolClient client) {
        var event = new StoppedEventArguments();
        event.setReason(stop.reason());
        event.setText(stop.text());
        event.setThreadId(stop.thread());
        event.setAllThreadsStopped(true);
        client.stopped(event);
    }

    void start() {
        if (thread.getState() == Thread.State.NEW) {
            thread.start();
        }
    }

    private void run(List<String> arguments) {
        var exited = new ExitedEventArguments();
        exited.setExitCode(ExitStatus.FAILURE);
        try {
            if (execution.halted() == null) {
                exited.setExitCode(execution.run(arguments));
            }
        } finally {
            stepper.end();
            client.exited(exited);
            client.terminated(new TerminatedEventArguments());
        }
    }

    /** Stops the program, and gives it a moment to close its files. */
    void end() {
        execution.halt(new Halt(ExitStatus.FAILURE, null));
        stepper.end();
        start(); // One that has not begun must still tell the editor of its end.
        try {
            thread.join(END_MILLIS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
