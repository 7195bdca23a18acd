package mai.driver;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mai.diagnostics.Source;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs, on every engine, the scripts that state their {@link Expectation}: the tests, the examples and the manual's. */
public class ScriptTest {
    private static final Pattern CODE_BLOCK = Pattern.compile("```mai\n(.*?)```", Pattern.DOTALL);

    /** The scripts and the project folders below a folder. */
    public static List<Path> programsIn(Path folder) throws IOException {
        if (Files.exists(folder.resolve("src/main/main.mai"))) {
            return List.of(folder);
        }
        var programs = new ArrayList<Path>();
        try (var children = Files.list(folder)) {
            for (Path child : children.sorted().toList()) {
                if (Files.isDirectory(child) && !child.endsWith("target")) {
                    programs.addAll(programsIn(child));
                } else if (child.toString().endsWith(".mai")
                        && !child.toString().endsWith("_test.mai")) {
                    programs.add(child);
                }
            }
        }
        return programs;
    }

    private static Expectation expectationOf(Path program) throws IOException {
        return new Expectation(
                Files.readString(Files.isDirectory(program) ? program.resolve("src/main/main.mai") : program));
    }

    private static void addForEachEngine(List<DynamicTest> tests, Path program, Expectation expectation) {
        for (Engine engine : Engine.values()) {
            String name = Outcome.ROOT.relativize(program) + " on " + engine.word();
            tests.add(dynamicTest(name, () -> {
                assertFalse(expectation.isEmpty(), "the script states no outcome");
                named(name, () -> expectation.check(loader -> loader.load(program), engine));
            }));
        }
    }

    /** Maven's summary shows only a dynamic test's number. */
    private static void named(String name, Runnable test) {
        try {
            test.run();
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(name + ": " + e.getMessage(), e);
        }
    }

    @TestFactory
    List<DynamicTest> scripts() throws IOException {
        var tests = new ArrayList<DynamicTest>();
        for (Path program : programsIn(Outcome.ROOT.resolve("core/src/test/mai"))) {
            addForEachEngine(tests, program, expectationOf(program));
        }
        return tests;
    }

    /** Examples that need a host or a server state no outcome, and have tests of their own. */
    @TestFactory
    List<DynamicTest> examples() throws IOException {
        var tests = new ArrayList<DynamicTest>();
        for (Path program : programsIn(Outcome.ROOT.resolve("examples"))) {
            if (!expectationOf(program).isEmpty()) {
                addForEachEngine(tests, program, expectationOf(program));
            }
        }
        return tests;
    }

    @TestFactory
    List<DynamicTest> manual() throws IOException {
        var pages = new ArrayList<>(List.of(Outcome.ROOT.resolve("README.md")));
        try (var docs = Files.list(Outcome.ROOT.resolve("docs"))) {
            pages.addAll(docs.filter(page -> page.toString().endsWith(".md"))
                    .sorted()
                    .toList());
        }
        var tests = new ArrayList<DynamicTest>();
        for (Path page : pages) {
            Matcher block = CODE_BLOCK.matcher(Files.readString(page));
            for (int number = 1; block.find(); number++) {
                var source = new Source("example.mai", block.group(1));
                for (Engine engine : Engine.values()) {
                    String name = page.getFileName() + ", example " + number + ", on " + engine.word();
                    tests.add(dynamicTest(
                            name,
                            () -> named(
                                    name,
                                    () -> new Expectation(source.text())
                                            .check(loader -> loader.load(source), engine))));
                }
            }
        }
        return tests;
    }
}
