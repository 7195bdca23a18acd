package mai.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosticPrinterTest {
    private static String render(String before, String marked, boolean colour) {
        var source = new Source("a.mai", "first\r\n" + before + marked + " rest");
        int start = "first\n".length() + before.length();
        Diagnostic error = Diagnostic.error(source.span(start, start + marked.length()), "wrong");
        return DiagnosticPrinter.render(List.of(error.withHint("mend it")), colour);
    }

    @Test
    void showsThePlaceTheLineAndTheHint() {
        assertEquals("""
            a.mai:2:5: error: wrong
             2 | val 名字 rest
               |     ^^^^
               = hint: mend it
            """, render("val ", "名字", false));
    }

    @ParameterizedTest
    @CsvSource({"'\t\t', 8", "麦麦, 4", "😀, 2", "e\u0301, 1", "👩\u200D💻, 2", "👍🏽, 2", "❤\uFE0F, 2"})
    void caretsFollowTheWidthOnScreen(String before, int cells) {
        assertEquals(
                "   | " + " ".repeat(cells) + "^",
                render(before, "x", false).lines().toList().get(2));
    }

    @Test
    void aLongLineIsCutAroundTheError() {
        assertTrue(render("a".repeat(100_000), "x", false).length() < 400);
    }

    @Test
    void onlyThePrinterSendsEscapes() {
        assertFalse(render("\u001B[2J", "x", false).contains("\u001B"));
        assertTrue(render("", "x", true).contains("\u001B[1;31merror: "));
    }
}
