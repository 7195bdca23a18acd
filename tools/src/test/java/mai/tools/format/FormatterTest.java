package mai.tools.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mai.bytecode.FunctionDef;
import mai.check.CheckOptions;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;
import mai.driver.Compiler;
import mai.syntax.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatterTest {
    private static final Path ROOT = Path.of(System.getProperty("mai.root"));

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private int command(String... words) {
        return new FormatCommand().run(List.of(words), new Terminal(InputStream.nullInputStream(), out, out));
    }

    @Test
    void laysOutEveryKindOfLine() {
        String tidy = """
            // A comment stays.
            class Box[T](
                val item: T?,
            private:
                var n: int = -1
            ): Base(1) { val m = map{"a": [1, 2]} }

            def total(xs: array[int], ...) =
                val sum = xs.fold(0, { a, b -> a + b }),
                sum - -sum * - -1

            for (i in 0..n step (2)) {
                if (a!!.b && !c ||
                    i++ < --j) {
                    xs += (.. -> f(ys..., "${ a+b }")) /* kept */
                } else if (d)
                    send ch <- -1
                else
                    return (1)
                val size = when a
                    then 1
                    else 2
                text
                    .trim()
                    ?.class(1)
                // The last word.
            }
            receive(from: Pid) {
                (n: int, pid) ->
                    go(n)
            }
            """;
        String messy = "\n\n"
                + tidy.replaceAll("(?m)^ +", "\t")
                        .replace(", ", "  ,")
                        .replace(" = ", "=")
                        .replace(" + b", "+b")
                        .replace("for (", "for(")
                        .replace("\n\n", " \r\n\n\n")
                        .replace("0..n", "0 .. n")
                        .replace(" <- ", "<-")
                        .stripTrailing();
        assertEquals(tidy, Formatter.format(new Source("a.mai", messy)));
    }

    @Test
    void keepsTheMeaningOfEveryScriptAndSettlesAtOnce() throws IOException {
        int compared = 0;
        try (var files = Files.walk(ROOT.resolve("core/src/test"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".mai")).toList()) {
                compared += check(Source.read(file)) ? 1 : 0;
            }
        }
        assertTrue(compared > 50, compared + " scripts compiled");
    }

    /** The generator is one of core's tests, so it is found among that module's compiled tests. */
    @Test
    void keepsTheMeaningOfGeneratedPrograms() throws Exception {
        URL[] tests = {ROOT.resolve("core/target/test-classes").toUri().toURL()};
        try (var loader = new URLClassLoader(tests, getClass().getClassLoader())) {
            var generator =
                    loader.loadClass("mai.generated.GeneratedProgramsTest").getMethod("source", long.class);
            for (long seed = 0; seed < 100; seed++) {
                assertTrue(check(new Source("seed " + seed, (String) generator.invoke(null, seed))));
            }
        }
    }

    /** Tells whether the source compiles, so that its bytecode could be compared. */
    static boolean check(Source source) {
        var problems = new Diagnostics();
        Parser.parse(source, problems);
        if (problems.hasErrors()) {
            return false;
        }
        var formatted = new Source(source.name(), Formatter.format(source));
        assertEquals(formatted.text(), Formatter.format(formatted), source.name());
        List<Object> before;
        try {
            before = code(source);
        } catch (InputException _) {
            return false;
        }
        assertEquals(before, code(formatted), source.name());
        return true;
    }

    private static List<Object> code(Source source) {
        List<FunctionDef> functions = Compiler.compile(loader -> loader.load(source), CheckOptions.COMMAND)
                .program()
                .functions();
        return functions.stream()
                .<Object>map(function -> List.of(function.code(), function.constants(), function.slots()))
                .toList();
    }

    @Test
    void theExamplesAndTheLibraryAreFormatted() {
        assertEquals(
                0,
                command(
                        "--check",
                        ROOT.resolve("examples").toString(),
                        ROOT.resolve("core/src/main").toString()),
                out::toString);
    }

    @Test
    void changesOnlyFilesThatParse(@TempDir Path folder) throws IOException {
        Path good = Files.writeString(folder.resolve("good.mai"), "val a=1");
        Path bad = Files.writeString(folder.resolve("bad.mai"), "val a=(1");
        Path hidden = Files.writeString(
                Files.createDirectory(folder.resolve(".cache")).resolve("a.mai"), "val a=1");
        assertEquals(1, command("--check", good.toString()));
        assertEquals("val a=1", Files.readString(good));
        assertEquals(2, command(folder.toString()));
        assertEquals("val a = 1\n", Files.readString(good));
        assertEquals("val a=(1", Files.readString(bad));
        assertEquals("val a=1", Files.readString(hidden));
    }
}
