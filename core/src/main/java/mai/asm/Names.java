package mai.asm;

import java.util.HashMap;
import java.util.Map;
import mai.diagnostics.AssemblyLexer.Token;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.InputException;

/** The labels, functions, globals or natives that assembly has declared, each with its number. */
final class Names {
    /** Past this many errors a hint is not worth comparing a name with all the others. */
    private static final int MAX_ERRORS = 100;

    private final String what;
    private final Diagnostics diagnostics;
    private final Map<String, Integer> numbers = new HashMap<>();

    Names(String what, Diagnostics diagnostics) {
        this.what = what;
        this.diagnostics = diagnostics;
    }

    void declare(Token name, int number) {
        if (numbers.putIfAbsent(name.text(), number) != null) {
            diagnostics.error(name.span(), "the " + what + " " + name + " is declared twice");
        }
    }

    /** Reports a name that is not declared, and gives 0 for it. */
    int find(Token name) {
        Integer number = numbers.get(name.text());
        if (number == null && diagnostics.errorCount() < MAX_ERRORS) {
            InputException unknown = name.unknown(what, numbers.keySet());
            unknown.diagnostics().forEach(diagnostics::add);
        }
        return number == null ? 0 : number;
    }
}
