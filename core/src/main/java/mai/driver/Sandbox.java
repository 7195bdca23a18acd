package mai.driver;

import java.util.Set;
import mai.bytecode.Program;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.InputException;
import mai.project.Project;
import mai.project.SourcePackage;
import mai.project.StandardLibrary;
import mai.syntax.SourceFile;
import org.jspecify.annotations.Nullable;

/** Refuses programs that use a package which reaches outside, unless it is granted. */
public record Sandbox(Set<StandardLibrary> granted) {
    public static final Sandbox CLOSED = new Sandbox(Set.of());

    /** Gives the project, or throws {@link InputException} with each import of a denied package. */
    public Project admit(Project project) {
        var denials = new Diagnostics();
        for (SourcePackage home : project.packages()) {
            if (!home.isLibrary()) {
                for (SourceFile file : home.files()) {
                    for (SourceFile.Import line : file.imports()) {
                        SourcePackage found = project.imports().get(line.path());
                        if (found != null && found.isLibrary() && denies(StandardLibrary.find(found.path()))) {
                            denials.error(
                                    line.pathSpan(),
                                    "the sandbox denies the package `" + line.path() + "`",
                                    "it reaches outside the program, so only a host can grant it");
                        }
                    }
                }
            }
        }
        denials.throwIfErrors();
        return project;
    }

    /** As {@link #admit(Project)} for bytecode, which has no imports, but can reach outside only through natives. */
    public Program admit(Program program) {
        for (Program.Native function : program.natives()) {
            for (StandardLibrary library : StandardLibrary.values()) {
                if (function.isLibrary() && denies(library) && function.name().startsWith(library.path() + ".")) {
                    throw new InputException("the sandbox denies the package `" + library.word() + "`, whose function `"
                            + function.name() + "` the program uses");
                }
            }
        }
        return program;
    }

    private boolean denies(@Nullable StandardLibrary library) {
        return library != null && library.reachesOutside && !granted.contains(library);
    }
}
