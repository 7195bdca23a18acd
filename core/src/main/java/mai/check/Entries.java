package mai.check;

import java.util.ArrayList;
import java.util.List;
import mai.project.History;
import mai.typed.Global;
import mai.typed.PackageSymbol;
import mai.typed.Routine;
import mai.typed.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The rules for the entries of a REPL. A name that is declared again hides the earlier one, so old code keeps its types and
 * old values their layout. Only a function or a method of the very same type takes the earlier one's place in old code too.
 */
final class Entries {
    /** The scripts of the entries that have run. */
    final List<Script> past = new ArrayList<>();

    private final Checker checker;
    private final History history;

    Entries(Checker checker, History history) {
        this.checker = checker;
        this.history = history;
        PackageSymbol previous = null;
        for (String path : history.entries()) {
            PackageSymbol entry = checker.packageNamed(path);
            entry.isEntry = true;
            entry.previous = previous;
            previous = hasFailed(entry) ? previous : entry;
        }
        for (String path : history.initialized()) {
            checker.packageNamed(path).isInitialized = true;
        }
    }

    private boolean hasFailed(PackageSymbol entry) {
        return history.failed().contains(entry.name);
    }

    void checkPast() {
        for (Script script : past) {
            script.check();
            script.main.home.retired.add(script.main);
        }
    }

    /** Runs once all types are known. */
    void link() {
        for (String path : history.entries()) {
            PackageSymbol entry = checker.packageNamed(path);
            for (Symbol member : entry.members.values()) {
                if (!hasFailed(entry)
                        && member instanceof Routine later
                        && entry.earlier(member.name) instanceof Routine earlier
                        && fits(later, earlier)) {
                    earlier.replacement = later;
                    earlier.uses.add(later);
                }
            }
        }
        for (Global global : checker.globals) {
            global.mayBeUnset |= global.home.isEntry; // A closure may outlive an entry that failed half way.
        }
    }

    private static boolean fits(Routine later, Routine earlier) {
        return later.visibleTypeParameters().isEmpty()
                && earlier.visibleTypeParameters().isEmpty()
                && later.type().equals(earlier.type())
                && later.result.get().equals(earlier.result.get());
    }

    /** Which of two methods of one name stays in the class, or null if they clash. */
    @Nullable
    Routine survivor(Routine later, Routine earlier) {
        if (!later.home.isEntry || !earlier.home.isEntry || later.home.equals(earlier.home)) {
            return null;
        }
        checker.later(later.home, () -> {
            if (!fits(later, earlier)) {
                checker.error(
                        later.span,
                        "`" + earlier.title + "` can be replaced only by a method of the same type that is not generic",
                        "declare the class again, and then its methods");
            }
        });
        boolean failed = hasFailed(later.home);
        later.home.retired.add(failed ? later : earlier);
        return failed ? earlier : later;
    }
}
