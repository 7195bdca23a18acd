package mai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mai.diagnostics.Arguments;
import mai.diagnostics.AtomicFile;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import mai.driver.Engine;

/** {@code mai test}. */
final class TestCommand implements Command {
    private static final long DEFAULT_TIMEOUT = 60_000;

    @Override
    public String help() {
        return """
            Usage: mai test [PATH] [FLAGS]

            Runs the @Test functions of a *_test.mai file, or of all such files below a folder (default: this one).
            Each test starts with fresh globals, and what it prints is shown only if it fails.

              --filter TEXT    run only the tests that have TEXT in their name or their file's path
              --junit FILE     also write the results as JUnit XML
              --timeout TIME   fail a test that takes longer (default: 60s)
              --engine NAME    jvm (the default) or interpreter

            Example:
              mai test --filter parses
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        Arguments arguments = Arguments.parse(words, "--filter=", "--junit=", "--timeout=", "--engine=");
        Path path = Arguments.path(arguments.operands().isEmpty() ? "." : arguments.single("the path of the tests"));
        Engine engine = Engine.named(Objects.requireNonNullElse(arguments.value("--engine"), Engine.JVM.word()));
        String filter = Objects.requireNonNullElse(arguments.value("--filter"), "");
        long timeout = arguments.millis("--timeout", DEFAULT_TIMEOUT);
        var results = new ArrayList<TestResult>();
        for (TestSuite suite : TestSuite.below(path, terminal)) {
            suite.run(filter, engine, timeout, result -> {
                results.add(result);
                terminal.print(result.report());
            });
        }
        if (results.isEmpty()) {
            throw new InputException(
                    filter.isEmpty()
                            ? "there is no @Test function in a *_test.mai file in " + path
                            : "no test matches `" + filter + "`");
        }
        long failed = results.stream().filter(TestResult::failed).count();
        terminal.print((results.size() - failed) + " passed, " + failed + " failed\n");
        String junit = arguments.value("--junit");
        if (junit != null) {
            AtomicFile.write(Arguments.path(junit), JunitXml.of(results).getBytes(UTF_8));
        }
        return failed == 0 ? ExitStatus.OK : ExitStatus.FAILURE;
    }
}
