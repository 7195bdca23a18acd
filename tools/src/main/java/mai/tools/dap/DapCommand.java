package mai.tools.dap;

import java.util.List;
import java.util.logging.LogManager;
import mai.diagnostics.Arguments;
import mai.diagnostics.Command;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.debug.DebugRemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.debug.json.DebugMessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.debug.messages.DebugNotificationMessage;
import org.eclipse.lsp4j.jsonrpc.debug.messages.DebugResponseMessage;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.jspecify.annotations.Nullable;

/** {@code mai dap}: connects the adapter to the standard streams, and answers messages that are malformed or out of order. */
public final class DapCommand implements Command {
    public DapCommand() {}

    @Override
    public String help() {
        return """
            Usage: mai dap

            Serves the Debug Adapter Protocol on the standard streams. An editor starts it; docs/debugger.md tells how.

            Example, a launch configuration:
              { "type": "mai", "request": "launch", "program": "hello.mai", "args": [], "stopOnEntry": true }
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        if (!Arguments.parse(words).operands().isEmpty()) {
            throw new InputException("`mai dap` takes no arguments; the editor names the program");
        }
        LogManager.getLogManager().reset(); // LSP4J would log Java stack traces for what a client gets wrong.
        var methods = ServiceEndpoints.getSupportedMethods(IDebugProtocolServer.class);
        var json = new DebugMessageJsonHandler(methods);
        var out = new Outbox(new StreamMessageConsumer(terminal.out(), json));
        var adapter = new Adapter();
        var remote = new DebugRemoteEndpoint(out, ServiceEndpoints.toEndpoint(adapter), DapCommand::errorOf);
        json.setMethodProvider(remote);
        adapter.connect(ServiceEndpoints.toServiceObject(remote, IDebugProtocolClient.class));
        var in =
                new StreamMessageProducer(
                        terminal.in(),
                        json,
                        (message, issues) ->
                                out.refuse(message, issues.getFirst().getText())) {
                    @Override
                    protected void fireError(Throwable unreadable) {
                        out.refuse(null, "the message cannot be read");
                    }
                };
        try {
            in.listen(new ReflectiveMessageValidator(message -> {
                if (!(message instanceof RequestMessage request)) {
                    out.refuse(message, "the adapter takes only requests");
                    return;
                }
                String objection = methods.containsKey(request.getMethod())
                        ? adapter.objection(request.getMethod(), request.getParams() != null)
                        : "unknown request";
                if (objection != null) {
                    out.refuse(request, objection);
                    return;
                }
                remote.consume(request);
                adapter.followUp();
                if (adapter.isDisconnected()) {
                    in.close();
                }
            }));
        } catch (JsonRpcException _) {
            return ExitStatus.FAILURE;
        } finally {
            adapter.end();
        }
        return adapter.isDisconnected() ? ExitStatus.OK : ExitStatus.FAILURE;
    }

    private static ResponseError errorOf(Throwable problem) {
        String text = "the adapter could not answer this";
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException refusal) {
                Diagnostic first = refusal.diagnostics().getFirst();
                text = (first.span() == null ? first.message() : first.headline())
                        + (first.hint() == null ? "" : "; " + first.hint());
            } else if (cause instanceof UnsupportedOperationException) {
                text = "the adapter does not offer this";
            }
        }
        return new ResponseError(ResponseErrorCode.InvalidRequest, text, null);
    }

    /** Numbers the messages in the order in which they leave, whichever thread sends them. */
    private static final class Outbox implements MessageConsumer {
        private final MessageConsumer stream;
        private int sequence;

        Outbox(MessageConsumer stream) {
            this.stream = stream;
        }

        @Override
        public synchronized void consume(Message message) {
            if (message instanceof DebugResponseMessage response) {
                response.setResponseId(++sequence);
            } else if (message instanceof DebugNotificationMessage event) {
                event.setId(++sequence);
            }
            stream.consume(message);
        }

        void refuse(@Nullable Message cause, String text) {
            var response = new DebugResponseMessage();
            response.setId(0);
            response.setMethod("");
            if (cause instanceof RequestMessage request && request.getRawId() != null && request.getMethod() != null) {
                response.setRawId(request.getRawId());
                response.setMethod(request.getMethod());
            }
            response.setError(new ResponseError(ResponseErrorCode.InvalidRequest, text, null));
            consume(response);
        }
    }
}
