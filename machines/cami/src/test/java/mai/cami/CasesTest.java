package mai.cami;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the whole programs that state their outcome in comments, as they are and linked into one file. */
class CasesTest {
    @TempDir
    Path folder;

    static List<Path> cases() throws IOException {
        try (var files = Files.list(Script.CASES)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private static List<String> marks(String text, String key) {
        return Pattern.compile("# " + key + ": (.*)")
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void behavesAsItSays(Path file) throws IOException {
        String text = Files.readString(file);
        String linked = folder.resolve("linked.tbc").toString();
        assertEquals(new Script.Result(0, "", ""), Script.command("check", file.toString()));
        assertEquals(new Script.Result(0, "", ""), Script.command("link", file.toString(), "-o", linked));
        for (String program : List.of(file.toString(), linked)) {
            Script.Result result = Script.command("run", program);
            assertEquals(marks(text, "expect"), result.out().lines().toList());
            List<String> ub = marks(text, "ub");
            assertEquals(ub.isEmpty() ? Integer.parseInt(marks(text, "exit").getFirst()) : 1, result.status());
            assertTrue(
                    ub.isEmpty()
                            ? result.err().isEmpty()
                            : result.err().startsWith("undefined behavior: UB " + ub.getFirst() + ":"),
                    result.err());
        }
    }

    @Test
    void linkedFileKeepsItsForm() throws Exception {
        assertEquals(
                Files.readString(Script.CASES.resolveSibling("linked.golden")),
                Program.load(Script.CASES.resolve("ub51_overlap.tbc")).toExecutable());
    }

    @Test
    void theManualsExampleGivesItsReports() throws IOException {
        String manual = Files.readString(Script.ROOT.resolve("docs/cami.md"));
        int start = manual.indexOf("```tbc\n") + "```tbc\n".length();
        Path file =
                Files.writeString(folder.resolve("twice.tbc"), manual.substring(start, manual.indexOf("```", start)));
        for (String format : List.of("text", "json")) {
            String report = Script.command("run", file.toString(), "--format=" + format)
                    .err()
                    .replace(file.toString(), "twice.tbc");
            assertTrue(report.contains("34") && manual.contains("\n" + report), report);
        }
    }
}
