package mai.tools.repl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.check.Observer;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.driver.Compiler;
import mai.driver.DeepStack;
import mai.project.History;
import mai.project.Project;
import mai.project.ProjectLoader;
import mai.syntax.Expr;
import mai.syntax.Parser;
import mai.syntax.SourceFile;
import mai.syntax.Stmt;
import mai.tools.lsp.Suggestions;
import mai.typed.PackageSymbol;

/** The entries so far. Each new one is compiled together with them, into a program that holds all their code. */
final class Transcript {
    /** A compiled entry, with the files of the packages that it imports. */
    record Entry(SourceFile file, PackageSymbol home, Compiler.Result compiled, Map<Path, Source> imported) {}

    private static final CheckOptions OPTIONS = new CheckOptions(false, true, false, Observer.NONE);

    private final List<SourceFile> files = new ArrayList<>();
    private final List<String> paths = new ArrayList<>();
    private final Set<String> failed = new HashSet<>();
    private final Set<String> initialized = new HashSet<>();
    /** A file is read once, since values that its code has made would not survive a change to it. */
    private final Map<Path, Source> imported = new HashMap<>();

    private List<SourceFile.Import> imports = List.of();
    private int runs;
    private int functions;
    private int classes;

    /** Throws {@link InputException} if the entry is wrong. Nothing is remembered until it is {@link #record recorded}. */
    Entry compile(Source source) {
        return DeepStack.run(DeepStack.FOR_COMPILER, () -> {
            var problems = new Diagnostics();
            SourceFile file = parse(source, problems);
            if (file.packageName() != null) {
                problems.error(file.packageName().span(), "only a script can be entered, and it has no `package` line");
            }
            problems.throwIfErrors();
            var read = new HashMap<>(imported);
            Compiler.Result compiled;
            try {
                compiled = Compiler.compile(loader -> load(loader, file, read), OPTIONS);
            } catch (InputException e) {
                throw new InputException(news(e.diagnostics()));
            }
            compiled.requireNatives(_ -> false);
            PackageSymbol home = compiled.typed().packages().stream()
                    .filter(candidate -> candidate.name.equals(nextPath()))
                    .findFirst()
                    .orElseThrow();
            return new Entry(file, home, compiled, read);
        });
    }

    /** Leaves out the warnings that were given before. */
    List<Diagnostic> news(List<Diagnostic> all) {
        return all.stream()
                .filter(one -> one.severity() == Diagnostic.Severity.ERROR
                        || one.span() == null
                        || !isKnown(one.span().source()))
                .toList();
    }

    private boolean isKnown(Source source) {
        return imported.containsValue(source)
                || files.stream().anyMatch(file -> file.source().equals(source));
    }

    List<String> suggestions(String text, int offset) {
        return DeepStack.run(DeepStack.FOR_COMPILER, () -> {
            var ignored = new Diagnostics();
            SourceFile file = parse(new Source("<entry>", text), ignored);
            return Suggestions.at(load(new ProjectLoader(ignored), file, new HashMap<>(imported)), offset);
        });
    }

    /** Notes that the entry has run, to its end or not. */
    void record(Entry entry, boolean succeeded) {
        runs++;
        if (leavesNothing(entry)) {
            return;
        }
        files.add(entry.file);
        paths.add(entry.home.name);
        imported.putAll(entry.imported);
        entry.compiled.typed().packages().forEach(home -> initialized.add(home.name));
        functions = entry.compiled.program().functions().size();
        classes = entry.compiled.program().classes().size();
        if (succeeded) {
            imports = entry.file.imports();
        } else {
            failed.add(entry.home.name);
        }
    }

    /** Most entries declare nothing and bring no code but their own top level. To forget them keeps a long sitting quick. */
    private boolean leavesNothing(Entry entry) {
        Program program = entry.compiled.program();
        return entry.file.statements().stream().allMatch(tree -> tree instanceof Expr || tree instanceof Stmt.Assign)
                && entry.file.imports().equals(imports)
                && program.initializer() == Program.NONE
                && program.functions().size() == functions + 1
                && program.classes().size() == classes
                && program.functions().stream()
                                .filter(function -> function.name().startsWith(entry.home.name + "."))
                                .count()
                        == 1;
    }

    private String nextPath() {
        return "entry " + runs;
    }

    /** The entry has the earlier imports too, unless it gives their names a new meaning. */
    private SourceFile parse(Source source, Diagnostics problems) {
        SourceFile file = Parser.parse(source, problems);
        var all = new LinkedHashMap<String, SourceFile.Import>();
        imports.forEach(line -> all.put(nameOf(line), line));
        file.imports().forEach(line -> all.put(nameOf(line), line));
        return new SourceFile(source, file.packageName(), List.copyOf(all.values()), file.statements(), file.damage());
    }

    private static String nameOf(SourceFile.Import line) {
        if (line.bindsAll()) {
            return "* " + line.path();
        }
        return line.alias() != null ? line.alias().text() : line.path().replaceFirst(".*\\.", "");
    }

    private Project load(ProjectLoader loader, SourceFile file, Map<Path, Source> read) {
        return loader.withMaiPath()
                .withReader(path -> read.computeIfAbsent(path, Source::read))
                .load(plus(files, file), new History(plus(paths, nextPath()), failed, initialized));
    }

    private static <T> List<T> plus(List<T> list, T last) {
        var longer = new ArrayList<>(list);
        longer.add(last);
        return longer;
    }
}
