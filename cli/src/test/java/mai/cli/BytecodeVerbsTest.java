package mai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BytecodeVerbsTest {
    private static final String SCRIPT = "def half(n: int) = 10 / n\nprintln(half(2))\nprintln(half(0))\n";

    private static String run(Verb verb, int status, Object... words) {
        var out = new ByteArrayOutputStream();
        List<String> texts = List.of(words).stream().map(Object::toString).toList();
        assertEquals(status, verb.command().run(texts, new Terminal(InputStream.nullInputStream(), out, out)));
        return out.toString(UTF_8);
    }

    @Test
    void aFileRunsAsItsSourceAndSurvivesDisAndAsm(@TempDir Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve("a.mai"), SCRIPT);
        Path built = folder.resolve("a.maib");
        Path assembled = folder.resolve("b.maib");
        assertEquals("", run(Verb.BUILD, 0, source, "-o", built));
        assertEquals(run(Verb.RUN, 1, source), run(Verb.RUN, 1, "--engine=interpreter", built));

        String listing = run(Verb.DIS, 0, built);
        assertTrue(listing.contains(".line 2  ; println(half(2))"), listing);
        assertEquals("", run(Verb.ASM, 0, Files.writeString(folder.resolve("a.mais"), listing), "-o", assembled));
        assertEquals(-1, Files.mismatch(built, assembled));
        assertTrue(run(Verb.DIS, 0, "--registers", built).contains("divide"));
        assertTrue(run(Verb.RUN, 1, "--trace", built).contains("main.half:1"));
    }

    @Test
    void aFileRunsUnderAnyName(@TempDir Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve("script"), "val MAIB = 1\nprintln(MAIB)\n");
        Path built = folder.resolve("app");
        assertEquals("", run(Verb.BUILD, 0, source, "-o", built));
        assertEquals("1\n", run(Verb.RUN, 0, built));
        assertEquals("1\n", run(Verb.RUN, 0, Files.writeString(folder.resolve("A.MAIS"), run(Verb.DIS, 0, built))));
    }

    @Test
    void buildNeverReplacesASource(@TempDir Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve("a.mai"), SCRIPT);
        assertThrows(InputException.class, () -> run(Verb.BUILD, 0, source, "-o", source));
        assertEquals(SCRIPT, Files.readString(source));
    }
}
