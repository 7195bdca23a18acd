package mai.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Compiling, calls in both directions, the sandbox, and the life of an isolate. */
@ParameterizedClass
@EnumSource(Engine.class)
record EmbeddingTest(Engine engine) {
    record Line(String item, long count, List<Double> prices) {}

    interface Rules {
        Line twice(Line line);

        Map<String, Integer> lengths(List<String> words);

        byte[] bytes(String text);
    }

    interface Counter {
        long next();
    }

    static final class Account {
        private long balance;

        @Export
        public void deposit(long amount) {
            balance += amount;
        }

        public long secret() {
            return balance;
        }
    }

    static final class Services {
        final IOException failure = new IOException("no disk");

        @Export
        public String missing() {
            return null;
        }

        @Export
        public void fail() throws IOException {
            throw failure;
        }

        @Export("twiceOver")
        public long twice(LongUnaryOperator f, long n) {
            return f.applyAsLong(f.applyAsLong(n));
        }

        @Export
        public Line line(int count, boolean cheap) {
            return new Line("tea", count, List.of(cheap ? 1.0 : 9.0));
        }
    }

    private Isolate.Builder builder() {
        return Isolate.builder().engine(engine);
    }

    @Test
    void contextsHaveTheirOwnArgumentsAndStreams() {
        try (var isolate = builder().build()) {
            var out = new ByteArrayOutputStream();
            Script script =
                    isolate.compile("package main\ndef main(args: array[string]) { println(args, readLine()) }");
            script.contextBuilder().arguments("a").out(out).build().run();
            assertEquals("[\"a\"] nil\n", out.toString(StandardCharsets.UTF_8));
        }
    }

    @Test
    void errorsAreStructured() {
        try (var isolate = builder().build()) {
            Diagnostic first = assertThrows(
                            CompileException.class, () -> isolate.compile("r.mai", "\nval n: int = \"x\""))
                    .diagnostics()
                    .getFirst();
            assertEquals(List.of("r.mai", 2, 14), List.of(first.file(), first.line(), first.column()));
            Context context = isolate.compile("def at(i: int) = [1][i]").newContext();
            var thrown = assertThrows(ThrownException.class, () -> context.call("at", 5));
            assertEquals("mai.lang.IndexError", thrown.className());
            assertEquals("at", thrown.frames().getFirst().getMethodName());
            assertEquals(1L, context.call("at", 0));
            assertEquals(
                    7,
                    assertThrows(ExitException.class, isolate.compile("exit(7)").newContext()::run)
                            .status());
            assertEquals(
                    1,
                    assertThrows(
                                    ExitException.class,
                                    isolate.compile("channel[int](0).take()").newContext()::run)
                            .status());
        }
    }

    @Test
    void nativesAreCheckedWhenBound() {
        try (var isolate = builder()
                .function("add", FunctionTemplate.of(LongBinaryOperator.class, Long::sum))
                .build()) {
            assertEquals(5L, isolate.compile("add(2, 3)").newContext().run());
            assertEquals(
                    5L,
                    isolate.compile("native def add(a: int, b: int): int\n(fork add(2, 3)).join()")
                            .newContext()
                            .run());
            assertThrows(CompileException.class, () -> isolate.compile("add(2, \"3\")"));
            assertThrows(CompileException.class, () -> isolate.compile("native def add(a: string, b: int): int"));
            assertThrows(CompileException.class, () -> isolate.compile("native def other()"));
            Context context = isolate.compile("def name(n: int) = \"x\"").newContext();
            assertThrows(IllegalArgumentException.class, () -> context.function("name", LongUnaryOperator.class));
        }
    }

    @Test
    void valuesConvert() {
        try (var isolate = builder().type(Line.class).build()) {
            Context context = isolate.compile("""
                def twice(line: Line) = Line(line.item, line.count * 2, line.prices)
                def lengths(words: array[string]) = map[string, int](words[0] -> words[0].length())
                def bytes(text: string) = text.toBytes()
                class Tally { var n = 0 }
                implements Tally { def next(): int { self.n += 1
                    return self.n } }
                val tally = Tally()
                """).newContext();
            Rules rules = context.functions(Rules.class);
            assertEquals(new Line("é", 4, List.of(1.5)), rules.twice(new Line("é", 2, List.of(1.5))));
            assertEquals(Map.of("abc", 3), rules.lengths(List.of("abc")));
            assertArrayEquals(new byte[] {97}, rules.bytes("a"));
            assertEquals(
                    "mai.lang.NilError",
                    assertThrows(ThrownException.class, () -> rules.bytes(null)).className());
            Counter counter = context.get("tally", Counter.class);
            assertEquals(List.of(1L, 2L), List.of(counter.next(), counter.next()));
        }
    }

    @Test
    void hostFunctionsNestAndFail() {
        var services = new Services();
        try (var isolate = builder().functions(services).build()) {
            assertEquals(
                    18L,
                    isolate.compile("twiceOver({ n -> n * 3 }, 2)").newContext().run());
            assertEquals(
                    List.of(1.0),
                    isolate.compile("line(2, true).prices").newContext().run());
            assertEquals(
                    "zero",
                    isolate.compile("try { twiceOver({ n -> 1 / n }, 0)\n"
                                    + "\"\" } catch (e: DivideByZeroError) { \"zero\" }")
                            .newContext()
                            .run());
            assertEquals(
                    "mai.lang.NilError",
                    assertThrows(
                                    ThrownException.class,
                                    isolate.compile("missing()").newContext()::run)
                            .className());
            assertSame(
                    services.failure,
                    assertThrows(
                                    ThrownException.class,
                                    isolate.compile("fail()").newContext()::run)
                            .getCause());
        }
    }

    interface Pipeline {
        List<String> each(List<Integer> numbers, Function<Integer, String> name);

        void tell(LongConsumer listener);
    }

    @Test
    void lambdasStandForFunctions() {
        try (var isolate = builder().build()) {
            Context context = isolate.compile("""
                def each(numbers: array[int], name: function(int): string) = numbers.map(name)
                def tell(listener: function(int)) { (fork listener(1)).join()
                    listener(2) }
                var hooks = array[function(): f64]()
                def first() = hooks[0]()
                """).newContext();
            Pipeline pipeline = context.functions(Pipeline.class);
            assertEquals(List.of("a", "ff"), pipeline.each(List.of(10, 255), Integer::toHexString));
            var heard = new ArrayList<Long>();
            pipeline.tell(heard::add);
            assertEquals(List.of(1L, 2L), heard);
            context.set("hooks", List.<DoubleSupplier>of(() -> 1.5));
            assertEquals(1.5, context.call("first"));
            assertEquals(
                    "mai.lang.NilError",
                    assertThrows(ThrownException.class, () -> pipeline.each(List.of(1), _ -> null))
                            .className());
            assertEquals(
                    "mai.lang.CastError",
                    assertThrows(ThrownException.class, () -> context.call("tell", (Runnable) () -> {}))
                            .className());
        }
    }

    @Test
    void hostObjectsShowOnlyWhatIsExported() {
        try (var isolate =
                builder().type(Account.class).variable("account", Account.class).build()) {
            var account = new Account();
            assertSame(
                    account,
                    isolate.compile("account.deposit(5)\naccount")
                            .contextBuilder()
                            .variable("account", account)
                            .build()
                            .run());
            assertEquals(5, account.secret());
            assertThrows(CompileException.class, () -> isolate.compile("account.secret()"));
            assertThrows(
                    ThrownException.class,
                    isolate.compile("Account().deposit(1)")
                            .contextBuilder()
                            .variable("account", account)
                            .build()::run);
        }
    }

    @Test
    void channelsAreFedAndDrainedAndNoThreadIsLeft() throws InterruptedException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try (var isolate =
                builder().limits(Limits.NONE.withTimeout(Duration.ofHours(1))).build()) {
            Context context = isolate.compile("""
                val jobs = channel[int](0)
                val results = channel[string](0)
                def work() { for (n in jobs) { send results <- "#$n" }
                    close(results) }
                run work()
                run sleep(100000000)
                """).newContext();
            Channel<Long> jobs = context.channel("jobs", Long.class);
            Channel<String> results = context.channel("results", String.class);
            assertTrue(jobs.send(7L));
            assertEquals(Optional.of("#7"), results.receive());
            jobs.close();
            assertEquals(Optional.empty(), results.receive());
        }
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().startsWith("mai") && !before.contains(thread)) {
                assertTrue(thread.join(Duration.ofSeconds(10)), thread.getName());
            }
        }
    }

    @Test
    void theSandboxDeniesByPackage(@TempDir Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve("a.mai"), "import os\nprintln(os.env(\"HOME\"))");
        Path bytecode = Files.write(
                folder.resolve("a.maib"),
                mai.asm.BytecodeFile.write(
                        mai.driver.Compiler.compile(loader -> loader.load(source), mai.check.CheckOptions.COMMAND)
                                .program()));
        try (var closed = builder().build();
                var open = builder().grant("os").build()) {
            for (Path path : List.of(source, bytecode)) {
                assertTrue(assertThrows(CompileException.class, () -> closed.compile(path))
                        .getMessage()
                        .contains("denies the package `os`"));
                var out = new ByteArrayOutputStream();
                open.compile(path).contextBuilder().out(out).build().run();
                assertTrue(out.size() > 0);
            }
            assertThrows(CompileException.class, () -> open.compile("import io"));
        }
    }

    @Test
    void aSmallStackCanCompile() throws Exception {
        try (var isolate = builder().build()) {
            var task = new FutureTask<>(() -> isolate.compile("var n = 1\nn" + " + n".repeat(999))
                    .newContext()
                    .run());
            Thread.ofPlatform().stackSize(256 << 10).start(task);
            assertEquals(1000L, task.get());
        }
    }

    @Test
    void threadsShareAScriptAndNoState() throws Exception {
        try (var isolate = builder().variable("seed", long.class).build();
                var threads = Executors.newFixedThreadPool(64)) {
            Script script = isolate.compile("var sum = 0\nfor (_ in 0..10_000) { sum += seed }\nsum");
            var tasks = new ArrayList<Callable<Object>>();
            for (long seed = 0; seed < 64; seed++) {
                tasks.add(script.contextBuilder().variable("seed", seed).build()::run);
            }
            var results = threads.invokeAll(tasks);
            for (int seed = 0; seed < 64; seed++) {
                assertEquals(seed * 10_000L, results.get(seed).get());
            }
        }
    }

    @Test
    void droppedScriptsAreCollected() {
        try (var isolate = builder().functions(new Services()).build()) {
            var images = new ArrayList<WeakReference<Object>>();
            for (long i = 0; i < Long.getLong("mai.scripts", 50); i++) {
                images.add(runOnce(isolate, i));
            }
            isolate.compile("0");
            System.gc();
            assertTrue(images.stream().filter(image -> !image.refersTo(null)).count() <= 2);
        }
    }

    private static WeakReference<Object> runOnce(Isolate isolate, long number) {
        Script script = isolate.compile("twiceOver({ n -> n + " + number + " }, 0)");
        assertEquals(2 * number, script.newContext().run());
        return new WeakReference<>(script.image);
    }
}
