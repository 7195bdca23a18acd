package mai.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mai.diagnostics.Spelling;
import mai.project.Project;
import mai.project.SourcePackage;
import mai.project.StandardLibrary;
import mai.syntax.Expr;
import mai.syntax.SourceFile;
import mai.typed.PackageSymbol;
import mai.typed.Symbol;
import mai.types.Access;
import org.jspecify.annotations.Nullable;

/** The names that one file sees at its top level: its package's, its imports', then those of {@code mai.lang}. */
final class FileScope {
    final Checker checker;
    final PackageSymbol home;
    final SourceFile file;

    private final Map<String, PackageSymbol> aliases = new HashMap<>();
    private final List<PackageSymbol> opened = new ArrayList<>();
    /** What the imports that failed would have bound. */
    private final Set<String> lost = new HashSet<>();

    FileScope(Checker checker, PackageSymbol home, SourceFile file, Project project) {
        this.checker = checker;
        this.home = home;
        this.file = file;
        for (SourceFile.Import line : file.imports()) {
            String last = line.path().substring(line.path().lastIndexOf('.') + 1);
            String alias = line.alias() == null ? last : line.alias().text();
            SourcePackage found = project.imports().get(line.path());
            if (found == null) {
                lost.add(alias);
            } else {
                bind(line, alias, checker.packageNamed(found.path()));
            }
        }
    }

    private void bind(SourceFile.Import line, String alias, PackageSymbol imported) {
        checker.options.observer().reference(line.pathSpan(), imported);
        if (!line.bindsAll()) {
            PackageSymbol earlier = aliases.putIfAbsent(alias, imported);
            if (earlier != null && !earlier.equals(imported)) {
                checker.error(
                        line.pathSpan(),
                        "`" + alias + "` already names the package `" + earlier + "`",
                        "give one of them another name: `import other " + line.path() + "`");
            }
        } else if (!opened.contains(imported) && !imported.name.equals(SourcePackage.LANG)) {
            opened.add(imported);
        }
    }

    @Nullable
    Symbol find(Expr.Name name) {
        Symbol own = home.members.get(name.text());
        return own != null ? own : findOutside(name);
    }

    /** Looks past the file's own package. */
    @Nullable
    Symbol findOutside(Expr.Name name) {
        Symbol earlier = home.earlier(name.text());
        Symbol found = earlier != null ? earlier : aliases.get(name.text());
        if (found != null) {
            return found;
        }
        PackageSymbol origin = null;
        for (PackageSymbol candidate : opened) {
            Symbol member = visible(candidate, name.text());
            if (member != null && origin != null) {
                checker.error(
                        name.span(),
                        "`" + name.text() + "` is in both `" + origin + "` and `" + candidate + "`",
                        "import one of them by name and write `package." + name.text() + "`");
            } else if (member != null) {
                found = member;
                origin = candidate;
            }
        }
        return found != null ? found : visible(checker.packageNamed(SourcePackage.LANG), name.text());
    }

    /** A member of an imported package; it reports one that is missing or private. */
    @Nullable
    Symbol member(PackageSymbol owner, Expr.Name name) {
        Symbol member = owner.members.get(name.text());
        if (member == null) {
            if (!checker.mayHaveDeclared(name.text())) {
                checker.error(
                        name.span(),
                        "package `" + owner + "` has no `" + name.text() + "`",
                        Spelling.hint(name.text(), visibleNames(owner)));
            }
            return null;
        }
        if (visible(owner, name.text()) == null) {
            checker.error(name.span(), "`" + name.text() + "` is private to package `" + owner + "`");
        }
        checker.options.observer().reference(name.span(), member);
        return member;
    }

    /** The library's packages are one work, so they see each other's private names. */
    private @Nullable Symbol visible(PackageSymbol owner, String name) {
        Symbol member = owner.members.get(name);
        boolean insider = owner.equals(home) || (home.isLibrary && owner.isLibrary);
        return member != null && (member.access == Access.PUBLIC || insider) ? member : null;
    }

    private List<String> visibleNames(PackageSymbol owner) {
        return owner.members.keySet().stream()
                .filter(name -> visible(owner, name) != null)
                .toList();
    }

    List<String> names() {
        var names = new ArrayList<>(home.members.keySet());
        for (PackageSymbol entry = home.previous; entry != null; entry = entry.previous) {
            names.addAll(entry.members.keySet());
        }
        names.addAll(aliases.keySet());
        opened.forEach(imported -> names.addAll(visibleNames(imported)));
        names.addAll(visibleNames(checker.packageNamed(SourcePackage.LANG)));
        return names;
    }

    /** Whether an error that was reported already explains why this name is unknown. */
    boolean excuses(String name) {
        return lost.contains(name) || lost.contains("*") || checker.mayHaveDeclared(name);
    }

    /** Says which import or qualifier would make the name known. */
    @Nullable
    String importHint(String name) {
        for (var alias : aliases.entrySet()) {
            if (visible(alias.getValue(), name) != null) {
                return "write `" + alias.getKey() + "." + name + "`";
            }
        }
        for (PackageSymbol other : checker.packages.values()) {
            if (!other.equals(home) && (other.name.equals(name) || other.name.endsWith("." + name))) {
                return "add `import " + other.name + "`";
            }
            if (!other.isLibrary && !other.isEntry && other.members.containsKey(name)) {
                return visible(other, name) == null
                        ? "`" + name + "` is private to package `" + other + "`"
                        : "add `import * " + other.name + "`";
            }
        }
        if (StandardLibrary.find(name) != null) {
            return "add `import " + name + "`";
        }
        StandardLibrary library = Hints.libraryThatDeclares(name);
        return library == null
                ? null
                : "add `import " + library.word() + "` and write `" + library.word() + "." + name + "`";
    }
}
