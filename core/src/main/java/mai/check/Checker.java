package mai.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.project.Project;
import mai.project.SourcePackage;
import mai.syntax.Damage;
import mai.syntax.SourceFile;
import mai.typed.Global;
import mai.typed.Hierarchy;
import mai.typed.Lazy;
import mai.typed.PackageSymbol;
import mai.typed.Routine;
import mai.typed.TypedProgram;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * Checks a whole program and builds its typed tree.
 *
 * <p>First every name is declared, with its type and body left {@link Lazy}. Then the user's declarations are forced in
 * source order; one that needs another's inferred type forces that one on the way. Library bodies wait until lowering
 * reaches them. This class holds what all those steps share.
 */
public final class Checker {
    final CheckOptions options;
    final Hierarchy hierarchy = new Hierarchy();
    final Map<String, PackageSymbol> packages = new LinkedHashMap<>();
    final Map<String, Routine> builtins = new HashMap<>();
    final List<Global> globals = new ArrayList<>();
    final Routine initializer;
    final Entries entries;

    @Nullable
    Script script;

    private final Diagnostics diagnostics;
    private final Map<Source, Damage> damage = new HashMap<>();
    private final List<Runnable> pending = new ArrayList<>();

    private Checker(Project project, CheckOptions options, Diagnostics diagnostics) {
        this.options = options;
        this.diagnostics = diagnostics;
        for (SourcePackage loaded : project.packages()) {
            Span start = loaded.files().getFirst().source().span(0, 0);
            packages.put(loaded.path(), new PackageSymbol(loaded.path(), start, loaded.isLibrary()));
            for (SourceFile file : loaded.files()) {
                damage.put(file.source(), file.damage());
            }
        }
        entries = new Entries(this, project.history());
        // Closures are known from one entry to the next by their names, so the initialiser stays with the first.
        List<String> paths = project.history().entries();
        PackageSymbol root = packageNamed(paths.isEmpty() ? project.root().path() : paths.getFirst());
        initializer = new Routine("<init>", "<init>", root.span, root);
        initializer.header.set(Routine.Header.EMPTY);
        initializer.result.set(Primitive.VOID);
        initializer.isInitializer = true;
    }

    /** Reports to {@code diagnostics}. The result is fit for lowering only if there was no error. */
    public static TypedProgram check(Project project, CheckOptions options, Diagnostics diagnostics) {
        return new Checker(project, options, diagnostics).run(project);
    }

    private TypedProgram run(Project project) {
        new Declarations(this).declare(project);
        entries.checkPast();
        if (script != null) {
            script.check();
        }
        for (int i = 0; i < pending.size(); i++) {
            pending.get(i).run();
        }
        Routine main = script != null ? script.main : mainFunction(project.root());
        entries.link();
        new Initialization(this).order();
        return new TypedProgram(List.copyOf(packages.values()), hierarchy, builtins, initializer, main);
    }

    private @Nullable Routine mainFunction(SourcePackage root) {
        PackageSymbol home = packageNamed(root.path());
        if (!root.path().equals(SourcePackage.MAIN)) {
            return null;
        }
        if (!(home.members.get("main") instanceof Routine main)) {
            var line = root.files().getFirst().packageName();
            if (options.needsMain() && line != null && !mayHaveDeclared("main")) {
                error(
                        line.span(),
                        "package `main` has no function `main`",
                        "add `def main() { ... }`, or drop the `package` line to make this a script");
            }
            return null;
        }
        Type.Function type = main.type();
        boolean takesArguments = type.parameters().equals(List.of(Type.Container.ARRAY.of(Primitive.STRING)));
        boolean resultFits = type.result() == Primitive.VOID || type.result() == Primitive.INT;
        boolean fits = (takesArguments || type.parameters().isEmpty()) && resultFits;
        if ((!fits || main.isNative || !main.typeParameters().isEmpty())
                && !type.parts().contains(Type.Special.ERROR)) {
            error(
                    main.span,
                    "`main` has the type `" + type + "`",
                    "it may take nothing or `argv: array[string]`, and give nothing or an `int`");
        }
        return main;
    }

    PackageSymbol packageNamed(String path) {
        return Objects.requireNonNull(packages.get(path));
    }

    /** A function of {@code mai.lang}, private or not, or a method of a built-in type such as {@code array.map}. */
    Routine builtin(String name) {
        return Objects.requireNonNull(builtins.get(name), name);
    }

    /** Runs a check once all names are declared, unless it concerns library code. */
    void later(PackageSymbol home, Runnable check) {
        if (!home.isLibrary || options.wholeLibrary()) {
            pending.add(check);
        }
    }

    /** Whether text that the parser had to skip may have declared this name. */
    boolean mayHaveDeclared(String name) {
        for (Damage file : damage.values()) {
            if (file.mayHaveDeclared(name)) {
                return true;
            }
        }
        return name.isEmpty();
    }

    void error(Span span, String message) {
        error(span, message, null);
    }

    void error(Span span, String message, @Nullable String hint) {
        if (!isDamaged(span)) {
            diagnostics.error(span, withArticles(message), hint == null ? null : withArticles(hint));
        }
    }

    void warning(Span span, String message, @Nullable String hint) {
        if (!isDamaged(span)) {
            diagnostics.warning(span, withArticles(message), hint == null ? null : withArticles(hint));
        }
    }

    /** A search for a near name reads every name in scope, which must not happen for each of countless errors. */
    boolean mayHint() {
        return diagnostics.errorCount() < 200;
    }

    /** Messages put "a" before a type, which is wrong for `int`, `array[T]` or `f64`. */
    private static String withArticles(String text) {
        return text.replaceAll("\\ba `(?=[aeioAEIO]|f\\d)", "an `");
    }

    private boolean isDamaged(Span span) {
        Damage file = damage.get(span.source());
        return file != null && file.covers(span);
    }
}
