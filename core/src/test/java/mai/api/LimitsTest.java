package mai.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Each limit ends a runaway script, and leaves the isolate usable. */
@ParameterizedClass
@EnumSource(Engine.class)
record LimitsTest(Engine engine) {
    private static final Limits BRIEF = Limits.NONE.withTimeout(Duration.ofMillis(100));
    private static final Limits SMALL = Limits.NONE.withMemory(16 << 20);
    private static final Limits FEW_STEPS = Limits.NONE.withSteps(100_000);

    interface Callback {
        long apply(Context context, long n);
    }

    private Isolate isolate(Limits limits) {
        return Isolate.builder()
                .engine(engine)
                .limits(limits)
                .function("back", FunctionTemplate.of(Callback.class, (context, n) -> (Long) context.call("down", n)))
                .build();
    }

    private void assertStops(Limit limit, Limits limits, String source) {
        try (var isolate = isolate(limits)) {
            Context context = isolate.compile(source)
                    .contextBuilder()
                    .out(OutputStream.nullOutputStream())
                    .build();
            assertEquals(
                    limit,
                    assertThrows(LimitException.class, context::run, source).limit(),
                    source);
            assertEquals(limit, assertThrows(LimitException.class, context::run).limit());
            assertEquals(
                    3L,
                    isolate.compile("1 + 2")
                            .contextBuilder()
                            .limits(Limits.NONE)
                            .build()
                            .run());
        }
    }

    private Object run(Limits limits, String source) {
        try (var isolate = isolate(limits)) {
            return isolate.compile(source).newContext().run();
        }
    }

    @Test
    void endlessWorkEnds() {
        for (String source : List.of(
                "while (true) {}",
                "try { while (true) {} } catch (e: Exception) { while (true) {} } finally { while (true) {} }",
                "def spin() { while (true) {} }\ndef f() { defer spin()\n spin() }\nf()",
                "def spin() { while (true) {} }\nfor (_ in 0..1000) { run spin() }",
                "import regex\nregex.Regex(\"(.*a){30}b\").matches(\"a\".repeat(60))",
                "import regex\nregex.Regex(\"(|)\".repeat(60) + \"x\").matches(\"\")",
                "def f(n: int): int = if (n < 2) n else f(n - 1) + f(n - 2)\nf(99)",
                "def f() { run f()\n}\nf()",
                "val a = [1]\nwhile (true) { try { for (i in 0..9) { a[i] } } catch (e: IndexError) {} }",
                "var a: any = 1\nvar b: any = 1\nfor (_ in 0..80) { a = [a, a]\n b = [b, b] }\na == b")) {
            assertStops(Limit.TIME, BRIEF, source);
            assertStops(Limit.STEPS, FEW_STEPS, source);
        }
    }

    @Test
    void aDeadlineEndsAWait() {
        assertStops(Limit.TIME, BRIEF, "sleep(1000000)");
    }

    @Test
    void builtInsTakeSteps() {
        assertStops(Limit.STEPS, FEW_STEPS, "\"x\".repeat(10_000_000).length()");
        assertStops(Limit.STEPS, FEW_STEPS, "mutable_array[int].filled(150_000, 1).sort()");
    }

    @Test
    void eachBuiltInPaysForLongInput() {
        String setUp = """
            import base
            import json
            import regex
            val text = "0".repeat(160_000), bytes = text.toBytes(), blanks = mutable_array[string].filled(160_000, "")
            val padded = " ".repeat(160_000) + "1", pattern = regex.Regex("^x")
            """;
        long before = stepsOf(engine, setUp);
        for (String call : List.of(
                "base.toHex(bytes)",
                "base.fromHex(text)",
                "base.toBase64(bytes)",
                "base.fromBase64(text)",
                "base.sha256(bytes)",
                "json.encode(text)",
                "json.parse(padded)",
                "Exception(text).printBacktrace()",
                "text.startsWith(text)",
                "text.endsWith(text)",
                "text.replace(\"0\", \"\")",
                "blanks.join(\"\")",
                "pattern.matches(text)",
                "regex.escape(text)",
                "mutable_map[string, int]().get(text)")) {
            assertTrue(stepsOf(engine, setUp + call + "\n0") >= before + 10_000, call);
        }
    }

    private static long stepsOf(Engine engine, String source) {
        try (var isolate = Isolate.builder().engine(engine).build()) {
            Context context = isolate.compile(source)
                    .contextBuilder()
                    .out(OutputStream.nullOutputStream())
                    .err(OutputStream.nullOutputStream())
                    .build();
            context.run();
            return context.steps();
        }
    }

    @Test
    void manyShortCallsCannotHoard() {
        try (var isolate = isolate(Limits.NONE.withMemory(1 << 20))) {
            Context context = isolate.compile(
                            "class Link(val next: Link?)\nvar head: Link? = nil\ndef add() { head = Link(head) }")
                    .newContext();
            Runnable add = context.function("add", Runnable.class);
            var stop = assertThrows(
                    LimitException.class, () -> IntStream.range(0, 10_000_000).forEach(_ -> add.run()));
            assertEquals(Limit.MEMORY, stop.limit());
        }
    }

    @Test
    void longSortsAreRightUnderLimits() {
        assertEquals(true, run(Limits.NONE, """
            val a = mutable_array[int].filled(300_001, 0)
            for (i in 0..a.length) { a[i] = i * 48271 % a.length }
            a.sort()
            var right = true
            for (i in 0..a.length) { right = right && a[i] == i }
            right
            """));
    }

    @Test
    void hoardingEnds() {
        assertStops(Limit.MEMORY, SMALL, "var s = \"x\"\nfor (_ in 0..40) { s = s + s }");
        assertStops(Limit.MEMORY, SMALL, "val me = currentPid()\nwhile (true) { send me <- 1 }");
        for (String source : List.of(
                "\"x\".repeat(1_000_000_000_000)",
                "val c = channel[int](1_000_000_000)\nwhile (true) { send c <- 1 }",
                """
                class Link(val next: Link?)
                def hoard() {
                    var head: Link? = nil
                    while (true) { head = Link(head) }
                }
                hoard()
                """,
                "import regex\nregex.Regex(\"\").replace(\"x\".repeat(100_000), \"y\".repeat(100_000))",
                "def hoard() { var f = { -> 0 }\nwhile (true) { val g = f\nf = { -> g() } } }\nhoard()",
                "val all = mutable_array[Exception]()\n"
                    + "for (_ in 0..2000) { try { throw Exception(\"\") } catch (e: Exception) { all += (.. -> e) } }",
                "val m = mutable_map[int, int]()\nfor (i in 0..1_000_000_000) { m[i] = i }",
                "var a: any = 1\nfor (_ in 0..80) { a = [a, a] }\nprintln(a)")) {
            assertStops(Limit.MEMORY, Limits.NONE.withMemory(1 << 20), source);
        }
    }

    @Test
    void garbageIsNotHeld() {
        assertEquals(
                200_000_000L, run(SMALL, "var n = 0\nfor (_ in 0..20_000) { n += \"x\".repeat(10_000).length() }\nn"));
    }

    @Test
    void recursionEnds() {
        for (Limits limits : List.of(Limits.NONE, Limits.NONE.withCallDepth(100))) {
            assertStops(
                    Limit.CALL_DEPTH,
                    limits,
                    "def down(n: int): int = try { down(n + 1) + 1 } catch (e: Exception) { 0 }\ndown(0)");
            assertStops(
                    Limit.CALL_DEPTH, limits, "def down(n: int): int = [1, 2].sortedBy({ x -> down(x) })[0]\ndown(0)");
            assertStops(Limit.CALL_DEPTH, limits, "def down(n: int): int = back(n + 1)\ndown(0)");
        }
    }

    @Test
    void depthIsExactAndRecoversFromExceptions() {
        String source = """
            def down(n: int): int = if (n == 0) 1 / n else down(n - 1)
            for (_ in 0..10) { try { down(%d) } catch (e: DivideByZeroError) {} }
            true
            """;
        assertEquals(true, run(Limits.NONE.withCallDepth(50), source.formatted(48)));
        assertStops(Limit.CALL_DEPTH, Limits.NONE.withCallDepth(50), source.formatted(49));
    }

    @Test
    void stepsAreTheSameOnBothEngines() {
        String source = "def f(n: int): int = n\nvar sum = 0\nfor (i in 0..5000) { sum += f(i) }\nsum";
        long steps = stepsOf(Engine.JVM, source);
        assertEquals(12_497_500L, run(Limits.NONE.withSteps(steps), source));
        assertStops(Limit.STEPS, Limits.NONE.withSteps(steps - 1), source);
    }

    @Test
    void everyWayOutOfALoopPaysForItsPasses() {
        for (String loop : List.of("for (i in 0..9000) {", "var i = -1\nwhile (++i < 9000) {")) {
            for (String way : List.of("{}", "continue", "break", "return", "a[0] = a[i]", "throw Exception(\"x\")")) {
                String source =
                        "def f(a: mutable_array[int]) {\n%s\na[0] = i\nif (i == 5000) %s\n}\n}\n".formatted(loop, way)
                                + "try { f(mutable_array[int].filled(1, 0)) } catch (e: Exception) {}";
                long steps = stepsOf(engine, source);
                assertTrue(steps >= 5000, source);
                assertEquals(stepsOf(Engine.INTERPRETER, source), steps, source);
            }
        }
    }

    @Test
    void aLimitStopsShortLoopsAtTheSamePass() {
        String source = """
            val a = mutable_array[int].filled(40, 0)
            def f(a: mutable_array[int], n: int) {
                for (i in 0..n) {
                    print(a[i])
                    if (i == 7 && n % 3 == 0) break
                    if (i == 9 && n % 4 == 0) return
                }
            }
            for (n in -1..20) { f(a, n) }
            """;
        long steps = stepsOf(Engine.INTERPRETER, source);
        assertEquals(steps, stepsOf(engine, source));
        for (long limit = 1; limit < steps; limit += 7) {
            assertEquals(printedWithin(Engine.INTERPRETER, limit, source), printedWithin(engine, limit, source));
        }
    }

    private static String printedWithin(Engine engine, long steps, String source) {
        var out = new ByteArrayOutputStream();
        try (var isolate = Isolate.builder()
                .engine(engine)
                .limits(Limits.NONE.withSteps(steps))
                .build()) {
            assertThrows(
                    LimitException.class,
                    isolate.compile(source).contextBuilder().out(out).build()::run);
        }
        return out.toString(UTF_8);
    }

    @Test
    void coroutinesAndOutputAreCounted() {
        assertStops(Limit.COROUTINES, Limits.NONE.withCoroutines(10), "for (_ in 0..11) { run sleep(1000000) }");
        assertStops(Limit.OUTPUT, Limits.NONE.withOutput(1000), "while (true) { println(1) }");
    }

    @Test
    void anotherThreadCancelsOrInterrupts() throws Exception {
        for (String rest : List.of("while (true) {}", "sleep(1000000)")) {
            for (boolean interrupts : List.of(false, true)) {
                var begun = new CountDownLatch(1);
                try (var isolate = Isolate.builder()
                        .engine(engine)
                        .function("begin", FunctionTemplate.of(Runnable.class, begun::countDown))
                        .build()) {
                    Context context = isolate.compile("begin()\n" + rest).newContext();
                    var outcome = new FutureTask<>(() -> assertThrows(LimitException.class, context::run));
                    Thread thread = Thread.ofPlatform().start(outcome);
                    begun.await();
                    if (interrupts) {
                        thread.interrupt();
                    } else {
                        context.cancel();
                    }
                    assertEquals(Limit.CANCELLED, outcome.get().limit());
                }
            }
        }
    }

    @Test
    void deepAndCyclicValuesGiveMaiErrors() {
        String deep = "var a: any = 1\nvar b: any = 1\nfor (_ in 0..100_000) { a = [a]\n b = [b] }\n";
        String cyclic = "val a = mutable_array[any]()\nval b = mutable_array[any]()\na += (.. -> a)\nb += (.. -> b)\n";
        for (String source : List.of(deep + "\"$a\"", deep + "a == b", deep + "a", cyclic + "a == b", cyclic + "a")) {
            assertThrows(ThrownException.class, () -> run(Limits.NONE, source), source);
        }
        assertEquals("[...]", run(Limits.NONE, cyclic + "\"$a\""));
    }
}
