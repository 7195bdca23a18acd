package mai.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** No limit of the JVM shows, and Mai's own limits are refused with a place. */
class SizeTest {
    private static String each(int count, String separator, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
    }

    private static Arguments large(String name, String source, String output) {
        return Arguments.of(name, source, output);
    }

    static Stream<Arguments> largePrograms() {
        String sums = each(20_000, "\n", i -> "x += " + i);
        String parameters = each(300, ", ", i -> "p" + i + (i % 2 == 0 ? ": int" : ": f64"));
        String arguments = each(300, ", ", Integer::toString);
        return Stream.of(
                large("function", "def f(): int {\nvar x = 0\n" + sums + "\nreturn x\n}\nprintln(f())", "199990000"),
                large("script", "var x = 0\n" + sums + "\nprintln(x)", "199990000"),
                large(
                        "variables",
                        each(20_000, "\n", i -> "val v" + i + " = " + (i == 0 ? "1" : "v" + (i - 1) + " + 1"))
                                + "\ndef last() = v19999\nprintln(last(), v7)",
                        "20000 8"),
                large(
                        "array",
                        "val a = [" + each(50_000, ", ", Integer::toString) + "]\nprintln(a.length, a[49999])",
                        "50000 49999"),
                large(
                        "map",
                        "val m = map(" + each(5000, ", ", i -> i + " -> \"v" + i + "\"")
                                + ")\nprintln(m.length, m[4999])",
                        "5000 v4999"),
                large(
                        "strings",
                        "val a = [" + each(70_000, ", ", i -> "\"s" + i + "\"") + "]\nprintln(a[69999])",
                        "s69999"),
                large(
                        "numbers",
                        "var x = 0\n" + each(70_000, "\n", i -> "x += " + (10_000_000_000L + i)) + "\nprintln(x)",
                        "700002449965000"),
                large("letters", "println(\"" + "a".repeat(70_000) + "\".length)", "70000"),
                large("cjk", "println(\"" + "麦".repeat(30_000) + "\".length)", "90000"),
                large(
                        "parameters",
                        "def f(" + parameters + ") = p0 + p298 + p299\nval g = f\nprintln(f(" + arguments + "), g("
                                + arguments + "))",
                        "597.0 597.0"),
                large(
                        "method",
                        "interface I { f(" + parameters + "): f64 }\nclass C\nimplements C { def f(" + parameters
                                + ") = p299 }\n" + "val i: I = C()\nprintln(i.f(" + arguments + "))",
                        "299.0"),
                large(
                        "fields",
                        "class C(" + each(300, ", ", i -> "val p" + i + ": int") + ")\nprintln(C(" + arguments
                                + ").p299)",
                        "299"),
                large(
                        "else if",
                        "def f(n: int): int {\n"
                                + each(2000, " else ", i -> "if (n == " + i + ") { return " + 2 * i + " }")
                                + "\nreturn -1\n}\nprintln(f(1999), f(2000))",
                        "3998 -1"),
                large(
                        "match",
                        "def f(n: int) = match (n) {\n" + each(3000, "\n", i -> i + " -> \"a" + i + "\"")
                                + "\nelse -> \"none\"\n}\nprintln(f(2999), f(-1))",
                        "a2999 none"),
                large(
                        "sum",
                        "val x = 1\nprintln(" + each(10_000, " + ", _ -> "x") + ", " + each(10_000, " + ", _ -> "1")
                                + ")",
                        "10000 10000"),
                large("conjunction", "val x = 1\nprintln(" + each(10_000, " && ", _ -> "x > 0") + ")", "true"),
                large("template", "val x = 1\nprintln(\"" + "$x".repeat(5000) + "\".length)", "5000"),
                large(
                        "defers",
                        "var x = 0\ndef f(): int {\n" + each(3000, "\n", _ -> "defer x++")
                                + "\nreturn x\n}\nprintln(f(), x)",
                        "0 3000"),
                large(
                        "guarded loop",
                        "var x = 0\nfor (i in 0..3) {\ntry {\n" + sums + "\nif (i == 1) throw Exception(\"e\")\n" + sums
                                + "\n} catch (e: Exception) { x = 0 } finally { x++ }\n}\nprintln(x)",
                        "399980002"),
                large(
                        "functions",
                        each(5000, "\n", i -> "def f" + i + "(): int = " + (i == 0 ? "0" : "f" + (i - 1) + "() + 1"))
                                + "\nprintln(f4999())",
                        "4999"),
                large(
                        "nesting",
                        "val x = " + "(".repeat(1000) + "1" + ")".repeat(1000) + "\n" + "if (x > 0) {\n".repeat(999)
                                + "println(x)\n" + "}\n".repeat(999),
                        "1"),
                large(
                        "finally in finally",
                        "try { } finally {\n".repeat(200) + "println(1)\n" + "}\n".repeat(200),
                        "1"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("largePrograms")
    void runs(String name, String source, String output) {
        for (Engine engine : Engine.values()) {
            Outcome outcome = Outcome.of(source, engine);
            assertEquals(output + "\n", outcome.out(), name + " on " + engine + ": " + outcome.err());
            assertEquals(0, outcome.status(), outcome.err());
        }
    }

    static Stream<String> tooDeep() {
        return Stream.of(
                "val x = " + "(".repeat(1001) + "1" + ")".repeat(1001),
                "val x = " + "[".repeat(200_000),
                "{".repeat(1001) + "}".repeat(1001),
                "val x = " + "- ".repeat(1001) + "1",
                "if (true) ".repeat(1001) + "println()",
                "val x = " + "\"${".repeat(1001) + "1" + "}\"".repeat(1001),
                "var f: " + "function(): ".repeat(1001) + "int");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("tooDeep")
    void refusesDeepNesting(String source) {
        Outcome outcome = Outcome.of(source, Engine.JVM);
        assertEquals(1, outcome.diagnostics().size(), outcome.err());
        assertTrue(
                outcome.err().matches("(?s)test.mai:1:\\d+: error: this nests deeper than the limit of 1000 levels.*"),
                outcome.err());
    }
}
