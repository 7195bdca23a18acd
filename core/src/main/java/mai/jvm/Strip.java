package mai.jvm;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import mai.runtime.Coroutine;

/** Writes the metering of a {@link QuietLoop}. A local counts the passes, and every way out of the loop pays for them. */
final class Strip {
    final QuietLoop loop;

    private final Code code;
    private final CodeBuilder out;
    private final int count;
    private final int paid;
    private final Label start;
    private final Label guarded;
    private final Map<Integer, Label> exits = new LinkedHashMap<>();

    /** Begins a strip. The {@code count} is an {@code int} local that the caller raises by one for each pass. */
    Strip(Code code, QuietLoop loop, int count) {
        this.code = code;
        this.out = code.out;
        this.loop = loop;
        this.count = count;
        this.paid = out.allocateLocal(TypeKind.INT);
        this.start = out.newBoundLabel();
        out.iload(count).istore(paid);
        this.guarded = out.newBoundLabel();
    }

    /** Where a jump out of the loop goes first. */
    Label exitTo(int statement) {
        return exits.computeIfAbsent(statement, _ -> out.newLabel());
    }

    /** Pays for the passes so far, on a way out before the strip is full. */
    void settle() {
        pay("owe");
    }

    /** Pays for a full strip, which is where the coroutine may be stopped or switched, and gives the label of the next. */
    Label complete() {
        pay("step");
        return start;
    }

    private void pay(String how) {
        code.loadCoroutine().out.iload(count).iload(paid).isub().iload(count).istore(paid);
        code.callVirtual(Coroutine.class, how, void.class, int.class);
    }

    /** Writes the ways out: by an exception, and to the statements whose labels {@code labels} gives. */
    void finish(IntFunction<Label> labels) {
        Label handler = out.newBoundLabel();
        out.exceptionCatchAll(guarded, handler, handler);
        settle();
        out.athrow();
        exits.forEach((statement, exit) -> {
            out.labelBinding(exit);
            settle();
            out.goto_(labels.apply(statement));
        });
    }
}
