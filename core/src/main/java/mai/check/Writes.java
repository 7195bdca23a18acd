package mai.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mai.diagnostics.Span;
import mai.syntax.Decl;
import mai.syntax.Expr;
import mai.syntax.Stmt;
import mai.syntax.Tree;
import mai.syntax.Trees;
import org.jspecify.annotations.Nullable;

/**
 * Which local variables a body assigns, and where. Narrowing must know this before it reaches the assignment: at the top
 * of a loop, or ahead of a lambda. A variable is known by the place of its declaration.
 */
final class Writes {
    private record Declared(
            String name,
            Span place,
            int functionDepth,
            @Nullable Declared shadowed) {}

    private final Set<Span> anywhere = new HashSet<>();
    private final Set<Span> inClosures = new HashSet<>();
    private final IdentityHashMap<Tree, Set<Span>> inRegions = new IdentityHashMap<>();

    private final Map<String, Declared> visible = new HashMap<>();
    private final List<Declared> declared = new ArrayList<>();
    private final Deque<Set<Span>> regions = new ArrayDeque<>();
    private int functionDepth;

    Writes(Tree root) {
        walk(root);
    }

    boolean isAssigned(Span variable) {
        return anywhere.contains(variable);
    }

    boolean isAssignedByClosure(Span variable) {
        return inClosures.contains(variable);
    }

    /** What a loop, a {@code try}, a {@code defer} or a block directly inside a {@code try} assigns. */
    Set<Span> within(Tree region) {
        return inRegions.getOrDefault(region, Set.of());
    }

    private void walk(Tree tree) {
        switch (tree) {
            case Stmt.Variables group -> group.variables().forEach(this::declare);
            case Stmt.While _, Stmt.For _, Stmt.Defer _ -> region(tree);
            case Expr.Try _ -> Trees.children(tree).forEach(this::region);
            case Expr.Lambda _, Decl.Function _ -> {
                functionDepth++;
                children(tree);
                functionDepth--;
            }
            case Decl.Type _, Decl.Methods _ -> {}
            default -> {
                noteTarget(tree);
                children(tree);
            }
        }
    }

    private void region(Tree tree) {
        var assigned = new HashSet<Span>();
        inRegions.put(tree, assigned);
        regions.push(assigned);
        children(tree);
        regions.pop();
    }

    private void children(Tree tree) {
        int outer = declared.size();
        for (Tree child : Trees.children(tree)) {
            walk(child);
        }
        while (declared.size() > outer) {
            Declared gone = declared.removeLast();
            visible.compute(gone.name, (_, _) -> gone.shadowed);
        }
    }

    private void declare(Stmt.Variable variable) {
        if (variable.initializer() != null) {
            walk(variable.initializer());
        }
        String name = variable.name().text();
        var entry = new Declared(name, variable.name().span(), functionDepth, visible.get(name));
        visible.put(name, entry);
        declared.add(entry);
    }

    private void noteTarget(Tree tree) {
        Expr target = switch (tree) {
            case Stmt.Assign assign -> assign.target();
            case Expr.Increment increment -> increment.target();
            case Expr.Receive receive -> receive.variable();
            default -> null;
        };
        Declared variable =
                target != null && Expressions.bare(target) instanceof Expr.Name name ? visible.get(name.text()) : null;
        if (variable != null) {
            anywhere.add(variable.place);
            if (variable.functionDepth != functionDepth) {
                inClosures.add(variable.place);
            }
            for (Set<Span> region : regions) {
                region.add(variable.place);
            }
        }
    }
}
