package runner;

import java.io.OutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import mai.api.Context;
import mai.api.Engine;
import mai.api.Isolate;
import mai.api.Limit;
import mai.api.LimitException;
import mai.api.Limits;
import mai.api.Script;

/** Times how long after its deadline a host gets control back from a script that would never end. */
final class Deadlines {
    private static final Duration DEADLINE = Duration.ofMillis(200);

    private record Runaway(String name, String source) {}

    private static final List<Runaway> RUNAWAYS = List.of(
            new Runaway("empty loop", "while (true) {}"),
            new Runaway("finally", "try { while (true) {} } finally { while (true) {} }"),
            new Runaway("recursion", "def f(n: int): int = if (n < 2) n else f(n - 1) + f(n - 2)\nf(99)"),
            new Runaway("coroutines", "def spin() { while (true) {} }\nfor (_ in 0..1000) { run spin() }"),
            new Runaway("sleep", "sleep(1000000)"),
            new Runaway("regex", "import regex\nregex.Regex(\"(.*a){30}b\").matches(\"a\".repeat(60))"),
            new Runaway("empty regex", "import regex\nregex.Regex(\"(|)\".repeat(60) + \"x\").matches(\"\")"),
            new Runaway("sort", """
                val a = mutable_array[int].filled(2_000_000, 0)
                while (true) {
                    for (i in 0..a.length) { a[i] = i * 48271 * i % 1_000_003 }
                    a.sort()
                }
                """),
            new Runaway(
                    "digest",
                    "import base\nval b = \"x\".repeat(4_000_000).toBytes()\nwhile (true) { base.sha256(b) }"),
            new Runaway("printing", "val s = \"x\".repeat(1_000_000)\nwhile (true) { println(s) }"));

    private Deadlines() {}

    static void measure(int runs) {
        for (Engine engine : Engine.values()) {
            try (var isolate = Isolate.builder()
                    .engine(engine)
                    .limits(Limits.NONE.withTimeout(DEADLINE))
                    .build()) {
                for (Runaway runaway : RUNAWAYS) {
                    Script script = isolate.compile(runaway.source);
                    double[] millis = new double[runs];
                    Arrays.setAll(millis, _ -> lateness(script));
                    Arrays.sort(millis);
                    System.out.println(Report.format(
                            "  %-12s %-12s %.1f ms late (median), at worst %.1f ms",
                            engine, runaway.name, Report.median(millis), millis[runs - 1]));
                }
            }
        }
    }

    private static double lateness(Script script) {
        try (Context context =
                script.contextBuilder().out(OutputStream.nullOutputStream()).build()) {
            long start = System.nanoTime();
            try {
                context.run();
            } catch (LimitException e) {
                if (e.limit() == Limit.TIME) {
                    return (System.nanoTime() - start - DEADLINE.toNanos()) / 1e6;
                }
            }
            throw new IllegalStateException("a script did not end at its deadline");
        }
    }
}
