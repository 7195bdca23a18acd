package mai.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mai.diagnostics.Diagnostic;
import mai.project.Project;
import mai.project.ProjectLoader;

/**
 * The outcome that a script states in its comments.
 *
 * <ul>
 *   <li>{@code expect:} the next line of standard output; nothing else may be printed
 *   <li>{@code exit:} the exit status, if it is not 0, or 2 after an error
 *   <li>{@code stderr:} a text in standard error
 *   <li>{@code error:} and {@code warning:} the whole message of the diagnostic on this line; there may be no others
 *   <li>{@code hint:} a text in the hint of the diagnostic before it
 *   <li>{@code stdin:} a line of input, and {@code args:} the arguments
 * </ul>
 */
public final class Expectation {
    private static final Pattern MARK =
            Pattern.compile("// (expect|exit|stderr|stdin|args|error|warning|hint):(?: (.*))?$");

    private record Mark(String kind, String text, int line) {}

    private final List<Mark> marks = new ArrayList<>();

    public Expectation(String source) {
        List<String> lines = source.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            Matcher mark = MARK.matcher(lines.get(i));
            if (mark.find()) {
                marks.add(new Mark(mark.group(1), mark.group(2) == null ? "" : mark.group(2), i + 1));
            }
        }
    }

    public boolean isEmpty() {
        return marks.isEmpty();
    }

    private List<String> texts(String kind) {
        return marks.stream()
                .filter(mark -> mark.kind.equals(kind))
                .map(Mark::text)
                .toList();
    }

    private String lines(String kind) {
        return texts(kind).stream().map(line -> line + "\n").collect(Collectors.joining());
    }

    public void check(Function<ProjectLoader, Project> load, Engine engine) {
        List<String> arguments = texts("args").stream()
                .flatMap(words -> Pattern.compile(" ").splitAsStream(words))
                .toList();
        Outcome outcome = Outcome.of(load, engine, arguments, lines("stdin"));
        checkDiagnostics(outcome.diagnostics());
        assertEquals(lines("expect"), outcome.out(), outcome.err());
        int status = texts("exit").isEmpty()
                ? (texts("error").isEmpty() ? 0 : 2)
                : Integer.parseInt(texts("exit").getFirst());
        assertEquals(status, outcome.status(), outcome.err());
        for (String text : texts("stderr")) {
            assertTrue(outcome.err().contains(text), () -> "standard error lacks `" + text + "`:\n" + outcome.err());
        }
    }

    private void checkDiagnostics(List<Diagnostic> actual) {
        var wanted = new StringBuilder();
        int count = 0;
        for (Mark mark : marks) {
            if (mark.kind.equals("error") || mark.kind.equals("warning")) {
                wanted.append(mark.line + " " + mark.kind + ": " + mark.text + "\n");
                count++;
            } else if (mark.kind.equals("hint") && count <= actual.size()) {
                String hint = actual.get(count - 1).hint();
                assertTrue(
                        hint != null && hint.contains(mark.text), () -> "line " + mark.line + ": the hint is " + hint);
            }
        }
        assertEquals(
                wanted.toString(),
                actual.stream()
                        .map(d -> (d.span() == null ? 0 : d.span().line()) + " "
                                + d.severity().label() + ": " + d.message() + "\n")
                        .collect(Collectors.joining()));
    }
}
