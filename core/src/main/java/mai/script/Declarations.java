package mai.script;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.script.Bindings;
import javax.script.ScriptContext;
import javax.script.ScriptException;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.driver.DeepStack;
import mai.syntax.Decl;
import mai.syntax.Parser;
import mai.syntax.SourceFile;
import mai.syntax.Stmt;
import mai.syntax.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The functions and types that one source declares. They are kept in the bindings as text, and a later source that mentions one
 * is compiled with that text after its own.
 */
final class Declarations {
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

    /** A declaration, or one block of a type's methods, and where it was written. */
    record Piece(String text, String file, int line) {}

    /** What a binding holds for a function or a type. */
    private record Declared(String name, List<Piece> pieces, Set<String> imports) {
        @Override
        public String toString() {
            return "<Mai declaration " + name + ">";
        }
    }

    /** A source with all that it takes from earlier ones. The first piece is its own text. */
    record Whole(List<Piece> pieces, Set<String> words) {
        String text() {
            return String.join("\n", pieces.stream().map(Piece::text).toList());
        }

        /** An exception at the place where this line of the whole was written. */
        ScriptException at(String message, int line, int column) {
            long rest = line;
            for (Piece piece : pieces) {
                long lines = piece.text.chars().filter(c -> c == '\n').count() + 1;
                if (rest <= lines) {
                    return new ScriptException(message, piece.file, (int) rest + piece.line - 1, column);
                }
                rest -= lines;
            }
            return new ScriptException(message);
        }
    }

    private final Piece own;
    private final Set<String> words;
    private final Set<String> imports = new LinkedHashSet<>();
    private final Set<String> names = new HashSet<>();
    private final Map<String, List<Piece>> declared = new HashMap<>();

    /** Throws the first error of syntax. */
    Declarations(String name, String text) throws ScriptException {
        var problems = new Diagnostics();
        SourceFile file = DeepStack.run(DeepStack.FOR_COMPILER, () -> Parser.parse(new Source(name, text), problems));
        for (Diagnostic problem : problems.sorted()) {
            Span span = problem.span();
            if (span != null && problem.severity() == Diagnostic.Severity.ERROR) {
                throw new ScriptException(problem.message(), name, span.line(), span.column());
            }
        }
        this.own = new Piece(text, name, 1);
        this.words = wordsOf(text);
        for (SourceFile.Import line : file.imports()) {
            imports.add("import " + (line.alias() == null ? "" : line.alias().text() + " ") + line.path());
        }
        file.statements().forEach(this::note);
    }

    static boolean isDeclaration(@Nullable Object binding) {
        return binding instanceof Declared;
    }

    private static Set<String> wordsOf(String text) {
        return Set.copyOf(WORD.matcher(text).results().map(MatchResult::group).toList());
    }

    private void note(Tree statement) {
        switch (statement) {
            case Decl.Function function -> names.add(keep(function.name().text(), function.span()));
            case Decl.Type type -> names.add(keep(type.name().text(), type.span()));
            case Decl.Methods block -> keep(block.name().text(), block.span());
            case Stmt.Variables group ->
                group.variables().forEach(variable -> names.add(variable.name().text()));
            default -> {}
        }
    }

    private String keep(String name, Span span) {
        declared.computeIfAbsent(name, _ -> new ArrayList<>()).add(new Piece(span.text(), own.file, span.line()));
        return name;
    }

    Whole withEarlier(ScriptContext scopes) {
        var pieces = new ArrayList<>(List.of(own));
        var needed = new LinkedHashSet<String>();
        var seen = new HashSet<>(words);
        for (var pending = new ArrayDeque<>(words.stream().sorted().toList()); !pending.isEmpty(); ) {
            String word = pending.remove();
            if (!names.contains(word)
                    && scopes.getAttribute(word) instanceof Declared earlier
                    && earlier.name.equals(word)) {
                pieces.addAll(earlier.pieces);
                needed.addAll(earlier.imports);
                for (Piece piece : earlier.pieces) {
                    wordsOf(piece.text).stream().sorted().filter(seen::add).forEach(pending::add);
                }
            }
        }
        needed.removeAll(imports);
        needed.forEach(line -> pieces.add(new Piece(line, own.file, 1)));
        return new Whole(pieces, seen);
    }

    boolean declares(String name) {
        return names.contains(name);
    }

    void putIn(Bindings bindings) {
        declared.forEach((name, pieces) -> {
            var all = new ArrayList<>(pieces);
            var needed = new LinkedHashSet<>(imports);
            if (!names.contains(name)) {
                if (!(bindings.get(name) instanceof Declared type)) {
                    return;
                }
                all.addAll(0, type.pieces);
                needed.addAll(type.imports);
            }
            bindings.put(name, new Declared(name, all, needed));
        });
    }
}
