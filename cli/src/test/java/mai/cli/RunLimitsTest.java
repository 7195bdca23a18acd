package mai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.Terminal;
import mai.driver.Engine;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The flags of {@code mai run} that confine a program. */
class RunLimitsTest {
    @TempDir
    Path folder;

    private void expect(Engine engine, String flag, String source, int status, String text) throws IOException {
        Path file = Files.writeString(folder.resolve("a.mai"), source);
        var out = new ByteArrayOutputStream();
        var terminal = new Terminal(new ByteArrayInputStream("typed\n".getBytes(UTF_8)), out, out);
        assertEquals(
                status,
                Main.run(List.of("run", "--engine=" + engine.word(), flag, file.toString()), terminal),
                out.toString(UTF_8));
        assertTrue(out.toString(UTF_8).contains(text), out.toString(UTF_8));
    }

    @ParameterizedTest
    @EnumSource
    void aLimitGivesStatusThree(Engine engine) throws IOException {
        expect(engine, "--timeout=50ms", "while (true) {}", ExitStatus.LIMIT, "time limit");
        expect(engine, "--max-steps=1000", "while (true) {}", ExitStatus.LIMIT, "1000 steps");
        expect(engine, "--max-memory=16m", "var s = \"x\"\nwhile (true) { s += s }", ExitStatus.LIMIT, "memory limit");
    }

    @ParameterizedTest
    @EnumSource
    void theSandboxShutsTheOutside(Engine engine) throws IOException {
        expect(engine, "--sandbox", "import io", 2, "denies the package `io`");
        expect(engine, "--sandbox", "println(readLine())", ExitStatus.OK, "nil");
    }

    @ParameterizedTest
    @EnumSource
    void aDeadlineEndsARead(Engine engine) throws IOException {
        Path file = Files.writeString(folder.resolve("a.mai"), "readLine()");
        try (var silent = new PipedOutputStream();
                var in = new PipedInputStream(silent)) {
            var out = new ByteArrayOutputStream();
            List<String> words = List.of("run", "--engine=" + engine.word(), "--timeout=50ms", file.toString());
            assertEquals(ExitStatus.LIMIT, Main.run(words, new Terminal(in, out, out)));
        }
    }
}
