package mai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import mai.diagnostics.Terminal;
import mai.driver.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code mai test}, {@code mai new} and {@code mai doc}, and through them the standard library and its examples. */
class LibraryVerbsTest {
    private static final Path ROOT = Path.of(System.getProperty("mai.root"));

    private record Ran(int status, String text) {
        void expect(int wanted, String... parts) {
            assertEquals(wanted, status, text);
            for (String part : parts) {
                assertTrue(text.contains(part), "no `" + part + "` in:\n" + text);
            }
        }
    }

    private static Ran mai(Object... words) {
        var out = new ByteArrayOutputStream();
        int status = Main.run(
                Stream.of(words).map(String::valueOf).toList(), new Terminal(InputStream.nullInputStream(), out, out));
        return new Ran(status, out.toString(UTF_8));
    }

    @ParameterizedTest
    @EnumSource
    void theLibraryAndTheExamplesPassTheirTests(Engine engine) {
        mai("test", ROOT.resolve("core/src/test/mai/library"), "--engine", engine.word())
                .expect(0, " passed, 0 failed");
        mai("test", ROOT.resolve("examples"), "--engine", engine.word()).expect(0, " passed, 0 failed");
    }

    @Test
    void aNewProjectRunsPassesAndIsNotOverwritten(@TempDir Path folder) {
        mai("new", folder).expect(0);
        mai("run", folder).expect(0, "Hello, world!");
        mai("test", folder).expect(0, "1 passed, 0 failed");
        mai("new", folder).expect(2, "already exists");
    }

    @ParameterizedTest
    @EnumSource
    void failuresAreExplained(Engine engine, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a_test.mai"), """
            var count = 0
            def maybe(): int? = nil
            def fail() { throw StateError("aside") }
            @Test def compares() { assert(++count == 7) }
            @Test def startsAfresh() { assert(++count == 1) }
            @Test def optional() { assert(maybe() == 3) }
            @Test def orders() { val s = "<b"; println("seen"); assert(s > "a") }
            @Test def keepsMessage() { assert(count == 5, "as given") }
            @Test def exits() { eprintln("leaving"); exit(0) }
            @Test def deadlocks() { channel[int]().take() }
            @Test def failsAside() { run fail() }
            @Test def spins() { while (true) {} }
            """);
        Path xml = folder.resolve("out.xml");
        mai("test", folder, "--junit", xml, "--timeout=1s", "--engine", engine.word())
                .expect(
                        1,
                        "assert(++count == 7) failed",
                        "left:  1",
                        "right: 7",
                        "left:  nil",
                        "seen",
                        "AssertionError: as given\n",
                        "exit(0)",
                        "aside",
                        "took more than",
                        "1 passed, 8 failed");
        assertTrue(Files.readString(xml).contains("left:  &quot;&lt;b&quot;"));
        mai("test", folder, "--filter", "Afresh").expect(0, "1 passed, 0 failed");
        mai("test", folder, "--filter", "no such test").expect(2, "no test matches");
    }

    @Test
    void docFindsPackagesAndMembers() {
        mai("doc").expect(0, "json", "Strict JSON");
        mai("doc", "mai.json").expect(0, "def decode[T](text: string): T");
        mai("doc", "string.split").expect(0, "The pieces between");
        mai("doc", "base.Set").expect(0, "union");
        mai("doc", "json.prase").expect(2, "json.parse");
    }

    @Test
    void theLibraryPageIsCurrent() throws IOException {
        assertEquals(
                mai("doc", "--markdown").text(),
                Files.readString(ROOT.resolve("docs/library.md")),
                "run `./mai doc --markdown > docs/library.md`");
    }
}
