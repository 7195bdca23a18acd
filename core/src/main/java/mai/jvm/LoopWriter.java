package mai.jvm;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mai.bytecode.Steps;
import mai.runtime.Coroutine;
import mai.runtime.Image;
import org.jspecify.annotations.Nullable;

/** Writes the loops of a method that get a shape of their own: a {@link CountedLoop}, a {@link QuietLoop}, or one that is both. */
final class LoopWriter {
    private static final long FEW_PASSES = 16;

    private final MethodWriter method;
    private final Plan plan;
    private final Code code;
    private final CodeBuilder out;
    private Map<Integer, CountedLoop> countedLoops = Map.of();
    private Map<Integer, QuietLoop> quietLoops = Map.of();
    private final Set<Integer> withShortCopy = new HashSet<>();

    /** That of the quiet loop which is being written. */
    private @Nullable Strip strip;

    /** Where a jump to the top of that loop goes, unless the loop is counted. */
    private @Nullable Label nextPass;

    LoopWriter(MethodWriter method) {
        this.method = method;
        this.plan = method.plan;
        this.code = method.code;
        this.out = code.out;
    }

    /** Picks the loops among these statements, as far as the code that they add fits in {@code room} bytes. */
    void find(int start, int end, int room) {
        countedLoops = CountedLoop.find(plan, start, end, room);
        Steps steps = code.unit.image.steps;
        if (steps != null) {
            int left = room;
            for (CountedLoop loop : countedLoops.values()) {
                left -= loop.weight();
            }
            quietLoops = QuietLoop.find(plan, steps, start, end, left);
            pickShortCopies(left);
        }
    }

    private void pickShortCopies(int room) {
        int left = room;
        for (QuietLoop quiet : quietLoops.values()) {
            left -= quiet.weight(plan);
        }
        for (QuietLoop quiet : quietLoops.values()) {
            CountedLoop counted = countedLoops.get(quiet.top());
            if (counted != null && counted.end() == quiet.end() && counted.weight() + quiet.weight(plan) <= left) {
                withShortCopy.add(quiet.top());
                left -= counted.weight() + quiet.weight(plan);
            }
        }
    }

    boolean startsAt(int statement) {
        return countedLoops.containsKey(statement) || quietLoops.containsKey(statement);
    }

    /** Writes the loop that starts here, and gives the statement after it. */
    int write(int top) {
        CountedLoop counted = countedLoops.get(top);
        QuietLoop quiet = quietLoops.get(top);
        if (counted == null) {
            inStrips(Objects.requireNonNull(quiet));
            return quiet.end();
        }
        copies(counted, quiet != null && quiet.end() == counted.end() ? quiet : null);
        return counted.end();
    }

    private void copies(CountedLoop loop, @Nullable QuietLoop quiet) {
        Label wide = out.newLabel();
        int counter = out.allocateLocal(TypeKind.INT);
        int limit = out.allocateLocal(TypeKind.INT);
        method.load(loop.counter());
        out.dup2().l2i().dup().istore(counter).i2l().lcmp().ifne(wide);
        method.values.push(loop.limit());
        out.dup2().l2i().dup().istore(limit).i2l().lcmp().ifne(wide);
        if (quiet == null) {
            narrowCopy(loop, counter, limit, method.label(loop.end()));
        } else {
            if (withShortCopy.contains(loop.top())) {
                shortCopy(loop, quiet, counter, limit);
            }
            narrowStrips(loop, new Strip(code, quiet, counter), counter, limit);
        }
        method.runAgain(loop.top(), loop.end(), wide);
    }

    private void narrowCopy(CountedLoop loop, int counter, int limit, Label done) {
        Label top = out.newBoundLabel();
        out.iload(counter).i2l();
        method.store(loop.counter());
        out.iload(counter).iload(limit).if_icmpge(done);
        int advance = loop.end() - 2;
        method.run(loop.top() + 1, advance, true);
        out.labelBinding(method.label(advance)).iinc(counter, 1);
        method.at(plan.statements.get(advance + 1).instruction());
        if (strip == null) {
            MethodWriter.step(code);
        }
        out.goto_(top);
    }

    /**
     * For a run of a few passes that the fuel covers: one strip, with the loop's own bounds. Bounds that hang on the fuel would cost
     * such a run half its time again, while a long one is faster if it always takes the same copy.
     */
    private void shortCopy(CountedLoop loop, QuietLoop quiet, int counter, int limit) {
        Label tooLong = out.newLabel();
        out.iload(limit)
                .i2l()
                .iload(counter)
                .i2l()
                .lsub()
                .loadConstant(FEW_PASSES)
                .lcmp()
                .ifgt(tooLong);
        pushFuel();
        out.loadConstant((int) FEW_PASSES).if_icmplt(tooLong);
        var own = new Strip(code, quiet, counter);
        strip = own;
        narrowCopy(loop, counter, limit, own.exitTo(loop.end()));
        strip = null;
        own.finish(method::label);
        method.forgetLabels(loop.top() + 1, loop.end());
        out.labelBinding(tooLong);
    }

    private void narrowStrips(CountedLoop loop, Strip own, int counter, int limit) {
        Label full = out.newLabel();
        int stop = out.allocateLocal(TypeKind.INT);
        code.loadCoroutine().out.iload(counter).iload(limit);
        code.callVirtual(Coroutine.class, "reach", int.class, int.class, int.class)
                .out
                .istore(stop);
        strip = own;
        narrowCopy(loop, counter, stop, full);
        strip = null;
        out.labelBinding(full);
        Label next = own.complete();
        out.iload(counter).iload(limit).if_icmplt(next).goto_(method.label(loop.end()));
        own.finish(method::label);
    }

    private void pushFuel() {
        code.loadCoroutine().callVirtual(Coroutine.class, "fuel", int.class);
    }

    /** The count starts below zero, so that it reaches zero with the first pass that the fuel does not cover. */
    private void inStrips(QuietLoop loop) {
        int count = out.allocateLocal(TypeKind.INT);
        Label afresh = out.newBoundLabel();
        pushFuel();
        out.iconst_m1().ixor().istore(count);
        var own = new Strip(code, loop, count);
        Label top = out.newBoundLabel();
        Label again = out.newLabel();
        strip = own;
        nextPass = again;
        method.statement(loop.top());
        method.run(loop.top() + 1, loop.end(), false);
        if (plan.statements.get(loop.end() - 1).operation().fallsThrough()) {
            out.goto_(own.exitTo(loop.end()));
        }
        strip = null;
        nextPass = null;
        out.labelBinding(again).iinc(count, 1).iload(count).iflt(top);
        var _ = own.complete();
        out.goto_(afresh);
        own.finish(method::label);
    }

    /** Where the jump in this statement goes. */
    Label destination(int number) {
        int target = plan.targetOf(number);
        if (strip == null || (target != strip.loop.top() && strip.loop.holds(target))) {
            return method.label(target);
        }
        return nextPass != null && target == strip.loop.top() ? nextPass : strip.exitTo(target);
    }

    /** Whether the jump takes a step of its own. */
    boolean stepsAt(Tree jump) {
        return jump.instruction().jumpsBack() && code.unit.image.mode == Image.Mode.METERED && nextPass == null;
    }

    void beforeReturn() {
        if (strip != null) {
            strip.settle();
        }
    }
}
