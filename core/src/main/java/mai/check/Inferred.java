package mai.check;

import java.util.function.Supplier;
import mai.typed.Lazy;

/** A lazy fact that a user's program can make circular; then it reports that and gives a stand-in. */
record Inferred<T>(Supplier<T> source, Runnable report, T standIn) implements Lazy.Source<T> {
    @Override
    public T compute() {
        return source.get();
    }

    @Override
    public T onCycle() {
        report.run();
        return standIn;
    }
}
