package runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mai.diagnostics.InputException;

/** Runs whole processes in turn, so that a busy moment of the machine falls on all alike, and compares their output. */
final class Race {
    /** The peak memory is NaN where GNU time is not installed. */
    record Sample(double seconds, double megabytes, String output) {}

    private static final Path TIME = Path.of("/usr/bin/time");

    private Race() {}

    static Map<String, List<Sample>> run(List<Contender> contenders, int runs)
            throws IOException, InterruptedException {
        var samples = new LinkedHashMap<String, List<Sample>>();
        String expected = null;
        for (int run = 0; run < runs; run++) {
            for (Contender contender : contenders) {
                Sample sample = once(contender);
                expected = expected == null ? sample.output : expected;
                if (!sample.output.equals(expected)) {
                    throw new InputException(
                            contender.command() + " printed\n" + sample.output + "and not\n" + expected);
                }
                samples.computeIfAbsent(contender.name(), _ -> new ArrayList<>())
                        .add(sample);
            }
        }
        return samples;
    }

    static Sample once(Contender contender) throws IOException, InterruptedException {
        Path work = Files.createDirectories(Contender.WORK);
        Path memory = work.resolve("memory");
        boolean measures =
                Files.isExecutable(TIME) && System.getProperty("os.name").equals("Linux");
        var command = new ArrayList<>(
                measures ? List.of(TIME.toString(), "-f", "%M", "-o", memory.toString()) : List.<String>of());
        command.addAll(contender.command());
        var builder = new ProcessBuilder(command)
                .redirectOutput(work.resolve("out").toFile())
                .redirectError(work.resolve("err").toFile());
        long start = System.nanoTime();
        int status = builder.start().waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (status != 0) {
            throw new InputException(contender.command() + " ended with status " + status + ":\n"
                    + Files.readString(work.resolve("err")));
        }
        double megabytes =
                measures ? Double.parseDouble(Files.readString(memory).strip()) / 1024 : Double.NaN;
        return new Sample(seconds, megabytes, Files.readString(work.resolve("out")));
    }
}
