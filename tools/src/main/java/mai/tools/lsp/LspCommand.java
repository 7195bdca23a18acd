package mai.tools.lsp;

import java.util.List;
import java.util.Map;
import java.util.logging.LogManager;
import mai.diagnostics.Arguments;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;

/** {@code mai lsp}: connects the server to the standard streams, and answers messages that are malformed or out of order. */
public final class LspCommand implements Command {
    public LspCommand() {}

    @Override
    public String help() {
        return """
            Usage: mai lsp

            Serves the Language Server Protocol on the standard streams. An editor starts it; editors/README.md tells how.

            Example, for Helix:
              [language-server.mai]
              command = "mai"
              args = ["lsp"]
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        // Some clients add --stdio of their own accord.
        if (!Arguments.parse(words, "--stdio").operands().isEmpty()) {
            throw new InputException("`mai lsp` takes no arguments; the editor names the files");
        }
        LogManager.getLogManager().reset(); // LSP4J would log Java stack traces for what a client gets wrong.
        Map<String, JsonRpcMethod> methods = ServiceEndpoints.getSupportedMethods(LanguageServer.class);
        var json = new MessageJsonHandler(methods, gson -> {});
        var out = new StreamMessageConsumer(terminal.out(), json);
        var server = new Server();
        var remote = new RemoteEndpoint(out, ServiceEndpoints.toEndpoint(server), LspCommand::errorOf);
        json.setMethodProvider(remote);
        server.connect(ServiceEndpoints.toServiceObject(remote, LanguageClient.class));
        var in =
                new StreamMessageProducer(
                        terminal.in(),
                        json,
                        (message, issues) -> reply(
                                out,
                                message,
                                message instanceof RequestMessage
                                        ? ResponseErrorCode.InvalidParams
                                        : ResponseErrorCode.ParseError,
                                issues.getFirst().getText())) {
                    @Override
                    protected void fireError(Throwable unreadable) {
                        reply(out, null, ResponseErrorCode.ParseError, "the message cannot be read");
                    }
                };
        try {
            in.listen(new ReflectiveMessageValidator(message -> {
                if (admits(server, out, message)) {
                    remote.consume(message);
                }
                if (server.stage == Server.Stage.EXITED || server.stage == Server.Stage.ABANDONED) {
                    in.close();
                }
            }));
        } catch (JsonRpcException _) {
            return ExitStatus.FAILURE;
        } finally {
            server.end();
        }
        return server.stage == Server.Stage.EXITED ? ExitStatus.OK : ExitStatus.FAILURE;
    }

    private static ResponseError errorOf(Throwable problem) {
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            if (cause instanceof ResponseErrorException refusal) {
                return refusal.getResponseError();
            }
            if (cause instanceof UnsupportedOperationException) {
                return new ResponseError(ResponseErrorCode.MethodNotFound, "the server does not offer this", null);
            }
        }
        return new ResponseError(ResponseErrorCode.InternalError, "the server could not answer this", null);
    }

    private static boolean admits(Server server, MessageConsumer out, Message message) {
        if (message instanceof NotificationMessage notice) {
            return server.stage == Server.Stage.RUNNING || notice.getMethod().equals("exit");
        }
        if (!(message instanceof RequestMessage request)) {
            return true;
        }
        boolean initializes = request.getMethod().equals("initialize");
        if (server.stage != (initializes ? Server.Stage.NEW : Server.Stage.RUNNING)) {
            boolean early = server.stage == Server.Stage.NEW;
            reply(
                    out,
                    request,
                    early ? ResponseErrorCode.ServerNotInitialized : ResponseErrorCode.InvalidRequest,
                    early ? "send `initialize` first" : "this request is out of order");
            return false;
        }
        if (request.getParams() == null
                && !request.getMethod().equals("shutdown")
                && (initializes || request.getMethod().startsWith("textDocument/"))) {
            reply(out, request, ResponseErrorCode.InvalidParams, "this request needs parameters");
            return false;
        }
        return true;
    }

    private static void reply(MessageConsumer out, @Nullable Message cause, ResponseErrorCode code, String text) {
        if (cause instanceof NotificationMessage) {
            return;
        }
        var response = new ResponseMessage();
        if (cause instanceof RequestMessage request) {
            response.setRawId(request.getRawId());
        }
        response.setError(new ResponseError(code, text, null));
        out.consume(response);
    }
}
