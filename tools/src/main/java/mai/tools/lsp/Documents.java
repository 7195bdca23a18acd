package mai.tools.lsp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.tools.format.Formatter;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** Takes the messages about documents, and hands each to the worker. */
final class Documents implements TextDocumentService {
    volatile @Nullable LanguageClient client;

    private final Executor worker;
    private final Workspace workspace = new Workspace();
    private final AtomicInteger waitingChanges = new AtomicInteger();
    private Map<String, List<Diagnostic>> published = Map.of();

    Documents(Executor worker) {
        this.worker = worker;
    }

    /** A burst of keystrokes is checked once, after its last. */
    void change(Consumer<Workspace> edit) {
        waitingChanges.incrementAndGet();
        worker.execute(() -> {
            boolean isLast = waitingChanges.decrementAndGet() == 0;
            edit.accept(workspace);
            if (isLast) {
                publish();
            }
        });
    }

    /** For the worker, as its last job. */
    void end() {
        workspace.removeCopies();
    }

    private void publish() {
        Map<String, List<Diagnostic>> current = workspace.diagnostics();
        var all = new HashMap<String, List<Diagnostic>>();
        published.keySet().forEach(uri -> all.put(uri, List.of()));
        all.putAll(current);
        published = current;
        LanguageClient editor = client;
        if (editor != null) {
            all.forEach((uri, problems) -> editor.publishDiagnostics(new PublishDiagnosticsParams(uri, problems)));
        }
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        change(files -> files.open(
                params.getTextDocument().getUri(), params.getTextDocument().getText()));
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        change(files -> params.getContentChanges()
                .forEach(edit -> files.edit(params.getTextDocument().getUri(), edit.getRange(), edit.getText())));
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        change(files -> files.close(params.getTextDocument().getUri()));
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        change(Workspace::invalidate);
    }

    @SuppressWarnings("NullAway") // LSP4J takes null for "no answer", but is not annotated so.
    private <T> CompletableFuture<T> on(TextDocumentIdentifier document, Function<Workspace.View, @Nullable T> answer) {
        return CompletableFuture.supplyAsync(() -> answer.apply(workspace.view(document.getUri())), worker);
    }

    private <T> CompletableFuture<T> at(
            TextDocumentPositionParams params, BiFunction<Workspace.View, Integer, @Nullable T> answer) {
        return on(
                params.getTextDocument(),
                view -> answer.apply(view, Positions.offset(view.source(), params.getPosition())));
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams params) {
        return at(params, (view, offset) -> Either.forLeft(new Completions(view).at(offset)));
    }

    @Override
    public CompletableFuture<Hover> hover(HoverParams params) {
        return at(params, Descriptions::hover);
    }

    @Override
    public CompletableFuture<SignatureHelp> signatureHelp(SignatureHelpParams params) {
        return at(params, Descriptions::signatureHelp);
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        return at(params, (view, offset) -> Either.forLeft(new Navigation(workspace, view).definition(offset)));
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
        return at(
                params,
                (view, offset) -> new Navigation(workspace, view)
                        .references(offset, params.getContext().isIncludeDeclaration()));
    }

    @Override
    public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
        return at(params, (view, offset) -> new Navigation(workspace, view).rename(offset, params.getNewName()));
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams params) {
        return on(params.getTextDocument(), view -> {
            var symbols = new ArrayList<Either<SymbolInformation, DocumentSymbol>>();
            Outline.of(view.file().statements()).forEach(symbol -> symbols.add(Either.forRight(symbol)));
            return symbols;
        });
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
        return on(params.getTextDocument(), view -> {
            Source source = view.source();
            try {
                String text = Formatter.format(source);
                return text.equals(source.text())
                        ? List.of()
                        : List.of(new TextEdit(
                                Positions.range(source.span(0, source.text().length())), text));
            } catch (InputException _) {
                return List.of(); // The syntax error is on the screen already.
            }
        });
    }
}
