package runner;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import runner.Race.Sample;

/** Prints our time and peak memory over each peer's: the median of the paired runs, and their range. */
final class Report {
    private record Medians(String program, double time, double memory) {}

    private final Map<String, List<Medians>> byPeer = new LinkedHashMap<>();

    void add(String program, Map<String, List<Sample>> samples) {
        List<Sample> ours = samples.values().iterator().next();
        var line = new StringBuilder(format(
                "  %-12s %7.3f s %5.0f MB",
                program,
                median(ours.stream().mapToDouble(Sample::seconds).sorted().toArray()),
                median(ours.stream().mapToDouble(Sample::megabytes).sorted().toArray())));
        samples.entrySet().stream().skip(1).forEach(peer -> {
            double[] time = ratios(ours, peer.getValue(), Sample::seconds);
            double[] memory = ratios(ours, peer.getValue(), Sample::megabytes);
            line.append(" | over " + peer.getKey() + ": time " + spread(time) + ", memory " + spread(memory));
            byPeer.computeIfAbsent(peer.getKey(), _ -> new ArrayList<>())
                    .add(new Medians(program, median(time), median(memory)));
        });
        System.out.println(line);
    }

    String chart(String peer) {
        var ratios = new LinkedHashMap<String, Double>();
        byPeer.getOrDefault(peer, List.of()).forEach(medians -> ratios.put(medians.program, medians.time));
        return Chart.of(peer, ratios);
    }

    void printMeans() {
        byPeer.forEach((peer, medians) -> System.out.println(format(
                "  geometric mean over %s: time %.2f, memory %.2f",
                peer, geometricMean(medians, Medians::time), geometricMean(medians, Medians::memory))));
    }

    private static double geometricMean(List<Medians> all, ToDoubleFunction<Medians> figure) {
        return Math.exp(
                all.stream().mapToDouble(figure).map(Math::log).average().orElseThrow());
    }

    private static double[] ratios(List<Sample> ours, List<Sample> theirs, ToDoubleFunction<Sample> figure) {
        return IntStream.range(0, ours.size())
                .mapToDouble(i -> figure.applyAsDouble(ours.get(i)) / figure.applyAsDouble(theirs.get(i)))
                .sorted()
                .toArray();
    }

    private static String spread(double[] sorted) {
        return format("%.2f (%.2f-%.2f)", median(sorted), sorted[0], sorted[sorted.length - 1]);
    }

    static double median(double[] sorted) {
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be the runner's only use of that library.
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
