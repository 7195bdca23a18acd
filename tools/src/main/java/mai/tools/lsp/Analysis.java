package mai.tools.lsp;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mai.check.CheckOptions;
import mai.check.Checker;
import mai.check.Observer;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.project.Project;
import mai.project.ProjectLoader;
import mai.project.SourcePackage;
import mai.syntax.Expr;
import mai.syntax.SourceFile;
import mai.typed.Symbol;
import mai.typed.TypedProgram;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** One run of the real front end over the program that a file belongs to, with all that the checker found out. */
final class Analysis {
    record Reference(Span span, Symbol symbol) {}

    record Typing(Span span, Type type) {}

    final Source subject;
    final Project project;
    final TypedProgram program;
    final List<Diagnostic> problems;
    final List<Reference> references = new ArrayList<>();
    final List<Typing> typings = new ArrayList<>();

    private final Map<String, SourceFile> files = new HashMap<>();
    private final Set<Source> library = new HashSet<>();

    Analysis(Source subject, Project project, Diagnostics diagnostics) {
        this.subject = subject;
        this.project = project;
        for (SourcePackage loaded : project.packages()) {
            for (SourceFile file : loaded.files()) {
                files.put(file.source().name(), file);
                if (loaded.isLibrary()) {
                    library.add(file.source());
                }
            }
        }
        var observer = new Observer() {
            @Override
            public void reference(Span span, Symbol symbol) {
                references.add(new Reference(span, symbol));
            }

            @Override
            public void typed(Expr expr, Type type) {
                typings.add(new Typing(expr.span(), type));
            }
        };
        this.program = Checker.check(project, new CheckOptions(true, false, false, observer), diagnostics);
        this.problems = diagnostics.sorted();
    }

    /** {@code texts} stand in for the files of the same names. */
    static Analysis of(Source subject, Map<String, Source> texts) {
        var diagnostics = new Diagnostics();
        var elsewhere = new Diagnostics();
        try {
            Path path = Path.of(subject.name());
            if (path.isAbsolute() && Files.isRegularFile(path)) {
                Project project = new ProjectLoader(diagnostics)
                        .withMaiPath()
                        .withEveryPackage()
                        .withTests()
                        .withReader(file ->
                                texts.containsKey(file.toString()) ? texts.get(file.toString()) : Source.read(file))
                        .load(path);
                var analysis = new Analysis(subject, project, diagnostics);
                if (analysis.file(subject.name()) != null) {
                    return analysis;
                }
            }
        } catch (InputException e) {
            e.diagnostics().forEach(elsewhere::add); // Another file cannot be read; this one is still worth checking.
        } catch (InvalidPathException _) {
            // It is a text that was never saved.
        }
        return new Analysis(subject, new ProjectLoader(elsewhere).load(subject), elsewhere);
    }

    @Nullable
    SourceFile file(String name) {
        return files.get(name);
    }

    boolean isLibrary(Source source) {
        return library.contains(source);
    }

    /** The name that the offset is in or just after. */
    @Nullable
    Reference referenceAt(Source source, int offset) {
        Reference found = null;
        for (Reference reference : references) {
            Span span = reference.span;
            if (span.source().equals(source)
                    && span.start() <= offset
                    && offset <= span.end()
                    && span.start() < span.end()
                    && (found == null || span.start() > found.span.start())) {
                found = reference;
            }
        }
        return found;
    }

    /** The smallest expression around the offset. */
    @Nullable
    Typing typingAt(Source source, int offset) {
        Typing found = null;
        for (Typing typing : typings) {
            Span span = typing.span;
            if (span.source().equals(source)
                    && span.start() <= offset
                    && offset < span.end()
                    && (found == null || span.end() - span.start() < found.span.end() - found.span.start())) {
                found = typing;
            }
        }
        return found;
    }
}
