package mai.proto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.opentest4j.TestAbortedException;

/** Runs the programs that state their output in comments. */
class ProgramsTest {
    private static final Pattern EXPECT = Pattern.compile("(?://|;) expect: (.*)");

    @TempDir
    Path folder;

    static List<Path> programs() throws IOException {
        try (var tests = Files.list(Run.ROOT.resolve("machines/proto/src/test/resources/programs"));
                var examples = Files.list(Run.ROOT.resolve("examples/proto"))) {
            return Stream.concat(tests, examples).sorted().toList();
        }
    }

    static List<Path> scripts() throws IOException {
        return programs().stream()
                .filter(file -> file.toString().endsWith(".js"))
                .toList();
    }

    private static String expected(Path file) throws IOException {
        String text = EXPECT.matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1) + "\n")
                .collect(Collectors.joining());
        assertFalse(text.isEmpty());
        return text;
    }

    @ParameterizedTest
    @MethodSource("programs")
    void printsWhatItStates(Path file) throws IOException {
        assertEquals(Run.printing(expected(file)), Run.file(file));
        assertEquals(Run.printing(expected(file)), Run.file(file, "--gc-stress", "--max-heap=64k"));
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void itsAssemblyPrintsTheSame(Path file) throws IOException {
        String assembly = Run.command("", List.of("compile", file.toString())).out();
        assertEquals(Run.printing(expected(file)), Run.text(folder.resolve("a.pasm"), assembly));
    }

    /** One process runs them all, each in a context of its own. */
    @Test
    void nodePrintsTheSame() throws IOException, InterruptedException {
        String driver =
                "for (const file of process.argv.slice(2)) vm.runInNewContext(fs.readFileSync(process.argv[1]) + '' +"
                        + " fs.readFileSync(file), {console})";
        var command = new ArrayList<>(List.of(
                "node", "-e", driver, Run.ROOT.resolve("bench/proto/prelude.js").toString()));
        var expected = new StringBuilder();
        for (Path file : scripts()) {
            command.add(file.toString());
            expected.append(expected(file));
        }
        Process node;
        try {
            node = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new TestAbortedException("Node is not installed", e);
        }
        assertEquals(expected.toString(), new String(node.getInputStream().readAllBytes(), UTF_8));
        assertEquals(0, node.waitFor());
    }

    @Test
    void tenMillionShortLivedObjectsFitInASmallHeap() {
        long sum = (10_000_000L * 9_999_999 / 2) & 0xFFFFFF;
        assertEquals(
                Run.printing(sum + "\n"),
                Run.file(Run.ROOT.resolve("bench/proto/objects/objects.js"), "--max-heap=1m"));
    }

    @Test
    void theManualsCommandsRun() throws IOException {
        List<String> commands = Files.readAllLines(Run.ROOT.resolve("docs/proto.md")).stream()
                .filter(line -> line.startsWith("mai proto "))
                .toList();
        assertFalse(commands.isEmpty());
        for (String command : commands) {
            Run run = Run.command(
                    "",
                    Stream.of(command.split(" "))
                            .skip(2)
                            .map(word -> word.startsWith("examples/")
                                    ? Run.ROOT.resolve(word).toString()
                                    : word)
                            .toList());
            assertEquals(0, run.status(), run.err());
        }
    }
}
