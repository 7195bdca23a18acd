package mai.runtime;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Estimates the memory that one execution holds. No walk from roots could, since the JVM engine keeps values in Java's own frames.
 * So it keeps weak references to a sample of what the execution made, and lets the collector say which of them are still held.
 *
 * <p>An uncleared sample may be garbage that the collector has not come to, so a verdict needs a collection. Each one that acquits
 * the execution doubles the garbage that is tolerated before the next, which keeps them rare for a program that holds little.
 */
final class Holdings {
    private static final long MOST_SLACK =
            Math.min(512L << 20, Runtime.getRuntime().maxMemory() / 8);

    private static final int SAMPLES = 4096;

    private static final class Sample extends WeakReference<Object> {
        final long bytes;

        Sample(Object value, long bytes) {
            super(value);
            this.bytes = bytes;
        }
    }

    /** The mean number of bytes from one sample to the next. A full context has some thousands, however high its limit. */
    final long meanGap;

    private final long limit;
    private final List<Sample> samples = new ArrayList<>();
    private long total;
    private long slack;
    private long nextSweep;
    private volatile boolean due;

    Holdings(long limit) {
        this.limit = limit;
        this.nextSweep = limit;
        this.meanGap = Math.clamp(limit / SAMPLES, Meter.SAMPLE_BYTES, 1 << 20);
    }

    /** It is random, so that no pattern of allocation can keep what it holds out of the sample. */
    long nextGap() {
        return (long) (ThreadLocalRandom.current().nextExponential() * meanGap);
    }

    /** Gives whether it is time to ask {@link #isOverLimit}. */
    synchronized boolean add(Object value, long bytes) {
        samples.add(new Sample(value, bytes));
        total += bytes;
        due = total > nextSweep;
        return due;
    }

    boolean isOverLimit() {
        return due && judge();
    }

    private synchronized boolean judge() {
        if (due && sweep() - slack > limit) {
            System.gc();
            if (sweep() > limit) {
                return true;
            }
            slack = Math.min(Math.max(limit / 4, 2 * slack), MOST_SLACK);
        }
        nextSweep = Math.max(limit + slack, total + limit / 8);
        due = false;
        return false;
    }

    private long sweep() {
        samples.removeIf(sample -> sample.refersTo(null));
        total = 0;
        for (Sample sample : samples) {
            total += sample.bytes;
        }
        return total;
    }
}
