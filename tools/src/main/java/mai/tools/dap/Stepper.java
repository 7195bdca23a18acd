package mai.tools.dap;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.interpreter.Activation;
import mai.interpreter.Debugger;
import mai.interpreter.InterpreterImage;
import mai.runtime.Backtrace;
import mai.runtime.Coroutine;
import mai.runtime.Frame;
import mai.runtime.Halt;
import mai.runtime.Instance;
import org.jspecify.annotations.Nullable;

/**
 * Decides where the program stops, and holds it there. The program has one machine, and a coroutine that stops keeps it, so
 * all the others stand still too and their stacks can be read.
 */
final class Stepper implements Debugger {
    record Line(String file, int number) {}

    record Stop(int thread, String reason, @Nullable String text) {}

    enum Motion {
        CONTINUE,
        IN,
        OVER,
        OUT
    }

    private static final int FIRST_SWEEP = 1024;

    /** A coroutine, as the protocol's thread, and the depth of its latest line. */
    private static final class Track {
        final int id;
        int depth;

        Track(int id) {
            this.id = id;
        }
    }

    private final Target target;
    private final Consumer<Stop> listener;
    private final Map<Coroutine, Track> tracks = new LinkedHashMap<>();
    private Set<Line> breakpoints = Set.of();
    private int lastId;
    private int sweepAt = FIRST_SWEEP;
    private Motion motion = Motion.CONTINUE;
    private int stepping;
    private int startDepth;
    private @Nullable String requested;
    private boolean stopped;
    private boolean ended;

    Stepper(Target target, Consumer<Stop> listener) {
        this.target = target;
        this.listener = listener;
    }

    @Override
    public synchronized void line(Coroutine coroutine, Frame place, int depth) {
        awaitRelease();
        Track track = track(coroutine);
        track.depth = depth;
        if (!target.owns(place.file())) {
            return;
        }
        if (requested != null) {
            stop(coroutine, requested, null);
        } else if (breakpoints.contains(new Line(place.file(), place.line()))) {
            stop(coroutine, "breakpoint", null);
        } else if (track.id == stepping && endsStep(depth)) {
            stop(coroutine, "step", null);
        }
    }

    private boolean endsStep(int depth) {
        return switch (motion) {
            case CONTINUE -> false;
            case IN -> true;
            case OVER -> depth <= startDepth;
            case OUT -> depth < startDepth;
        };
    }

    @Override
    public synchronized void uncaught(Coroutine coroutine, Instance exception) {
        awaitRelease();
        stop(coroutine, "exception", Backtrace.headline(exception));
    }

    private Track track(Coroutine coroutine) {
        if (tracks.size() >= sweepAt) {
            sweep();
        }
        return tracks.computeIfAbsent(coroutine, _ -> new Track(++lastId));
    }

    /** Forgets the coroutines that have ended. */
    private void sweep() {
        tracks.keySet().removeIf(coroutine -> activations(coroutine).isEmpty());
        sweepAt = Math.max(FIRST_SWEEP, 2 * tracks.size());
    }

    private static List<Activation> activations(Coroutine coroutine) {
        return ((InterpreterImage) coroutine.execution.image).activations(coroutine);
    }

    private void stop(Coroutine coroutine, String reason, @Nullable String text) {
        coroutine.execution.out.flush();
        sweep();
        requested = null;
        stopped = true;
        listener.accept(new Stop(track(coroutine).id, reason, text));
        awaitRelease();
    }

    private void awaitRelease() {
        try {
            while (stopped && !ended) {
                wait();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            ended = true;
        }
        if (ended) {
            throw new Halt(ExitStatus.FAILURE, null);
        }
    }

    synchronized void setBreakpoints(Set<Line> lines) {
        breakpoints = lines;
    }

    /** Stops at the next line of the user's that any coroutine reaches. */
    synchronized void pause(String reason) {
        requested = stopped ? null : reason;
    }

    /** Says how far the program goes once it is {@link #release released}. */
    synchronized void aim(int thread, Motion how) {
        startDepth = track(coroutine(thread)).depth;
        stepping = thread;
        motion = how;
    }

    synchronized void release() {
        stopped = false;
        notifyAll();
    }

    synchronized void end() {
        ended = true;
        tracks.clear();
        notifyAll();
    }

    /** The names of the coroutines, by their ids. */
    synchronized Map<Integer, String> threads() {
        var names = new LinkedHashMap<Integer, String>();
        tracks.forEach((coroutine, track) -> names.put(track.id, track.id == 1 ? "main" : coroutine.toString()));
        return names;
    }

    synchronized List<Activation> calls(int thread) {
        return activations(coroutine(thread));
    }

    synchronized void requireStopped() {
        if (!stopped || ended) {
            throw new InputException("the program is not stopped");
        }
    }

    private Coroutine coroutine(int thread) {
        requireStopped();
        return tracks.entrySet().stream()
                .filter(entry -> entry.getValue().id == thread)
                .findFirst()
                .orElseThrow(() -> new InputException("there is no thread " + thread))
                .getKey();
    }
}
