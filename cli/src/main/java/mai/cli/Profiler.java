package mai.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntSupplier;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;
import mai.diagnostics.InputException;
import mai.jvm.JvmImage;
import mai.runtime.Frame;

/** Samples a run with JDK Flight Recorder, and keeps the Mai frames of each sample. */
final class Profiler {
    private static final Duration PERIOD = Duration.ofMillis(2);
    private static final int ROWS = 15;

    private final JvmImage image;
    /** How often each stack was seen; the innermost frame comes first. */
    final Map<List<Frame>, Integer> stacks = new HashMap<>();

    Profiler(JvmImage image) {
        this.image = image;
    }

    int record(IntSupplier run) {
        try (var recording = new Recording()) {
            recording.enable("jdk.ExecutionSample").withPeriod(PERIOD);
            recording.start();
            int status = run.getAsInt();
            recording.stop();
            Path file = Files.createTempFile("mai-profile", ".jfr");
            try {
                recording.dump(file);
                read(file);
            } finally {
                Files.delete(file);
            }
            return status;
        } catch (IOException e) {
            throw InputException.cannot("keep the profile in the temporary folder", e);
        }
    }

    private void read(Path file) throws IOException {
        try (var events = new RecordingFile(file)) {
            while (events.hasMoreEvents()) {
                RecordedEvent sample = events.readEvent();
                var frames = new ArrayList<Frame>();
                for (RecordedFrame java : sample.getStackTrace() == null
                        ? List.<RecordedFrame>of()
                        : sample.getStackTrace().getFrames()) {
                    Frame frame = image.frame(java.getMethod().getName(), java.getLineNumber());
                    if (frame != null) {
                        frames.add(frame);
                    }
                }
                if (!frames.isEmpty()) {
                    stacks.merge(frames, 1, Integer::sum);
                }
            }
        }
    }

    String report() {
        int total = stacks.values().stream().mapToInt(Integer::intValue).sum();
        if (total == 0) {
            return "profile: the program ended before a sample was taken\n";
        }
        var out = new StringBuilder(
                "profile: " + total + " samples; time in a native counts for the Mai line that called it\n");
        table(out, "function", Frame::function, total);
        table(out, "line", Frame::toString, total);
        return out.toString();
    }

    private void table(StringBuilder out, String heading, Function<Frame, String> label, int total) {
        var own = new HashMap<String, Integer>();
        var withCallees = new HashMap<String, Integer>();
        stacks.forEach((stack, count) -> {
            own.merge(label.apply(stack.getFirst()), count, Integer::sum);
            stack.stream().map(label).distinct().forEach(name -> withCallees.merge(name, count, Integer::sum));
        });
        out.append("\n   self   total  ").append(heading).append('\n');
        own.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(ROWS)
                .forEach(row -> out.append(String.format(
                        Locale.ROOT,
                        "%6.1f%% %6.1f%%  %s\n",
                        100.0 * row.getValue() / total,
                        100.0 * withCallees.getOrDefault(row.getKey(), 0) / total,
                        row.getKey())));
    }
}
