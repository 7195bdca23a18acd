package mai.tools.lsp;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.syntax.Lexer;
import mai.syntax.Token;
import mai.syntax.TokenKind;
import mai.typed.ClassSymbol;
import mai.typed.Hierarchy;
import mai.typed.PackageSymbol;
import mai.typed.Routine;
import mai.typed.Symbol;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** Definitions, references and renaming. Symbols are the same if they are declared in the same place. */
final class Navigation {
    private final Workspace workspace;
    private final Analysis analysis;
    private final Source source;

    Navigation(Workspace workspace, Workspace.View view) {
        this.workspace = workspace;
        this.analysis = view.analysis();
        this.source = view.source();
    }

    private @Nullable Symbol symbolAt(int offset) {
        Analysis.Reference reference = analysis.referenceAt(source, offset);
        return reference == null ? null : reference.symbol();
    }

    List<Location> definition(int offset) {
        Symbol symbol = symbolAt(offset);
        return symbol == null ? List.of() : List.of(location(symbol.span));
    }

    private Location location(Span span) {
        Source file = span.source();
        try {
            return new Location(
                    analysis.isLibrary(file) ? workspace.copyOf(file).toUri().toString() : workspace.uriOf(file),
                    Positions.range(span));
        } catch (IOException e) {
            throw Workspace.refusal(
                    ResponseErrorCode.RequestFailed, "cannot show the library's source: " + InputException.reason(e));
        }
    }

    List<Location> references(int offset, boolean withDeclaration) {
        Symbol symbol = symbolAt(offset);
        if (symbol == null) {
            return List.of();
        }
        Set<Span> declarations = family(symbol);
        return uses(symbol, declarations).stream()
                .filter(span -> !analysis.isLibrary(span.source()) && (withDeclaration || !declarations.contains(span)))
                .map(this::location)
                .toList();
    }

    private List<Span> uses(Symbol symbol, Set<Span> declarations) {
        return analysis.references.stream()
                .filter(reference ->
                        reference.symbol().name.equals(symbol.name) && declarations.contains(reference.symbol().span))
                .map(Analysis.Reference::span)
                .distinct()
                .toList();
    }

    /** A method goes together with those that it overrides or is overridden by, and with those of interfaces that it serves. */
    private Set<Span> family(Symbol symbol) {
        var spans = new HashSet<>(Set.of(symbol.span));
        var queue = new ArrayDeque<ClassSymbol>();
        if (symbol instanceof Routine method && method.self != null && method.owner != null) {
            queue.add(method.owner);
        }
        Hierarchy hierarchy = analysis.program.hierarchy();
        for (var seen = new HashSet<>(queue); !queue.isEmpty(); ) {
            ClassSymbol known = queue.remove();
            for (ClassSymbol other : hierarchy.classes()) {
                Hierarchy.Member<Routine> namesake = hierarchy.method(other.type, symbol.name);
                if (namesake != null && (isKindOf(known, other) || isKindOf(other, known)) && seen.add(other)) {
                    spans.add(namesake.symbol().span);
                    queue.add(other);
                }
            }
        }
        return spans;
    }

    private boolean isKindOf(ClassSymbol sub, ClassSymbol sup) {
        Hierarchy hierarchy = analysis.program.hierarchy();
        if (!sup.isInterface) {
            return hierarchy.ancestor(sub.type, sup.type.name()) != null;
        }
        return sup.typeParameters.isEmpty()
                ? hierarchy.unmatched(sub.type, sup.type) == null
                : sup.methods.keySet().stream().allMatch(name -> hierarchy.method(sub.type, name) != null);
    }

    WorkspaceEdit rename(int offset, String name) {
        Symbol symbol = symbolAt(offset);
        if (symbol == null
                || symbol instanceof PackageSymbol
                || !symbol.span.text().equals(symbol.name)) {
            throw Workspace.refusal(ResponseErrorCode.RequestFailed, "there is nothing here that can be renamed");
        }
        Set<Span> declarations = family(symbol);
        if (declarations.stream().anyMatch(span -> analysis.isLibrary(span.source()))) {
            throw Workspace.refusal(
                    ResponseErrorCode.RequestFailed, "`" + symbol.name + "` belongs to the standard library");
        }
        List<Token> tokens = Lexer.scan(new Source("", name), new Diagnostics()).tokens();
        if (tokens.size() != 2
                || !tokens.getFirst().text().equals(name)
                || tokens.getFirst().kind() != TokenKind.NAME) {
            throw Workspace.refusal(ResponseErrorCode.InvalidParams, "`" + name + "` is no name");
        }
        Map<Source, List<Span>> byFile =
                uses(symbol, declarations).stream().collect(Collectors.groupingBy(Span::source));
        checkHarmless(byFile, name);
        var changes = new HashMap<String, List<TextEdit>>();
        byFile.forEach((file, spans) -> changes.put(
                workspace.uriOf(file),
                spans.stream()
                        .map(span -> new TextEdit(Positions.range(span), name))
                        .toList()));
        return new WorkspaceEdit(changes);
    }

    /** Checks the renamed program: no new error, and no name that now means something else. */
    private void checkHarmless(Map<Source, List<Span>> byFile, String name) {
        var texts = new HashMap<>(workspace.texts);
        byFile.forEach((file, spans) -> {
            var text = new StringBuilder(file.text());
            spans.stream()
                    .sorted(Comparator.comparingInt(Span::start).reversed())
                    .forEach(span -> text.replace(span.start(), span.end(), name));
            texts.put(file.name(), new Source(file.name(), text.toString()));
        });
        Analysis renamed = Analysis.of(texts.getOrDefault(analysis.subject.name(), analysis.subject), texts);
        if (renamed.problems.size() > analysis.problems.size()
                || !bindings(renamed).equals(bindings(analysis))) {
            String why = renamed.problems.stream()
                    .map(Diagnostic::message)
                    .filter(text -> text.contains(name))
                    .findFirst()
                    .orElse("another name would be hidden");
            throw Workspace.refusal(
                    ResponseErrorCode.RequestFailed, "renaming to `" + name + "` would break the program: " + why);
        }
    }

    /** For each reference in the order of checking, the number of the symbol that it means. */
    private static List<Integer> bindings(Analysis checked) {
        var numbers = new HashMap<Span, Integer>();
        var bindings = new ArrayList<Integer>();
        for (Analysis.Reference reference : checked.references) {
            if (!checked.isLibrary(reference.span().source())) {
                bindings.add(numbers.computeIfAbsent(reference.symbol().span, _ -> numbers.size()));
            }
        }
        return bindings;
    }
}
