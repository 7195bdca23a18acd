package mai.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import mai.typed.ClassSymbol;
import mai.typed.Global;
import mai.typed.Node;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.types.Primitive;
import org.jspecify.annotations.Nullable;

/** Orders the initialisation of globals and objects, and finds those that a program might read too early. */
final class Initialization {
    private final Checker checker;
    private final List<Global> order = new ArrayList<>();
    private final Set<Symbol> visited = new HashSet<>();
    private final Set<Symbol> path = new LinkedHashSet<>();
    /** All that the code which has run so far might have reached, also through dynamic dispatch. */
    private final Set<Symbol> reachable = new HashSet<>();

    Initialization(Checker checker) {
        this.checker = checker;
    }

    void order() {
        Script script = checker.script;
        Set<Symbol> waiting = script == null ? Set.of() : dependentsOfScript(script);
        // Library code never refers to a user's, so it can go first, and no read of its globals needs a check.
        for (boolean library : new boolean[] {true, false}) {
            for (Global global : checker.globals) {
                if (global.home.isLibrary == library && !waiting.contains(global)) {
                    visit(global);
                }
            }
        }
        var nodes = new ArrayList<Node>();
        for (Global global : order) {
            nodes.add(new Node.Declare(global, global.initializer.get(), global.span));
            step(global.uses, global);
        }
        checker.initializer.body.set(new Node.Block(nodes, Primitive.VOID, checker.initializer.span));
        if (script != null) {
            script.hoisted.addAll(order);
            for (Script.Step step : script.steps) {
                if (!script.hoisted.contains(step.initializes())) {
                    step(step.uses(), step.initializes());
                }
            }
        }
    }

    /** The script's variables, and all that uses them. */
    private Set<Symbol> dependentsOfScript(Script script) {
        var users = new HashMap<Symbol, List<Symbol>>();
        var found = new HashSet<Symbol>();
        for (Script.Step step : script.steps) {
            Global global = step.initializes();
            if (global != null && global.inScript) {
                found.add(global);
            } else if (global != null) {
                collectUsers(global, users);
            }
        }
        for (Global global : checker.globals) {
            if (global.home.isEntry && global.home.isInitialized) {
                found.add(global);
            }
        }
        var queue = new ArrayDeque<>(found);
        while (!queue.isEmpty()) {
            for (Symbol user : users.getOrDefault(queue.pop(), List.of())) {
                if (found.add(user)) {
                    queue.push(user);
                }
            }
        }
        return found;
    }

    private void collectUsers(Symbol user, Map<Symbol, List<Symbol>> users) {
        for (Symbol used : usesOf(user)) {
            boolean isNew = !users.containsKey(used);
            users.computeIfAbsent(used, _ -> new ArrayList<>()).add(user);
            if (isNew) {
                collectUsers(used, users);
            }
        }
    }

    private static Collection<Symbol> usesOf(Symbol symbol) {
        if (symbol instanceof Global global) {
            global.initializer.get();
            return global.uses;
        }
        var routine = (Routine) symbol;
        if (!routine.isNative && (routine.owner == null || routine.self == null || !routine.owner.isInterface)) {
            routine.body.get();
        }
        return routine.uses;
    }

    /** Puts the global after every global that it uses, directly or through functions. */
    private void visit(Global global) {
        if (path.contains(global)) {
            reportCycle(global);
        } else if (visited.add(global)) {
            path.add(global);
            var needed = new ArrayList<Global>();
            var seen = new HashSet<Symbol>();
            collectGlobals(global, needed, seen);
            needed.sort(Initialization::bySourceOrder);
            needed.forEach(this::visit);
            visited.addAll(seen); // Their globals are all in place now, so no later search need enter them.
            path.remove(global);
            order.add(global);
        }
    }

    private static int bySourceOrder(Global a, Global b) {
        int byFile = a.span.source().name().compareTo(b.span.source().name());
        return byFile != 0 ? byFile : Integer.compare(a.span.start(), b.span.start());
    }

    private void collectGlobals(Symbol user, List<Global> needed, Set<Symbol> seen) {
        for (Symbol used : usesOf(user)) {
            if (used instanceof Global global) {
                needed.add(global);
            } else if (!visited.contains(used) && seen.add(used)) {
                collectGlobals(used, needed, seen);
            }
        }
    }

    private void reportCycle(Global global) {
        String cycle = path.stream()
                .dropWhile(step -> !step.equals(global))
                .map(step -> step.name)
                .collect(Collectors.joining(" -> "));
        checker.error(
                global.span,
                "the value of `" + global.name + "` depends on itself",
                "the cycle is " + cycle + " -> " + global.name);
    }

    /** Notes that code with these uses runs, after which {@code initialized} has its value. */
    private void step(Collection<Symbol> uses, @Nullable Global initialized) {
        var queue = new ArrayDeque<>(uses);
        while (!queue.isEmpty()) {
            Symbol reached = queue.remove();
            if (reachable.add(reached) && reached instanceof Routine routine) {
                queue.addAll(routine.uses);
                if (routine.owner != null && routine.equals(routine.owner.constructor)) {
                    queue.addAll(routine.owner.methods.values());
                } else if (routine.home.isLibrary && routine.title.equals("json.decode")) {
                    addMakers(queue);
                }
            }
        }
        if (initialized != null && !initialized.home.isLibrary && reachable.contains(initialized)) {
            initialized.mayBeUnset = true;
            initialized.escapes = true;
        }
    }

    /** Decoding makes instances of classes whose constructors no code names. */
    private void addMakers(Collection<Symbol> reached) {
        for (ClassSymbol symbol : checker.hierarchy.classes()) {
            if (symbol.constructor != null && symbol.instance == null && !symbol.home.isLibrary) {
                reached.add(symbol.constructor);
                for (Routine.Parameter parameter : symbol.constructor.parameters()) {
                    if (parameter.fallback() != null) {
                        reached.add(parameter.fallback());
                    }
                }
                Routine converter = symbol.statics.get("fromJsonForm");
                if (converter != null) {
                    reached.add(converter);
                }
            }
        }
    }
}
