package mai.tools.lsp;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mai.diagnostics.Diagnostic.Severity;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.syntax.SourceFile;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** The texts that the editor has open, and the analyses of their programs. A source is named by its path, if it has one. */
final class Workspace {
    /** One file within the analysis of its program. */
    record View(Analysis analysis, SourceFile file) {
        Source source() {
            return file.source();
        }
    }

    final Map<String, Source> texts = new LinkedHashMap<>();
    /** Editors spell one path in different ways, and expect their own back. */
    private final Map<String, String> uris = new HashMap<>();

    private final List<Analysis> analyses = new ArrayList<>();
    private @Nullable Path copies;

    static ResponseErrorException refusal(ResponseErrorCode code, String message) {
        return new ResponseErrorException(new ResponseError(code, message, null));
    }

    private static String nameOf(String uri) {
        try {
            return uri.startsWith("file:")
                    ? Path.of(URI.create(uri)).normalize().toString()
                    : uri;
        } catch (IllegalArgumentException | FileSystemNotFoundException _) {
            return uri;
        }
    }

    String uriOf(Source source) {
        String known = uris.get(source.name());
        return known != null ? known : Path.of(source.name()).toUri().toString();
    }

    /** A file that an editor can show in place of a library source, which lives in a jar. */
    Path copyOf(Source library) throws IOException {
        if (copies == null) {
            copies = Files.createTempDirectory("mai-library");
        }
        Path copy = copies.resolve(library.name().replace('/', '.') + ".txt");
        return Files.exists(copy) ? copy : Files.writeString(copy, library.text());
    }

    /** Removes what {@link #copyOf} made. */
    void removeCopies() {
        if (copies == null) {
            return;
        }
        try (var files = Files.list(copies)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
            Files.delete(copies);
        } catch (IOException _) {
            // They are in the temporary folder, and nobody is left to tell.
        }
    }

    void open(String uri, String text) {
        String name = nameOf(uri);
        texts.put(name, new Source(name, text));
        uris.put(name, uri);
        invalidate();
    }

    void edit(String uri, @Nullable Range range, String text) {
        Source old = texts.get(nameOf(uri));
        if (old == null || range == null) {
            open(uri, text);
            return;
        }
        int start = Positions.offset(old, range.getStart());
        int end = Math.max(start, Positions.offset(old, range.getEnd()));
        open(uri, old.text().substring(0, start) + text + old.text().substring(end));
    }

    void close(String uri) {
        texts.remove(nameOf(uri));
        invalidate();
    }

    void invalidate() {
        analyses.clear();
    }

    View view(String uri) {
        Source source = texts.get(nameOf(uri));
        if (source == null) {
            throw refusal(ResponseErrorCode.InvalidParams, uri + " is not open");
        }
        return view(source);
    }

    private View view(Source source) {
        for (Analysis analysis : analyses) {
            SourceFile file = analysis.file(source.name());
            if (file != null) {
                return new View(analysis, file);
            }
        }
        Analysis analysis = Analysis.of(source, texts);
        analyses.add(analysis);
        return new View(analysis, Objects.requireNonNull(analysis.file(source.name())));
    }

    /** For each open file, and each other file of their programs that has any, the problems. */
    Map<String, List<Diagnostic>> diagnostics() {
        var all = new HashMap<String, List<Diagnostic>>();
        for (Source source : texts.values()) {
            view(source);
            all.put(uriOf(source), new ArrayList<>());
        }
        for (Analysis analysis : analyses) {
            for (var problem : analysis.problems) {
                Span span = problem.span() != null ? problem.span() : analysis.subject.span(0, 0);
                String text = problem.message() + (problem.hint() == null ? "" : "\nhint: " + problem.hint());
                var severity =
                        problem.severity() == Severity.ERROR ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
                all.computeIfAbsent(uriOf(span.source()), _ -> new ArrayList<>())
                        .add(new Diagnostic(Positions.range(span), text, severity, "mai"));
            }
        }
        all.replaceAll((_, problems) -> problems.stream().distinct().toList());
        return all;
    }
}
