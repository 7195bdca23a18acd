package mai.tools.lsp;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The server copes with text as it is while someone types it. */
class HalfTypedTest {
    private static final String URI = "untitled:one";
    /** The average distance between the prefixes that are tried; {@code -Dmai.stride=1} tries them all. */
    private static final int STRIDE = Integer.getInteger("mai.stride", 60);

    private final Workspace workspace = new Workspace();

    @Test
    void noPrefixOfAScriptBreaksIt() throws IOException {
        var random = new Random(1);
        try (var files = Files.walk(Path.of(System.getProperty("mai.root"), "core/src/test/mai"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".mai"))
                    .sorted()
                    .toList()) {
                String text = Files.readString(file);
                for (int end = 0; end <= text.length(); end += 1 + random.nextInt(2 * STRIDE - 1)) {
                    String prefix = text.substring(0, end);
                    assertDoesNotThrow(() -> askEverything(prefix), file + " cut at " + end);
                }
            }
        }
    }

    @Test
    void aClassWhoseNameIsTakenCanBeDescribed() {
        assertDoesNotThrow(() -> askEverything("class Point\nclass Point"));
    }

    private void askEverything(String text) {
        workspace.open(URI, text);
        workspace.diagnostics();
        Workspace.View view = workspace.view(URI);
        new Completions(view).at(text.length());
        Descriptions.hover(view, Math.max(0, text.length() - 1));
        Descriptions.signatureHelp(view, text.length());
        new Navigation(workspace, view).references(text.length(), true);
        Outline.of(view.file().statements());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        def f(p: Point) { p.‸                          | x      | secret
        def f(p: Point) { if (p.‸ }                    | size   | secret
        val p: Point? = nil; println(1 + p?.s‸)        | size   | println
        def f(p: Point) = p.size().‸                   | toF64  | x
        implements Point { def g() = self.‸ }          | secret | println
        import math; math.‸                            | sqrt   | println
        def f(a: int) { { val inner = 1 }; val b = ‸ } | a      | inner
        [1].map({ item -> it‸ })                       | item   | x
        """)
    void completes(String code, String offered, String withheld) {
        String text = "class Point(val x: int, private: val secret: int)\nimplements Point { def size() = 1 }\n" + code;
        workspace.open(URI, text.replace("‸", ""));
        List<String> labels = new Completions(workspace.view(URI))
                .at(text.indexOf('‸')).stream().map(item -> item.getLabel()).toList();
        assertTrue(labels.contains(offered) && !labels.contains(withheld), labels::toString);
    }
}
