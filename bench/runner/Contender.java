package runner;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One way to run one program. */
record Contender(String name, List<String> command) {
    static final Path JDK = Path.of(System.getProperty("java.home"), "bin");
    static final Path WORK = Path.of("bench/target/work");

    Contender(String name, String... command) {
        this(name, List.of(command));
    }

    /** Ours first, then each peer that has a twin in the folder and is installed. */
    static List<Contender> of(String suite, Path folder) throws IOException, InterruptedException {
        String base = folder.resolve(folder.getFileName()).toString();
        var all = new ArrayList<>(List.of(
                switch (suite) {
                    case "interpreter" -> new Contender("mai", "./mai", "run", "--engine=interpreter", base + ".mai");
                    case "limits" ->
                        new Contender(
                                "limited",
                                "./mai",
                                "run",
                                "--sandbox",
                                "--timeout=10m",
                                "--max-memory=4g",
                                "--max-steps=900000000000",
                                base + ".mai");
                    case "vo" -> new Contender("vo", "./mai", "vo", "run", base + ".vos");
                    case "cami" -> new Contender("cami", "./mai", "cami", "run", base + ".tbc");
                    case "proto" -> new Contender("proto", "./mai", "proto", "run", base + ".js");
                    default -> new Contender("mai", "./mai", "run", base + ".mai");
                }));
        if (suite.equals("limits")) {
            all.add(new Contender("free", "./mai", "run", base + ".mai"));
            return all;
        }
        if (Files.exists(folder.resolve("Main.java"))) {
            // Only the twins that use a library pay for its jars.
            String classPath =
                    suite.equals("library") ? System.getProperty("java.class.path") : "bench/target/quick/classes";
            all.add(new Contender(
                    "java",
                    JDK.resolve("java").toString(),
                    "-cp",
                    classPath,
                    suite + "." + folder.getFileName() + ".Main"));
        }
        if (has(base + ".js", "node")) {
            all.add(suite.equals("proto") ? jitless(base) : new Contender("node", "node", base + ".js"));
        }
        if (has(base + ".lua", "lua5.4")) {
            all.add(new Contender("lua", "lua5.4", base + ".lua"));
        }
        if (has(base + ".go", "go")) {
            String binary =
                    Files.createDirectories(WORK).resolve(folder.getFileName()).toString();
            Race.once(new Contender("go build", "go", "build", "-o", binary, base + ".go"));
            all.add(new Contender("go", binary));
        }
        return all;
    }

    private static Contender jitless(String base) throws IOException {
        Path whole = Files.createDirectories(WORK).resolve("proto.js");
        Files.writeString(
                whole, Files.readString(Path.of("bench/proto/prelude.js")) + Files.readString(Path.of(base + ".js")));
        return new Contender("node --jitless", "node", "--jitless", whole.toString());
    }

    private static boolean has(String twin, String tool) {
        if (!Files.exists(Path.of(twin))) {
            return false;
        }
        boolean installed = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool)));
        if (!installed) {
            System.out.println("  " + tool + " is not installed, so " + twin + " is skipped");
        }
        return installed;
    }
}
