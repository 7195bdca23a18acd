package mai.driver;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.check.Checker;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.InputException;
import mai.lower.Lowering;
import mai.project.Project;
import mai.project.ProjectLoader;
import mai.typed.ClassSymbol;
import mai.typed.PackageSymbol;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.typed.TypedProgram;

/** The way from source text to bytecode: load and parse, check, lower. */
public final class Compiler {
    /** A program that compiled, and the warnings on the way. */
    public record Result(Program program, TypedProgram typed, List<Diagnostic> warnings) {
        /** Throws {@link InputException} for each {@code native def} of the user's that nobody supplies. */
        public void requireNatives(Predicate<Routine> isSupplied) {
            var missing = new Diagnostics();
            for (PackageSymbol home : typed.packages()) {
                if (!home.isLibrary) {
                    for (Symbol member : home.members.values()) {
                        requireNative(member, isSupplied, missing);
                    }
                }
            }
            missing.throwIfErrors();
        }

        private static void requireNative(Symbol symbol, Predicate<Routine> isSupplied, Diagnostics missing) {
            if (symbol instanceof ClassSymbol type) {
                type.methods.values().forEach(method -> requireNative(method, isSupplied, missing));
                type.statics.values().forEach(method -> requireNative(method, isSupplied, missing));
            } else if (symbol instanceof Routine routine && routine.isNative && !isSupplied.test(routine)) {
                missing.error(
                        routine.span,
                        "nobody supplies the native function `" + routine.title + "`",
                        "a `native def` is supplied by a Java host that embeds Mai");
            }
        }
    }

    private Compiler() {}

    /** Throws {@link InputException} if the program, which the user knows by this name, has no entry point. */
    public static void requireMain(Program program, String name) {
        if (program.main() == Program.NONE) {
            throw new InputException(
                    "there is nothing to run in " + name + ": it is neither a script nor package `main`");
        }
    }

    /**
     * Compiles the project that {@code load} loads with the loader that it is given. Errors are thrown, with the warnings,
     * as an {@link InputException}. The stages recurse as deep as the source nests, so call it on a {@link DeepStack}.
     */
    public static Result compile(Function<ProjectLoader, Project> load, CheckOptions options) {
        var diagnostics = new Diagnostics();
        try {
            TypedProgram typed = Checker.check(load.apply(new ProjectLoader(diagnostics)), options, diagnostics);
            diagnostics.throwIfErrors();
            Program program = Lowering.lower(typed, options.hosted());
            diagnostics.throwIfErrors();
            return new Result(program, typed, diagnostics.sorted());
        } catch (StackOverflowError _) {
            throw new InputException("the program nests too deep to be compiled");
        }
    }
}
