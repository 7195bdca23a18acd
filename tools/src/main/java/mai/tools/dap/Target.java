package mai.tools.dap;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import mai.bytecode.FunctionDef;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.diagnostics.Arguments;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.InputException;
import mai.driver.Compiler;
import mai.driver.DeepStack;
import mai.project.Project;
import mai.project.SourcePackage;
import mai.syntax.SourceFile;
import org.jspecify.annotations.Nullable;

/** The program to debug, and the lines of the user's files at which it can stop. */
final class Target {
    final Program program;
    final List<Diagnostic> warnings;
    final List<String> packages;

    private final Map<String, NavigableSet<Integer>> lines = new HashMap<>();
    private final Map<Path, String> files = new HashMap<>();
    private final Map<String, String> homes = new HashMap<>();

    private Target(Project project, Compiler.Result compiled) {
        this.program = compiled.program();
        this.warnings = compiled.warnings();
        List<SourcePackage> own =
                project.packages().stream().filter(home -> !home.isLibrary()).toList();
        this.packages = own.stream().map(SourcePackage::path).toList();
        for (SourcePackage home : own) {
            for (SourceFile file : home.files()) {
                String name = file.source().name();
                lines.put(name, new TreeSet<>());
                files.put(real(name), name);
                homes.put(name, home.path());
            }
        }
        for (FunctionDef function : program.functions()) {
            NavigableSet<Integer> found = lines.get(function.file());
            if (found != null && !function.title().isEmpty()) {
                for (int i = 1; i < function.lines().size(); i += 2) {
                    found.add(function.lines().get(i));
                }
            }
        }
    }

    /** Throws {@link InputException} if there is no program to run at the path. */
    static Target compile(String word) {
        Path path = Arguments.path(word).toAbsolutePath().normalize();
        return DeepStack.run(DeepStack.FOR_COMPILER, () -> {
            var project = new AtomicReference<Project>();
            Compiler.Result compiled = Compiler.compile(
                    loader -> {
                        Project loaded = loader.withMaiPath().load(path);
                        project.set(loaded);
                        return loaded;
                    },
                    CheckOptions.COMMAND);
            compiled.requireNatives(_ -> false);
            Compiler.requireMain(compiled.program(), word);
            return new Target(Objects.requireNonNull(project.get()), compiled);
        });
    }

    /** An editor may know a file by another path than the compiler, as through a link. */
    static Path real(String word) {
        Path path = Arguments.path(word);
        try {
            return path.toRealPath();
        } catch (IOException _) {
            return path.toAbsolutePath().normalize();
        }
    }

    /** Whether a file, by its name in frames, is the user's and not the library's. */
    boolean owns(String file) {
        return lines.containsKey(file);
    }

    /** The path of the package of a user's file, and nothing for one of the library. */
    String packageOf(String file) {
        return homes.getOrDefault(file, "");
    }

    /** The first line with code at or after this one. */
    Stepper.@Nullable Line lineFrom(Path path, int line) {
        String file = files.get(path);
        Integer found =
                file == null ? null : lines.getOrDefault(file, new TreeSet<>()).ceiling(line);
        return file == null || found == null ? null : new Stepper.Line(file, found);
    }
}
