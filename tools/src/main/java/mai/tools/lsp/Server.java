package mai.tools.lsp;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import mai.driver.DeepStack;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The server's life and what it offers. One worker does all the work, in the order of the messages, so nothing is locked. */
final class Server implements LanguageServer, WorkspaceService {
    enum Stage {
        NEW,
        RUNNING,
        SHUT_DOWN,
        EXITED,
        /** Told to exit with no shutdown before. */
        ABANDONED
    }

    /** Only the thread that reads messages uses it. */
    Stage stage = Stage.NEW;

    private final ExecutorService worker = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().stackSize(DeepStack.FOR_COMPILER).factory());
    private final Documents documents = new Documents(worker);

    void connect(LanguageClient client) {
        documents.client = client;
    }

    /** Lets the answers that are still owed go out, and cleans up. */
    void end() {
        CompletableFuture.runAsync(documents::end, worker).join();
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
        stage = Stage.RUNNING;
        var offers = new ServerCapabilities();
        offers.setTextDocumentSync(TextDocumentSyncKind.Incremental);
        offers.setCompletionProvider(new CompletionOptions(false, List.of(".")));
        offers.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", ",")));
        offers.setHoverProvider(true);
        offers.setDefinitionProvider(true);
        offers.setReferencesProvider(true);
        offers.setRenameProvider(true);
        offers.setDocumentSymbolProvider(true);
        offers.setDocumentFormattingProvider(true);
        return CompletableFuture.completedFuture(new InitializeResult(offers, new ServerInfo("mai")));
    }

    @Override
    @SuppressWarnings("NullAway") // The protocol's answer is null.
    public CompletableFuture<Object> shutdown() {
        stage = Stage.SHUT_DOWN;
        return CompletableFuture.supplyAsync(() -> null, worker);
    }

    @Override
    public void exit() {
        stage = stage == Stage.SHUT_DOWN ? Stage.EXITED : Stage.ABANDONED;
    }

    @Override
    public void setTrace(SetTraceParams params) {}

    @Override
    public TextDocumentService getTextDocumentService() {
        return documents;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return this;
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams params) {}

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
        documents.change(Workspace::invalidate);
    }
}
