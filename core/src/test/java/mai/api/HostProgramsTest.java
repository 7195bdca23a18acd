package mai.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import mai.diagnostics.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs hosts in a JVM that has nothing but Mai: the example on the module path, the manual's on the class path. */
class HostProgramsTest {
    private static final Path ROOT = Path.of(System.getProperty("mai.root"));

    @Test
    void thePricingExampleRuns() throws Exception {
        Path shop = ROOT.resolve("examples/pricing/src/main/java/pricing/Shop.java");
        assertEquals(
                List.of("810 cents: coupon", "11200 cents: large order", "no quote: we sell no coffee"),
                java("--module-path", maiPath(), "--add-modules", "mai.core", shop.toString()));
    }

    @Test
    void theManualsExamplesPrintWhatTheySay(@TempDir Path folder) throws Exception {
        String manual = Files.readString(ROOT.resolve("docs/embedding.md"));
        Path host = Files.writeString(
                folder.resolve("Host.java"),
                "import mai.api.*; import javax.script.*; void main() throws Exception {{\n"
                        + String.join("} {\n", groups("(?s)```java\n(.*?)```", manual)) + "}}");
        assertEquals(groups("// prints: (.*)", manual), java("--class-path", maiPath(), host.toString()));
    }

    private static List<String> groups(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String maiPath() throws URISyntaxException {
        return homeOf(Isolate.class) + File.pathSeparator + homeOf(Source.class);
    }

    private static Path homeOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private static List<String> java(String... arguments) throws Exception {
        var command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output.lines().toList();
    }
}
