package mai.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.palantir.javaformat.java.Formatter;
import com.palantir.javaformat.java.FormatterException;
import com.palantir.javaformat.java.JavaFormatterOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds every Java file to the Palantir format. With {@code -Dreformat} it rewrites the files instead. */
class FormatTest {
    private static final Path ROOT = Path.of(System.getProperty("mai.root"));
    private static final Formatter FORMATTER = Formatter.createFormatter(JavaFormatterOptions.builder()
            .style(JavaFormatterOptions.Style.PALANTIR)
            .build());

    @Test
    void everyJavaFileIsFormatted() throws IOException {
        List<Path> files;
        try (var all = Files.walk(ROOT)) {
            files = all.filter(FormatTest::isJavaSource).toList();
        }
        assertFalse(files.isEmpty());
        var unformatted = files.parallelStream().filter(FormatTest::needsFormat).toList();
        assertEquals(List.of(), unformatted, "run `mvn verify -Dreformat`");
    }

    private static boolean isJavaSource(Path file) {
        String path = ROOT.relativize(file).toString().replace('\\', '/');
        return path.endsWith(".java") && !path.contains("target/");
    }

    private static boolean needsFormat(Path file) {
        try {
            String text = Files.readString(file);
            String formatted = FORMATTER.formatSourceAndFixImports(text);
            if (!formatted.equals(text) && System.getProperty("reformat") != null) {
                Files.writeString(file, formatted);
                return false;
            }
            return !formatted.equals(text);
        } catch (IOException | FormatterException e) {
            throw new AssertionError(file.toString(), e);
        }
    }
}
