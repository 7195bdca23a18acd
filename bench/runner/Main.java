package runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mai.diagnostics.Arguments;
import mai.diagnostics.InputException;

/** Times Mai beside its peers, from the repository's root. */
public final class Main {
    private static final List<String> SUITES = List.of(
            "programs",
            "startup",
            "compile",
            "coroutines",
            "interpreter",
            "limits",
            "deadlines",
            "library",
            "vo",
            "cami",
            "proto",
            "lsp");

    private Main() {}

    public static void main(String[] words) throws IOException, InterruptedException {
        try {
            Arguments arguments = Arguments.parse(List.of(words), "--runs=");
            int runs = (int) arguments.count("--runs", 5);
            for (String name : arguments.operands().isEmpty() ? SUITES : arguments.operands()) {
                run(name, runs);
            }
        } catch (InputException e) {
            System.err.println(e.getMessage());
            System.exit(2);
        }
    }

    private static void run(String name, int runs) throws IOException, InterruptedException {
        String[] parts = name.split("/", 2);
        String suite = parts[0];
        if (!SUITES.contains(suite)) {
            throw new InputException("there is no suite `" + suite + "`; the suites are " + SUITES);
        }
        System.out.println("\n" + suite);
        if (suite.equals("compile")) {
            CompileSpeed.measure(runs);
            return;
        }
        if (suite.equals("deadlines")) {
            Deadlines.measure(runs);
            return;
        }
        if (suite.equals("lsp")) {
            EditLatency.measure();
            return;
        }
        var report = new Report();
        for (Path folder : programs(Path.of("bench", suite.equals("limits") ? "programs" : suite))) {
            if (parts.length == 1 || folder.endsWith(parts[1])) {
                List<Contender> contenders = Contender.of(suite, folder);
                report.add(
                        folder.getFileName().toString(),
                        Race.run(contenders, suite.equals("startup") ? 10 * runs : runs));
            }
        }
        report.printMeans();
        if (name.equals("programs")) {
            Files.writeString(Path.of("bench/target/performance.svg"), report.chart("java"));
        }
    }

    private static List<Path> programs(Path suite) throws IOException {
        try (var children = Files.list(suite)) {
            return new ArrayList<>(children.filter(Files::isDirectory).sorted().toList());
        }
    }
}
