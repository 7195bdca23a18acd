package mai.concurrent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;
import mai.driver.Compiler;
import mai.driver.Engine;
import mai.runtime.Execution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs concurrent programs that state their outcome. */
@Timeout(60)
class ProgramsTest {
    private static final Path ROOT = Path.of(System.getProperty("mai.root"));

    private record Outcome(int status, String out, String err) {}

    static List<Source> programs() throws IOException {
        var sources = new ArrayList<Source>();
        try (Stream<Path> files = Files.list(ROOT.resolve("core/src/test/mai/concurrency"))) {
            files.sorted().forEach(file -> sources.add(Source.read(file)));
        }
        for (String example : List.of("pipeline", "worker_pool", "supervisor")) {
            sources.add(Source.read(ROOT.resolve("examples/" + example + ".mai")));
        }
        for (String block : groups("(?s)```mai\n(.*?)```", Files.readString(ROOT.resolve("docs/concurrency.md")))) {
            sources.add(new Source("concurrency.md", block));
        }
        return sources;
    }

    private static List<String> groups(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static Outcome run(Source source, InputStream in, int machines) {
        Program program = Compiler.compile(loader -> loader.load(source), CheckOptions.COMMAND)
                .program();
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var execution = new Execution(Engine.JVM.loadForOneRun(program), new Terminal(in, out, err), machines);
        return new Outcome(execution.run(List.of()), out.toString(UTF_8), err.toString(UTF_8));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void endsAsItSays(Source source) {
        for (int machines : Continuations.AVAILABLE ? List.of(1, 3) : List.of(0)) {
            Outcome outcome = run(source, InputStream.nullInputStream(), machines);
            assertEquals(
                    groups("// expect: (.*)", source.text()),
                    outcome.out.lines().toList(),
                    outcome.err);
            List<String> complaints = groups("// stderr: (.*)", source.text());
            assertEquals(complaints.isEmpty(), outcome.err.isEmpty(), outcome.err);
            complaints.forEach(part -> assertTrue(outcome.err.contains(part), outcome.err));
            List<String> exit = groups("// exit: (.*)", source.text());
            assertEquals(exit.isEmpty() ? 0 : Integer.parseInt(exit.getFirst()), outcome.status);
        }
    }

    @Test
    void waitingForInputIsNoDeadlockAndStallsNobody() {
        var silent = new InputStream() {
            @Override
            public int read() throws IOException {
                try {
                    new CountDownLatch(1).await();
                    return -1;
                } catch (InterruptedException e) {
                    throw new IOException(e);
                }
            }

            @Override
            public int read(byte[] bytes, int from, int count) throws IOException {
                return read();
            }
        };
        var source = new Source("input.mai", """
            run readLine()
            run readLine()
            run { ->
                sleep(20)
                println("moved")
                exit(7)
            }()
            readLine()
            """);
        assertEquals(new Outcome(7, "moved\n", ""), run(source, silent, 1));
    }

    @Test
    void linesAreNeverMixed() {
        var source = new Source("lines.mai", """
            for (id in 0..8) {
                run { -> for (_ in 0..2000) { println(id, id, [id, id]) } }()
            }
            """);
        List<String> lines =
                run(source, InputStream.nullInputStream(), 4).out.lines().toList();
        assertEquals(
                16_000,
                lines.stream()
                        .filter(line -> line.matches("(\\d) \\1 \\[\\1, \\1]"))
                        .count());
    }
}
