package mai.tools.repl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mai.diagnostics.Terminal;
import org.jline.utils.NonBlocking;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ReplTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private int pipe(String input) {
        out.reset();
        err.reset();
        return new ReplCommand()
                .run(List.of(), new Terminal(new ByteArrayInputStream(input.getBytes(ISO_8859_1)), out, err));
    }

    private void assertEnds(String ending, String input, String... errors) {
        int status = pipe(input);
        assertTrue(out.toString(UTF_8).endsWith(ending), out.toString(UTF_8) + err.toString(UTF_8));
        assertEquals(errors.length == 0 ? 0 : 1, status, err.toString(UTF_8));
        for (String error : errors) {
            assertTrue(err.toString(UTF_8).contains(error), err.toString(UTF_8));
        }
    }

    @Test
    void theManualShowsWhatHappens() throws IOException {
        String[] blocks = Files.readString(Path.of(System.getProperty("mai.root"), "docs/repl.md"))
                .split("```repl\n", -1);
        assertTrue(blocks.length > 1);
        for (int i = 1; i < blocks.length; i++) {
            String block = blocks[i].substring(0, blocks[i].indexOf("```"));
            assertEquals(
                    0,
                    pipe(block.replaceAll("(?m)^(?!mai> |\\.\\.\\.> ).*\n", "").replaceAll("(?m)^...> ", "")));
            assertEquals(block.replaceAll("(?m)^(mai|\\.\\.\\.)> .*\n", ""), out.toString(UTF_8));
        }
    }

    @Test
    void effectsHappenOnce() {
        assertEquals(0, pipe("""
            def loud() = { println("made"); 1 }
            object Once { val n = loud() }
            val x = loud()
            x + Once.n
            """));
        assertEquals("loud: function(): int\nmade\nmade\nx: int = 1\n2: int\n", out.toString(UTF_8));
    }

    @Test
    void oldInstancesMeetLaterMethodsAndInterfaces() {
        assertEnds("6: int\n9: int\nfalse: bool\n3: int\n", """
            class P(val x: int)
            val p = P(3)
            implements P { def area() = self.x * 2 }
            interface Shape { area(): int }
            val shape: Shape = p
            shape.area()
            implements P { def area() = self.x * 3 }
            implements P { def area() = "wrong" }
            shape.area()
            class P(val name: string)
            shape is P
            p.x
            """, "can be replaced only by a method of the same type");
    }

    @Test
    void closuresKeepTheVariablesThatTheySaw() {
        assertEnds("[6, 10]: array[int]\n", """
            var n = 1
            val steps = [{ x: int -> x + n }, { x: int -> x * n }]
            n = 5
            val n = "now $n"
            [steps[0](1), steps[1](2)]
            """);
    }

    @Test
    void aFailedEntryDeclaresNothingButItsValuesLiveOn() {
        assertEnds("1: int\n7: int\n1: int\n", """
            def f() = 1
            var kept = f
            val x = 1
            def f() = 2; val x = 7; kept = { -> x }; [1][3]
            f()
            kept()
            x
            """, "IndexError");
    }

    @Test
    void channelsOutliveADeadlock() {
        assertEnds("4: int\n", """
            val numbers = channel[int](1)
            for (n in numbers) { println(n) }
            send numbers <- 4
            close(numbers)
            def first(): int { for (n in numbers) { return n }; return 0 }
            val task = fork first()
            task.join()
            """, "deadlock");
    }

    @Test
    void badLinesAreReportedAndTheRestGoesOn() {
        assertEnds(
                "3: int\n",
                "\"open\n)\n\u00ff\n:lod\n:load\npackage p\n1 +\n2\nf(",
                "this string is never closed",
                "UTF-8",
                "`:load`",
                "expected a file",
                "`package` line",
                "`(` is never closed");
    }

    @Test
    void anEntryReadsTheNextLineAndMayExit() {
        assertEquals(7, pipe("readLine()\nhello\nexit(7)\n1\n"));
        assertEquals("\"hello\": string?\n", out.toString(UTF_8));
    }

    @Test
    void aFileCanBeLoadedAgain(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.mai"), "class A(val n: int)\nval make = { -> A(2) }\n");
        assertEnds("4: int\n", ":load " + file + "\nval old = make\n:load " + file + "\nold().n + make().n\n");
    }

    @Test
    void anInterruptKeepsTheState() throws InterruptedException {
        var repl = new Repl(new Terminal(InputStream.nullInputStream(), out, err));
        repl.enter("var n = 41");
        Thread loop = Thread.ofPlatform()
                .daemon()
                .start(() -> repl.enter("n += 1; println(\"in\"); while (true) { eprintln(\"\") }"));
        while (err.size() == 0) {
            Thread.sleep(5);
        }
        repl.evaluator.interrupt();
        loop.join();
        repl.enter("n");
        assertTrue(out.toString(UTF_8).endsWith("in\n42: int\n"));
        assertTrue(err.toString(UTF_8).endsWith("error: interrupted\n"));
    }

    @Test
    void anInterruptEndsAReadAndLeavesTheNextLine() throws Exception {
        try (var typist = new PipedWriter();
                var keys = NonBlocking.nonBlocking("keys", new PipedReader(typist))) {
            var repl = new Repl(new Terminal(InputStream.nullInputStream(), out, err), keys);
            Thread entry = Thread.ofPlatform().daemon().start(() -> repl.enter("print(\"name? \"); readLine()"));
            while (out.size() == 0) {
                Thread.sleep(5);
            }
            repl.evaluator.interrupt();
            entry.join();
            typist.append("é😀\n").flush();
            repl.enter("readLine()");
            assertEquals("name? \"é😀\": string?\n", out.toString(UTF_8));
            assertEquals("error: interrupted\n", err.toString(UTF_8));
        }
    }

    @Test
    void everyEntryCanUseTheHttpClient() {
        assertEnds("204: int\n204: int\n", """
            import http
            def ask(): int {
                val server = http.Server(0)
                defer server.close(0)
                run server.serve({ _ -> http.Response(204) })
                return http.get("http://127.0.0.1:${server.port}").status
            }
            ask()
            ask()
            """);
    }

    @Test
    void completionKnowsEarlierEntries() {
        var repl = new Repl(new Terminal(InputStream.nullInputStream(), out, err));
        repl.enter("class P(val width: int); val box = P(1)");
        repl.enter("val broken = [1][2]");
        assertEquals(
                List.of("width"),
                repl.evaluator.transcript.suggestions("box.w", 5).stream()
                        .filter(word -> word.startsWith("w"))
                        .toList());
        List<String> names = repl.evaluator.transcript.suggestions("b", 1);
        assertTrue(names.contains("box"));
        assertFalse(names.contains("broken"));
    }

    @Test
    void evalPrintsAsPrintlnDoes() {
        var terminal = new Terminal(InputStream.nullInputStream(), out, err);
        for (String text : List.of("-1", "\"a\" + \"b\"", "[\"a\"]", "println(2)", "val x = 1")) {
            assertEquals(0, new EvalCommand().run(List.of(text), terminal));
        }
        assertEquals(1, new EvalCommand().run(List.of("[1][2]"), terminal));
        assertEquals("-1\nab\n[\"a\"]\n2\n", out.toString(UTF_8));
    }
}
