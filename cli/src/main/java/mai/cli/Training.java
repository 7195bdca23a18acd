package mai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.Terminal;

/** The run from which the JVM learns which classes and methods belong in its ahead-of-time cache. */
final class Training {
    private static final String COROUTINES = """
        val results = channel[int]()
        def work(n: int) = send results <- n
        run work(1)
        println(results.take(), (fork work(2)).join())
        """;

    private Training() {}

    /** Tells whether every program ended as it should. */
    static boolean run() {
        try (InputStream in = Objects.requireNonNull(Training.class.getResourceAsStream("training.mai"))) {
            String common = new String(in.readAllBytes(), UTF_8);
            Path file = Files.createTempFile("mai-training", ".mai");
            try {
                return ends(ExitStatus.OK, file, common)
                        && ends(ExitStatus.OK, file, common + COROUTINES)
                        && ends(ExitStatus.OK, file, common, "--engine=interpreter")
                        && ends(ExitStatus.OK, file, common, "--timeout=10m", "--max-memory=1g")
                        && ends(ExitStatus.OK, file, "println(1)", "--sandbox")
                        && ends(ExitStatus.BAD_INPUT, file, "package main\ndef main() { val x: int = \"\" + (prnt) }");
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean ends(int status, Path file, String source, String... options) throws IOException {
        Files.writeString(file, source);
        var silent = new Terminal(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
        var arguments = new ArrayList<>(List.of("run"));
        arguments.addAll(List.of(options));
        arguments.add(file.toString());
        return Main.run(arguments, silent) == status;
    }
}
