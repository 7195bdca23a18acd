package mai.runtime;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mai.concurrent.Mutex;
import mai.concurrent.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * The coroutines of one {@link Execution}: their scheduler, and what there is to report when they end. The monitor guards the
 * fields.
 */
public final class Concurrency {

    final Scheduler scheduler;
    final Mutex input = new Mutex();

    private final Image image;
    private final Set<Strand> unseen = new LinkedHashSet<>();
    private final Census stuck = new Census();
    private int numbers;

    Concurrency(Image image, int machines) {

        this.image = image;
        this.scheduler =
                new Scheduler(machines > 0 ? machines : Runtime.getRuntime().availableProcessors());
    }

    void startMain(Coroutine main) {
        main.strand = new Strand(this, main, null, null, null);
        scheduler.startRoot(main.strand);
    }

    Strand attach(Coroutine coroutine) {
        var strand = new Strand(this, coroutine, null, null, null);
        coroutine.strand = strand;
        scheduler.attach(strand);
        return strand;
    }

    void detach(Strand strand) {
        if (!scheduler.isStopped()) {
            strand.announceEnd();
        }
        scheduler.detach(strand);
    }

    void stop() {
        scheduler.stop();
    }

    /** Waits until no coroutine can move, and ends them all. It throws what Java threw at one, if that stopped them. */
    void finish() {
        scheduler.awaitRest();
        scheduler.close();
        scheduler.throwFailure();
    }

    synchronized void failed(Strand strand) {
        unseen.add(strand);
    }

    synchronized void seen(Strand strand) {
        unseen.remove(strand);
    }

    synchronized void stuck(Strand strand) {
        stuck.add(strand);
    }

    synchronized int nextNumber() {
        return ++numbers;
    }

    /** The failures that nobody saw and the deadlock, or null if all went well. */
    synchronized @Nullable String report() {
        String failures = Census.failures(List.copyOf(unseen), image);
        if (scheduler.isDeadlocked()) {
            return failures + "error: deadlock: every coroutine is waiting, and none can wake another\n"
                    + stuck.text("  ");
        }
        return failures.isEmpty() ? null : failures;
    }

    public int machines() {
        return scheduler.parallelism();
    }

    public int coroutines() {
        return scheduler.fiberCount();
    }

    /** A line for each coroutine, or group of like ones, with what it is doing. */
    public String dump() {
        var census = new Census();
        scheduler.fibers(_ -> true).forEach(fiber -> census.add((Strand) fiber));
        return census.text("");
    }
}
