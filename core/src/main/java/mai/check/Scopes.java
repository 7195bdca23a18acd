package mai.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mai.typed.Symbol;
import org.jspecify.annotations.Nullable;

/** The local names in scope. One table serves all levels, so a look-up costs the same at any depth. */
final class Scopes {
    private record Binding(
            Symbol symbol, int depth, @Nullable Binding shadowed) {}

    private final Map<String, Binding> visible = new HashMap<>();
    private final List<Binding> declared = new ArrayList<>();
    private int depth;

    void open() {
        depth++;
    }

    void close() {
        while (!declared.isEmpty() && declared.getLast().depth == depth) {
            Binding gone = declared.removeLast();
            if (gone.shadowed == null) {
                visible.remove(gone.symbol.name);
            } else {
                visible.put(gone.symbol.name, gone.shadowed);
            }
        }
        depth--;
    }

    /** Declares the symbol, and gives the one that had its name in the same scope, if any. */
    @Nullable
    Symbol declare(Symbol symbol) {
        Binding shadowed = visible.get(symbol.name);
        var binding = new Binding(symbol, depth, shadowed);
        visible.put(symbol.name, binding);
        declared.add(binding);
        return shadowed != null && shadowed.depth == depth ? shadowed.symbol : null;
    }

    @Nullable
    Symbol find(String name) {
        Binding binding = visible.get(name);
        return binding == null ? null : binding.symbol;
    }

    Set<String> names() {
        return visible.keySet();
    }
}
