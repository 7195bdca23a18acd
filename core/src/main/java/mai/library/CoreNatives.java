package mai.library;

import mai.runtime.Backtrace;
import mai.runtime.Coroutine;
import mai.runtime.Execution;
import mai.runtime.Fault;
import mai.runtime.Halt;
import mai.runtime.Instance;
import mai.runtime.RefArray;
import mai.runtime.Str;
import mai.runtime.TextBuilder;
import mai.runtime.TextForm;
import mai.runtime.Thrown;
import mai.runtime.Values;
import org.jspecify.annotations.Nullable;

/** The natives of {@code core.mai} and {@code errors.mai}. */
@SuppressWarnings("DoNotCallSuggester") // Some natives exist only to throw, and only Mai code calls them.
public final class CoreNatives {
    private CoreNatives() {}

    private static TextBuilder joined(RefArray values) {
        var text = new TextBuilder();
        for (int i = 0; i < values.length; i++) {
            (i == 0 ? text : text.addChar(' ')).addValue(values.data[i]);
        }
        return text;
    }

    public static void print(Coroutine coroutine, RefArray values) {
        joined(values).writeTo(coroutine.execution.out);
    }

    public static void println(Coroutine coroutine, RefArray values) {
        joined(values).addChar('\n').writeTo(coroutine.execution.out);
    }

    public static void eprintln(Coroutine coroutine, RefArray values) {
        coroutine.execution.printError(joined(values).addChar('\n').build().toString());
    }

    public static @Nullable Str readLine(Coroutine coroutine) {
        return coroutine.execution.in.readLine(coroutine);
    }

    public static void exit(long status) {
        throw new Halt((int) status & 0xFF, null);
    }

    public static void writeBacktrace(Coroutine coroutine, Instance exception) {
        Execution execution = coroutine.execution;
        var _ = Thrown.of(exception); // One that was never thrown gets the frames of this call.
        execution.printError(Backtrace.of(exception, execution.image));
    }

    public static void assertionFailed(Str message) {
        throw Fault.ASSERTION.of(message.length == 0 ? "assertion failed" : message.toString());
    }

    public static void conditionFailed(Str condition, RefArray operands) {
        var message = new StringBuilder("assert(").append(condition).append(") failed");
        for (int i = 0; i < operands.length; i++) {
            message.append(operands.length == 1 ? "\n  value: " : i == 0 ? "\n  left:  " : "\n  right: ");
            message.append(TextForm.quoted(operands.data[i]));
        }
        throw Fault.ASSERTION.of(message.toString());
    }

    public static void unsetGlobal(Str name) {
        throw Fault.NIL.of("`" + name + "` is read before it has a value");
    }

    public static boolean equal(@Nullable Object a, @Nullable Object b) {
        return Values.equal(a, b);
    }

    public static int checkedChar(long value) {
        if (!TextBuilder.isScalar(value)) {
            throw Fault.ARGUMENT.of(value + " is no Unicode scalar value");
        }
        return (int) value;
    }

    public static int saturate(int value, int least, int most) {
        return Math.max(least, Math.min(value, most));
    }

    public static long stepCount(long from, long to, long step, boolean unsigned) {
        if (step == 0) {
            throw Fault.ARGUMENT.of("the step of a range cannot be 0");
        }
        int order = unsigned ? Long.compareUnsigned(from, to) : Long.compare(from, to);
        if (step > 0 ? order >= 0 : order <= 0) {
            return 0;
        }
        long passes = step > 0 ? Long.divideUnsigned(to - from - 1, step) : Long.divideUnsigned(from - to - 1, -step);
        return passes < 0 || passes == Long.MAX_VALUE ? Long.MAX_VALUE : passes + 1;
    }
}
