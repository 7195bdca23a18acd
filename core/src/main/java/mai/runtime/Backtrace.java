package mai.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes an exception with its Mai frames and its causes. */
public final class Backtrace {
    /** The JVM records a limited number of frames, so every engine shows no more than this. */
    public static final int MAX_FRAMES = 300;

    /** The name of the function that the compiler makes for a `run`, `spawn` or `fork`, which lies at its line. */
    private static final String COROUTINE_ENTRY = "<coroutine>";

    private static final int LONGEST_CYCLE = 8;
    private static final int MAX_CAUSES = 20;

    private Backtrace() {}

    public static String of(Instance exception, Image image) {
        var out = new StringBuilder();
        Object next = exception;
        for (int count = 0; next instanceof Instance current && count < MAX_CAUSES; count++) {
            out.append(count == 0 ? "" : "caused by ").append(headline(current)).append('\n');
            if (current.get(Thrown.CARRIER) instanceof Thrown thrown) {
                appendFrames(out, thrown.frames(image));
            }
            next = current.get(Thrown.CAUSE);
        }
        return out.toString();
    }

    /** The class and the message, whatever {@code toString} the class may have. */
    public static String headline(Instance exception) {
        @Nullable Object message = exception.get(Thrown.MESSAGE);
        return exception.type().simpleName() + (message instanceof Str text && text.length > 0 ? ": " + text : "");
    }

    /** Appends a line for each frame, with recursion folded. */
    public static void appendFrames(StringBuilder out, List<Frame> all) {
        boolean isCut = all.size() > MAX_FRAMES;
        List<Frame> frames = isCut ? all.subList(0, MAX_FRAMES) : all;
        int at = 0;
        while (at < frames.size()) {
            int cycle = cycleAt(frames, at);
            for (Frame frame : frames.subList(at, at + Math.max(cycle, 1))) {
                out.append(
                        frame.function().equals(COROUTINE_ENTRY)
                                ? started(frame.file() + ":" + frame.line())
                                : "    at " + frame + "\n");
            }
            int repeats = cycle == 0 ? 0 : repeats(frames, at, cycle);
            at += Math.max(cycle, 1) * (repeats + 1);
            boolean goesOn = isCut && cycle > 0 && at + cycle > frames.size();
            if (cycle > 0) {
                out.append("    ... ")
                        .append(cycle == 1 ? "that frame repeats " : "those " + cycle + " frames repeat ");
                out.append(goesOn ? "many" : Integer.toString(repeats)).append(" more times\n");
            }
            if (goesOn) {
                return;
            }
        }
        out.append(isCut ? "    ... and more frames\n" : "");
    }

    static String started(String place) {
        return "    in a coroutine started at " + place + "\n";
    }

    private static int cycleAt(List<Frame> frames, int at) {
        for (int cycle = 1; cycle <= LONGEST_CYCLE; cycle++) {
            if (repeats(frames, at, cycle) >= 3) {
                return cycle;
            }
        }
        return 0;
    }

    private static int repeats(List<Frame> frames, int at, int cycle) {
        int end = at + cycle;
        while (end < frames.size() && frames.get(end).equals(frames.get(end - cycle))) {
            end++;
        }
        return (end - at) / cycle - 1;
    }
}
