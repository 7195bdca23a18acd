package mai.proto;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command shows of the machine, and its input. */
class StateTest {
    @TempDir
    Path folder;

    private static void assertHas(String text, String... patterns) {
        for (String pattern : patterns) {
            assertTrue(Pattern.compile(pattern).matcher(text).find(), pattern + " in\n" + text);
        }
    }

    @Test
    void aStringIsTwoWordsAndZeroEndedBytes() throws IOException {
        Run run = Run.text(
                folder.resolve("a.pasm"),
                "la r0, s\nld r1, 0(r0)\nld r2, 4(r0)\nld r3, 0(r2)\nla r4, t\ns: .string \"abcd\"\nt: .null",
                "--trace");
        assertHas(
                run.err(),
                "0x00000000 +1  la r0, s +r0 = \"abcd\"",
                "r1 = 0x00000002",
                "r2 = 0x10000008",
                "r3 = 0x64636261",
                "r4 = null");
    }

    @Test
    void aDumpShowsTheFramesOfAFault() throws IOException {
        Run run = Run.text(folder.resolve("a.js"), "function f(n) {\nreturn n / 0 }\nf(77)", "--dump");
        assertHas(
                run.out(),
                "\\[2 instruction] div",
                "frame 0x2\\w+, line 2",
                "frame 0x2ffffff8, line 3",
                "-16\\(fp\\) +77",
                "type 4, function init",
                "\\[3 property] \"n\": -16");
    }

    @Test
    void theGraphHasLinksAndKeepsTextAsText() throws IOException {
        Run run = Run.text(folder.resolve("a.js"), "var o = {k: '\"]; x'}; show(1)", "--dump=dot");
        assertEquals("1\n", run.err());
        assertHas(
                run.out(),
                "^digraph",
                "-> n\\w+ \\[label=\"prototype\"",
                "label=\"scope\"",
                Pattern.quote("k: \\\"\\\\\\\"]; x\\\"\\l"));
    }

    @Test
    void inputIsReadByLines() throws IOException {
        Path file = Files.writeString(folder.resolve("a.js"), "show(readInt() + 1); show(readStr()); show(readInt())");
        List<String> words = List.of("run", file.toString());
        assertEquals(Run.printing("-4\na é\nnull\n"), Run.command(" -5\r\na é", words));
        Run.command("five\n", words).assertFails(1, "readInt needs a 32-bit integer, but read \"five\"");
    }

    @Test
    void stepsCanBeLimited() throws IOException {
        Run.text(folder.resolve("a.js"), "for (;;);", "--max-steps=99")
                .assertFails(3, "a.js:1: stopped after 99 steps");
    }

    @Test
    void theStatedDifferencesFromJavaScriptHold() throws IOException {
        assertEquals(
                Run.printing("3,-3,1,0,-2147483648\n"),
                Run.text(folder.resolve("a.js"), "show([7 / 2, -7 / 2, 1 < 2, false, 2147483647 + 1])"));
    }
}
