package mai.project;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import mai.diagnostics.Arguments;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Spelling;
import mai.syntax.Parser;
import mai.syntax.SourceFile;
import org.jspecify.annotations.Nullable;

/** Finds and parses the packages of one program, following its imports. */
public final class ProjectLoader {
    /** Reads a file; an editor puts its unsaved text in here. */
    public interface Reader {
        Source read(Path file);
    }

    /** Syntax trees never change, so all programs of a process share the library's. */
    private static final Map<StandardLibrary, SourcePackage> PARSED_LIBRARY = new ConcurrentHashMap<>();

    private final Diagnostics diagnostics;
    private final Map<String, SourcePackage> packages = new LinkedHashMap<>();
    private final Map<String, SourcePackage> imports = new HashMap<>();
    private List<Path> searchPath = List.of();
    private Reader reader = Source::read;
    private History history = History.NONE;
    private boolean everyPackage;
    private boolean tests;
    private @Nullable Path sourceRoot;

    public ProjectLoader(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** Looks for packages also in the folders that {@code MAI_PATH} names. */
    public ProjectLoader withMaiPath() {
        var folders = new ArrayList<Path>();
        for (String folder : System.getenv().getOrDefault("MAI_PATH", "").split(File.pathSeparator, -1)) {
            if (!folder.isEmpty()) {
                folders.add(Arguments.path(folder));
            }
        }
        return withSearchPath(folders);
    }

    public ProjectLoader withSearchPath(List<Path> folders) {
        searchPath = folders;
        return this;
    }

    public ProjectLoader withReader(Reader other) {
        reader = other;
        return this;
    }

    /** Loads also the packages of the project that nothing imports. */
    public ProjectLoader withEveryPackage() {
        everyPackage = true;
        return this;
    }

    /** Loads also the files named {@code *_test.mai}. */
    public ProjectLoader withTests() {
        tests = true;
        return this;
    }

    /** Loads a project folder or a file. A file of a package below {@code src} brings its project along. */
    public Project load(Path path) {
        if (Files.isDirectory(path)) {
            sourceRoot = path.resolve("src");
            SourcePackage main = folder(sourceRoot, SourcePackage.MAIN);
            if (main == null) {
                throw new InputException(new Diagnostic(
                        Diagnostic.Severity.ERROR,
                        null,
                        path + " is not a project: it has no src/main with .mai files in it",
                        "name a .mai file, or a folder that holds src/main/main.mai"));
            }
            return finish(main);
        }
        var tentative = new Diagnostics();
        SourceFile file = Parser.parse(reader.read(path), tentative);
        SourcePackage home = file.packageName() == null
                ? null
                : packageOf(path, file.packageName().text());
        if (home != null) {
            return finish(home);
        }
        tentative.sorted().forEach(diagnostics::add);
        return alone(file);
    }

    /** Loads a script, or a package of one file. */
    public Project load(Source source) {
        return alone(Parser.parse(source, diagnostics));
    }

    /** Loads the entries of a REPL, one file for each that the history names. */
    public Project load(List<SourceFile> entries, History past) {
        history = past;
        add(library(StandardLibrary.LANG));
        for (int i = 0; i < entries.size() - 1; i++) {
            add(new SourcePackage(past.entries().get(i), List.of(entries.get(i)), false));
        }
        return finish(new SourcePackage(past.entries().getLast(), List.of(entries.getLast()), false));
    }

    private Project alone(SourceFile file) {
        String path = file.packageName() == null
                ? SourcePackage.MAIN
                : file.packageName().text();
        return finish(new SourcePackage(path, List.of(file), false));
    }

    private @Nullable SourcePackage packageOf(Path file, String name) {
        Path absolute = file.toAbsolutePath().normalize();
        Path folder = absolute.getParent();
        if (folder == null || !folder.endsWith(name) || !absolute.toString().endsWith(".mai")) {
            return null;
        }
        tests |= absolute.toString().endsWith("_test.mai");
        for (int src = absolute.getNameCount() - 3; src >= 0; src--) {
            if (absolute.getName(src).toString().equals("src")) {
                Path below = absolute.subpath(src + 1, absolute.getNameCount() - 1);
                sourceRoot =
                        file.resolve("../".repeat(below.getNameCount() + 1)).normalize();
                return folder(sourceRoot, below.toString().replace(File.separatorChar, '.'));
            }
        }
        return null;
    }

    private Project finish(SourcePackage root) {
        add(library(StandardLibrary.LANG));
        add(root);
        if (everyPackage && sourceRoot != null) {
            addAllBelow(sourceRoot, sourceRoot, "");
        }
        return new Project(root, List.copyOf(packages.values()), imports, history);
    }

    private void addAllBelow(Path root, Path folder, String prefix) {
        for (Path child : entries(folder)) {
            String name = child.getFileName().toString();
            if (!name.contains(".") && Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
                SourcePackage found = packages.containsKey(prefix + name) ? null : folder(root, prefix + name);
                if (found != null) {
                    add(found);
                }
                addAllBelow(root, child, prefix + name + ".");
            }
        }
    }

    private void add(SourcePackage loaded) {
        if (packages.putIfAbsent(loaded.path(), loaded) != null) {
            return;
        }
        for (SourceFile file : loaded.files()) {
            for (SourceFile.Import line : file.imports()) {
                SourcePackage found = imports.containsKey(line.path()) ? imports.get(line.path()) : find(line.path());
                if (found == null) {
                    diagnostics.error(line.pathSpan(), "there is no package `" + line.path() + "`", hint(line.path()));
                } else {
                    imports.put(line.path(), found);
                    add(found);
                }
            }
        }
    }

    private @Nullable SourcePackage find(String path) {
        SourcePackage found = packages.get(path);
        // Natives are trusted by their package's path, so no user's package may take a path below `mai`.
        boolean reserved = path.startsWith("mai.");
        if (found == null && sourceRoot != null && !reserved) {
            found = folder(sourceRoot, path);
        }
        StandardLibrary library = StandardLibrary.find(path);
        if (found == null && library != null) {
            found = library(library);
        }
        for (int i = 0; found == null && !reserved && i < searchPath.size(); i++) {
            found = folder(searchPath.get(i), path);
        }
        return found;
    }

    private String hint(String path) {
        var known = new ArrayList<>(packages.keySet());
        for (StandardLibrary library : StandardLibrary.values()) {
            known.add(library.word());
        }
        String near = Spelling.hint(path, known);
        return near != null ? near : "packages are folders below src/, in the standard library, or on MAI_PATH";
    }

    public static SourcePackage library(StandardLibrary library) {
        SourcePackage parsed = PARSED_LIBRARY.get(library);
        if (parsed == null) {
            var problems = new Diagnostics();
            var files = new ArrayList<SourceFile>();
            for (Source source : library.sources()) {
                files.add(Parser.parse(source, problems));
            }
            problems.throwIfErrors();
            parsed = new SourcePackage(library.path(), files, true);
            PARSED_LIBRARY.put(library, parsed);
        }
        return parsed;
    }

    private @Nullable SourcePackage folder(Path root, String path) {
        Path folder = root.resolve(Arguments.path(path.replace('.', '/')));
        var files = new ArrayList<SourceFile>();
        for (Path file : entries(folder)) {
            String name = file.getFileName().toString();
            if (name.endsWith(".mai")
                    && !name.startsWith(".")
                    && (tests || !name.endsWith("_test.mai"))
                    && !Files.isDirectory(file)) {
                files.add(member(reader.read(file), path.substring(path.lastIndexOf('.') + 1)));
            }
        }
        return files.isEmpty() ? null : new SourcePackage(path, files, false);
    }

    private SourceFile member(Source source, String packageName) {
        SourceFile file = Parser.parse(source, diagnostics);
        String hint = "start the file with `package " + packageName + "`";
        if (file.packageName() == null && !file.damage().covers(source.span(0, 0))) {
            diagnostics.error(source.span(0, 0), "a file of a project needs a `package` line", hint);
        } else if (file.packageName() != null && !file.packageName().text().equals(packageName)) {
            diagnostics.error(
                    file.packageName().span(), "this file is in the folder of package `" + packageName + "`", hint);
        }
        return file;
    }

    private static List<Path> entries(Path folder) {
        var entries = new ArrayList<Path>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
                listing.forEach(entries::add);
            } catch (IOException e) {
                throw InputException.cannot("read " + folder, e);
            }
        }
        Collections.sort(entries);
        return entries;
    }
}
