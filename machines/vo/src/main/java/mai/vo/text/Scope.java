package mai.vo.text;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import mai.diagnostics.AssemblyLexer.Token;
import mai.diagnostics.InputException;
import mai.vo.code.Verifier;
import org.jspecify.annotations.Nullable;

/** The declared names of one sort, such as the functions or the labels of one function. */
final class Scope<T> {
    private final String sort;
    private final int limit;
    private final Map<String, T> entries = new LinkedHashMap<>();

    Scope(String sort, int limit) {
        this.sort = sort;
        this.limit = limit;
    }

    /** Fails unless {@code name} can be declared. */
    void checkFree(Token name) {
        if (!Verifier.isName(name.text())) {
            throw name.error("a name has 1 to 1000 characters, and no control character");
        }
        if (entries.containsKey(name.text())) {
            throw name.error("the " + sort + " " + name + " is already declared");
        }
        if (entries.size() == limit) {
            throw name.error("this is one " + sort + " more than the limit of " + limit);
        }
    }

    void declare(Token name, T value) {
        checkFree(name);
        entries.put(name.text(), value);
    }

    void predeclare(String name, T value) {
        entries.put(name, value);
    }

    @Nullable
    T find(String name) {
        return entries.get(name);
    }

    T get(Token name) {
        T value = entries.get(name.text());
        if (value == null) {
            throw unknown(name);
        }
        return value;
    }

    InputException unknown(Token name) {
        return name.unknown(sort, names());
    }

    Set<String> names() {
        return entries.keySet();
    }

    int size() {
        return entries.size();
    }
}
