package embedding;

import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Four things that a host does, in each language. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Embedding {
    private static final int CALLS = 1000;

    @Param
    public Language language;

    private Language.Loader loader;
    private LongUnaryOperator next;
    private LongUnaryOperator calls;
    private LongUnaryOperator loop;
    private long serial;
    private long argument = 41;

    @Setup
    public void load() {
        loader = language.loader();
        next = loader.load(language.syntax.function("return n + 1"));
        calls = loader.load(language.syntax.loop(language.hostCall + "(s)"));
        loop = loader.load(language.syntax.loop("(s * 31 + i) % 1000003"));
        long sum = 0;
        for (int i = 0; i < 10_000; i++) {
            sum = (sum * 31 + i) % 1_000_003;
        }
        if (hostToScript() != 42 || scriptToHost() != CALLS || numericLoop() != sum || compileRule() != 42) {
            throw new IllegalStateException(language + " gives a wrong result");
        }
    }

    /** It includes the first call, since some languages put off work until then. Each source is new, so no cache helps. */
    @Benchmark
    public long compileRule() {
        return loader.load(language.syntax.rule(++serial)).applyAsLong(argument);
    }

    @Benchmark
    public long hostToScript() {
        return next.applyAsLong(argument);
    }

    @Benchmark
    @OperationsPerInvocation(CALLS)
    public long scriptToHost() {
        return calls.applyAsLong(CALLS);
    }

    @Benchmark
    public long numericLoop() {
        return loop.applyAsLong(10_000);
    }
}
