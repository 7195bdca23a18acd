package mai.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import mai.diagnostics.Span;
import mai.syntax.Tree;
import mai.typed.Global;
import mai.typed.Hierarchy;
import mai.typed.Local;
import mai.typed.Variable;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * What is known at the point being checked: whether it can be reached, which variables have values, and how they are
 * narrowed. There is one current state and a trail to undo it. A branch is checked, cut off as a {@link Delta}, and met
 * with its sibling's, so the cost follows what the branches change and not how many variables there are.
 */
final class Flow {
    enum Assigned {
        NO,
        MAYBE,
        YES
    }

    /**
     * @param narrowed the types that the value is known to have, the latest last
     * @param stretch the stretch of code in which that was shown, or it was declared without a value; see {@link #enterLaterCode}
     */
    record Fact(List<Type> narrowed, int stretch, Assigned assigned) {
        static final Fact PLAIN = new Fact(List.of(), 0, Assigned.YES);
    }

    record Mark(int trailSize, int jumps) {}

    /** The changes along one path from some mark; it is dead if it has jumped away since. */
    record Delta(Map<Variable, Fact> facts, boolean dead) {
        static final Delta NONE = new Delta(Map.of(), false);
        static final Delta UNREACHABLE = new Delta(Map.of(), true);

        Delta then(Delta next) {
            if (next.facts.isEmpty() && (dead || !next.dead)) {
                return this;
            }
            var both = new HashMap<>(facts);
            both.putAll(next.facts);
            return new Delta(both, dead || next.dead);
        }
    }

    private record Undo(Variable variable, Fact previous) {}

    private final Hierarchy hierarchy;
    private final Tree root;
    private final Map<Variable, Fact> facts = new HashMap<>();
    private final List<Undo> trail = new ArrayList<>();
    /** The assignable locals about which there has been some fact, by the place of their declaration. */
    private final Map<Span, Local> tracked = new HashMap<>();

    private @Nullable Writes writes;
    private int stretch;
    private int stretches;

    /** A count and no flag, so that branches in unreachable code still tell which of them jump, and so narrow. */
    private int jumps;

    Flow(Hierarchy hierarchy, Tree root) {
        this.hierarchy = hierarchy;
        this.root = root;
    }

    private Writes writes() {
        if (writes == null) {
            writes = new Writes(root);
        }
        return writes;
    }

    private Fact fact(Variable variable) {
        return facts.getOrDefault(variable, Fact.PLAIN);
    }

    private void set(Variable variable, Fact fact) {
        Fact previous = fact(variable);
        if (!fact.equals(previous)) {
            trail.add(new Undo(variable, previous));
            facts.put(variable, fact);
            if (variable instanceof Local local && (local.mutable || fact.assigned != Assigned.YES)) {
                tracked.put(local.span, local);
            }
        }
    }

    boolean isDead() {
        return jumps > 0;
    }

    void jump() {
        jumps++;
    }

    boolean jumpedSince(Mark mark) {
        return jumps > mark.jumps;
    }

    void ignoreJumpsSince(Mark mark) {
        jumps = mark.jumps;
    }

    /** A function's body can be reached wherever it stands. */
    void startFunction() {
        jumps = 0;
    }

    Assigned assigned(Variable variable) {
        return fact(variable).assigned;
    }

    void declareUnassigned(Local local) {
        set(local, new Fact(List.of(), stretch, Assigned.NO));
    }

    /** Whether an assignment here is sure to be the variable's first. In code that runs later, nobody can tell. */
    boolean awaitsValue(Variable variable) {
        return assigned(variable) == Assigned.NO && fact(variable).stretch == stretch;
    }

    void assign(Local local) {
        set(local, Fact.PLAIN);
    }

    boolean canNarrow(Variable variable) {
        if (variable instanceof Global global) {
            return global.inScript && !global.mutable;
        }
        return !variable.mutable || !writes().isAssignedByClosure(variable.span);
    }

    void narrow(Variable variable, Type type) {
        if (canNarrow(variable) && !narrowed(variable).contains(type)) {
            var types = new ArrayList<>(narrowed(variable));
            types.add(type);
            set(variable, new Fact(types, stretch, assigned(variable)));
        }
    }

    List<Type> narrowed(Variable variable) {
        Fact fact = fact(variable);
        boolean stale = !fact.narrowed.isEmpty()
                && fact.stretch != stretch
                && variable.mutable
                && writes().isAssigned(variable.span);
        return stale ? List.of() : fact.narrowed;
    }

    /**
     * Starts code that runs at some later time, such as a lambda's body, when a {@code var} may have changed. It gives
     * the value for {@link #leaveLaterCode}.
     */
    int enterLaterCode() {
        int outer = stretch;
        stretch = ++stretches;
        return outer;
    }

    void leaveLaterCode(int outer) {
        stretch = outer;
    }

    /** Drops what is known about the variables that the region assigns, since any part of it may have run. */
    void forget(Tree region) {
        apply(forgetting(region, Delta.NONE));
    }

    /** A path that starts at the current state, followed by any part of the region. */
    Delta forgetting(Tree region, Delta path) {
        if (tracked.isEmpty()) {
            return path;
        }
        var changed = new HashMap<>(path.facts);
        for (Span place : writes().within(region)) {
            Local local = tracked.get(place);
            if (local != null) {
                Assigned before = path.facts.getOrDefault(local, fact(local)).assigned;
                changed.put(local, before == Assigned.YES ? Fact.PLAIN : new Fact(List.of(), 0, Assigned.MAYBE));
            }
        }
        return new Delta(changed, path.dead);
    }

    Mark mark() {
        return new Mark(trail.size(), jumps);
    }

    Delta since(Mark mark) {
        if (jumpedSince(mark)) {
            return Delta.UNREACHABLE;
        }
        if (trail.size() == mark.trailSize) {
            return Delta.NONE;
        }
        var changed = new HashMap<Variable, Fact>();
        for (Undo undo : trail.subList(mark.trailSize, trail.size())) {
            changed.put(undo.variable, fact(undo.variable));
        }
        return new Delta(changed, false);
    }

    void undo(Mark mark) {
        while (trail.size() > mark.trailSize) {
            Undo undo = trail.removeLast();
            facts.put(undo.variable, undo.previous);
        }
        jumps = mark.jumps;
    }

    /** Checks, out of its turn, an expression that stands at the mark and changes nothing. */
    <T> T asAt(Mark mark, Supplier<T> check) {
        int jumpsNow = jumps;
        var redo = new ArrayList<Undo>();
        while (trail.size() > mark.trailSize) {
            Undo undo = trail.removeLast();
            redo.add(new Undo(undo.variable, fact(undo.variable)));
            facts.put(undo.variable, undo.previous);
        }
        jumps = mark.jumps;
        T checked = check.get();
        undo(mark);
        for (Undo step : redo.reversed()) {
            set(step.variable, step.previous);
        }
        jumps = jumpsNow;
        return checked;
    }

    /** Keeps only what holds whether or not the code since the mark has run. */
    void mayHaveSkipped(Mark mark) {
        apply(meet(Delta.NONE, cut(mark)));
    }

    /** Gives the changes since the mark, and undoes them. */
    Delta cut(Mark mark) {
        Delta delta = since(mark);
        undo(mark);
        return delta;
    }

    void apply(Delta delta) {
        for (var change : delta.facts.entrySet()) {
            set(change.getKey(), change.getValue());
        }
        if (delta.dead) {
            jump();
        }
    }

    /** What holds after either of two paths that start at the current state. */
    Delta meet(Delta a, Delta b) {
        if (a.dead || b.dead) {
            return a.dead ? b : a;
        }
        var met = new HashMap<Variable, Fact>();
        for (Delta side : List.of(a, b)) {
            for (Variable variable : side.facts.keySet()) {
                Fact now = fact(variable);
                Fact both = meet(a.facts.getOrDefault(variable, now), b.facts.getOrDefault(variable, now));
                if (!both.equals(now)) {
                    met.put(variable, both);
                }
            }
        }
        return new Delta(met, false);
    }

    private Fact meet(Fact a, Fact b) {
        if (a.equals(b)) {
            return a;
        }
        var common = new ArrayList<Type>();
        addImplied(a, b, common);
        addImplied(b, a, common);
        Assigned assigned = a.assigned == b.assigned ? a.assigned : Assigned.MAYBE;
        return new Fact(common, common.isEmpty() ? 0 : Math.min(a.stretch, b.stretch), assigned);
    }

    private void addImplied(Fact claims, Fact evidence, List<Type> common) {
        for (Type claim : claims.narrowed) {
            if (!common.contains(claim)
                    && evidence.narrowed.stream().anyMatch(known -> hierarchy.isSubtype(known, claim))) {
                common.add(claim);
            }
        }
    }
}
