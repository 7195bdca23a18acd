package mai.tools.dap;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import mai.diagnostics.InputException;
import mai.interpreter.Activation;
import org.eclipse.lsp4j.debug.Breakpoint;
import org.eclipse.lsp4j.debug.BreakpointEventArguments;
import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.ContinueResponse;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsResponse;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.StackFramePresentationHint;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.StepInArguments;
import org.eclipse.lsp4j.debug.StepOutArguments;
import org.eclipse.lsp4j.debug.TerminateArguments;
import org.eclipse.lsp4j.debug.ThreadsResponse;
import org.eclipse.lsp4j.debug.Variable;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.jspecify.annotations.Nullable;

/** Answers the editor's requests, one at a time. A refusal is an {@link InputException}. */
final class Adapter implements IDebugProtocolServer {
    private static final Set<String> NEED_NO_ARGUMENTS =
            Set.of("configurationDone", "threads", "terminate", "disconnect");

    private final Breakpoints breakpoints = new Breakpoints();
    private final Inspector inspector = new Inspector();
    /** What must wait until the response has been sent, since it causes events. */
    private final Queue<Runnable> afterwards = new ArrayDeque<>();

    private @Nullable IDebugProtocolClient client;
    private @Nullable Launch launch;
    private boolean initialized;
    private boolean configured;
    private boolean disconnected;
    private int lineShift;
    private int firstColumn = 1;

    void connect(IDebugProtocolClient editor) {
        client = editor;
    }

    /** Why a request cannot be taken now, if it cannot. */
    @Nullable
    String objection(String command, boolean hasArguments) {
        if (!initialized && !command.equals("initialize") && !command.equals("disconnect")) {
            return "send `initialize` first";
        }
        boolean isRepeated = switch (command) {
            case "initialize" -> initialized;
            case "launch" -> launch != null;
            case "configurationDone" -> configured;
            default -> false;
        };
        if (isRepeated) {
            return "`" + command + "` was sent before";
        }
        return hasArguments || NEED_NO_ARGUMENTS.contains(command) ? null : "this request needs arguments";
    }

    void followUp() {
        while (!afterwards.isEmpty()) {
            afterwards.remove().run();
        }
    }

    boolean isDisconnected() {
        return disconnected;
    }

    void end() {
        if (launch != null) {
            launch.end();
        }
    }

    private IDebugProtocolClient client() {
        return Objects.requireNonNull(client);
    }

    private Launch launched() {
        if (launch == null) {
            throw new InputException("no program has been launched");
        }
        return launch;
    }

    private static CompletableFuture<Void> done() {
        return CompletableFuture.allOf();
    }

    @Override
    public CompletableFuture<Capabilities> initialize(InitializeRequestArguments arguments) {
        initialized = true;
        lineShift = Objects.equals(arguments.getLinesStartAt1(), false) ? 1 : 0;
        firstColumn = Objects.equals(arguments.getColumnsStartAt1(), false) ? 0 : 1;
        afterwards.add(client()::initialized);
        var capabilities = new Capabilities();
        capabilities.setSupportsConfigurationDoneRequest(true);
        capabilities.setSupportsTerminateRequest(true);
        capabilities.setSupportsEvaluateForHovers(true);
        return completedFuture(capabilities);
    }

    @Override
    public CompletableFuture<Void> launch(Map<String, Object> configuration) {
        launch = new Launch(configuration, client());
        bindBreakpoints();
        for (Breakpoint breakpoint : breakpoints.all()) {
            var event = new BreakpointEventArguments();
            event.setReason("changed");
            event.setBreakpoint(breakpoint);
            afterwards.add(() -> client().breakpoint(event));
        }
        return startIfReady();
    }

    @Override
    public CompletableFuture<Void> configurationDone(ConfigurationDoneArguments arguments) {
        configured = true;
        return startIfReady();
    }

    private CompletableFuture<Void> startIfReady() {
        if (configured && launch != null) {
            afterwards.add(launch::start);
        }
        return done();
    }

    @Override
    public CompletableFuture<SetBreakpointsResponse> setBreakpoints(SetBreakpointsArguments arguments) {
        String path = arguments.getSource().getPath();
        if (path == null) {
            throw new InputException("a breakpoint needs the path of its file");
        }
        List<Integer> lines = arguments.getBreakpoints() == null
                ? List.of()
                : Stream.of(arguments.getBreakpoints())
                        .map(SourceBreakpoint::getLine)
                        .toList();
        var response = new SetBreakpointsResponse();
        response.setBreakpoints(breakpoints.replace(Target.real(path), lines).toArray(Breakpoint[]::new));
        bindBreakpoints();
        return completedFuture(response);
    }

    private void bindBreakpoints() {
        if (launch != null) {
            launch.stepper.setBreakpoints(breakpoints.bind(launch.target, lineShift));
        }
    }

    /** There are no filters to choose from, but some editors send this anyway. */
    @Override
    public CompletableFuture<SetExceptionBreakpointsResponse> setExceptionBreakpoints(
            SetExceptionBreakpointsArguments arguments) {
        return completedFuture(new SetExceptionBreakpointsResponse());
    }

    @Override
    public CompletableFuture<ThreadsResponse> threads() {
        Map<Integer, String> names = launch == null ? Map.of() : launch.stepper.threads();
        var response = new ThreadsResponse();
        // An editor can pause only a thread that it knows, and it asks before the first line has run.
        response.setThreads((names.isEmpty() ? Map.of(1, "main") : names)
                .entrySet().stream()
                        .map(entry -> {
                            var thread = new org.eclipse.lsp4j.debug.Thread();
                            thread.setId(entry.getKey());
                            thread.setName(entry.getValue());
                            return thread;
                        })
                        .toArray(org.eclipse.lsp4j.debug.Thread[]::new));
        return completedFuture(response);
    }

    @Override
    public CompletableFuture<StackTraceResponse> stackTrace(StackTraceArguments arguments) {
        List<Activation> calls = launched().stepper.calls(arguments.getThreadId());
        int levels = count(arguments.getLevels());
        var response = new StackTraceResponse();
        response.setTotalFrames(calls.size());
        response.setStackFrames(calls.stream()
                .skip(count(arguments.getStartFrame()))
                .limit(levels == 0 ? calls.size() : levels)
                .map(this::frame)
                .toArray(StackFrame[]::new));
        return completedFuture(response);
    }

    private static int count(@Nullable Integer given) {
        if (given != null && given < 0) {
            throw new InputException("a count or a start cannot be negative");
        }
        return given == null ? 0 : given;
    }

    private StackFrame frame(Activation call) {
        var frame = new StackFrame();
        frame.setId(inspector.handle(call));
        frame.setName(call.place().function());
        if (launched().target.owns(call.place().file())) {
            var source = new Source();
            source.setPath(call.place().file());
            source.setName(String.valueOf(Path.of(call.place().file()).getFileName()));
            frame.setSource(source);
            frame.setLine(call.place().line() - lineShift);
            frame.setColumn(firstColumn);
        } else {
            frame.setPresentationHint(StackFramePresentationHint.SUBTLE);
        }
        return frame;
    }

    @Override
    public CompletableFuture<ScopesResponse> scopes(ScopesArguments arguments) {
        var response = new ScopesResponse();
        response.setScopes(inspector.scopes(arguments.getFrameId(), launched()));
        return completedFuture(response);
    }

    @Override
    public CompletableFuture<VariablesResponse> variables(VariablesArguments arguments) {
        var response = new VariablesResponse();
        response.setVariables(inspector.variables(
                arguments.getVariablesReference(), count(arguments.getStart()), count(arguments.getCount())));
        return completedFuture(response);
    }

    @Override
    public CompletableFuture<EvaluateResponse> evaluate(EvaluateArguments arguments) {
        launched().stepper.requireStopped();
        Variable found = inspector.evaluate(arguments.getExpression(), arguments.getFrameId(), launched());
        var response = new EvaluateResponse();
        response.setResult(found.getValue());
        response.setType(found.getType());
        response.setVariablesReference(found.getVariablesReference());
        response.setIndexedVariables(found.getIndexedVariables());
        return completedFuture(response);
    }

    @Override
    public CompletableFuture<ContinueResponse> continue_(ContinueArguments arguments) {
        var response = new ContinueResponse();
        response.setAllThreadsContinued(true);
        return resume(arguments.getThreadId(), Stepper.Motion.CONTINUE).thenApply(_ -> response);
    }

    @Override
    public CompletableFuture<Void> next(NextArguments arguments) {
        return resume(arguments.getThreadId(), Stepper.Motion.OVER);
    }

    @Override
    public CompletableFuture<Void> stepIn(StepInArguments arguments) {
        return resume(arguments.getThreadId(), Stepper.Motion.IN);
    }

    @Override
    public CompletableFuture<Void> stepOut(StepOutArguments arguments) {
        return resume(arguments.getThreadId(), Stepper.Motion.OUT);
    }

    private CompletableFuture<Void> resume(int thread, Stepper.Motion motion) {
        Stepper stepper = launched().stepper;
        stepper.aim(thread, motion);
        inspector.expire();
        afterwards.add(stepper::release);
        return done();
    }

    @Override
    public CompletableFuture<Void> pause(PauseArguments arguments) {
        Stepper stepper = launched().stepper;
        afterwards.add(() -> stepper.pause("pause"));
        return done();
    }

    @Override
    public CompletableFuture<Void> terminate(TerminateArguments arguments) {
        afterwards.add(launched()::end);
        inspector.expire();
        return done();
    }

    @Override
    public CompletableFuture<Void> disconnect(DisconnectArguments arguments) {
        disconnected = true;
        return done();
    }
}
