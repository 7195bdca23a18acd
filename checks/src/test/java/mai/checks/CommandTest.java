package mai.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mai.checks.Installed.Result;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The installed command, as a person's shell runs it. */
class CommandTest {
    private static Installed mai;

    @BeforeAll
    static void install(@TempDir Path folder) throws IOException, InterruptedException {
        mai = new Installed(folder);
        mai.write("hello.mai", "#!/usr/bin/env mai\nprintln(\"hello\")");
    }

    @Test
    void runsAScriptByItsFirstLine() throws Exception {
        assertEquals(new Result(0, "hello\n", ""), mai.shell("chmod +x hello.mai; PATH=\"$PWD:$PATH\" ./hello.mai"));
    }

    @Test
    void servesOneLiners() throws Exception {
        assertEquals(
                new Result(0, "42\n-1\n3: int\n", ""),
                mai.shell("echo 'println(6 * 7)' | ./mai run - && ./mai eval -1 && echo '1 + 2' | ./mai repl"));
        Result wrong = mai.shell("echo 'nothere' | ./mai run -");
        assertTrue(wrong.err().startsWith("<stdin>:1:1: error"), wrong.toString());
    }

    @Test
    void buildsFromStandardInputAndChecksBytecode() throws Exception {
        assertEquals(new Result(2, "1\n", """
            error: standard input has no name, so name the output after `-o`
            error: empty.maib is empty
            """), mai.shell("""
                echo 'println(1)' | ./mai build -
                echo 'println(1)' | ./mai build - -o one.maib && ./mai check one.maib && ./mai run one.maib
                : >empty.maib; ./mai check empty.maib
                """));
    }

    @Test
    void textIsUtf8UnderEveryLocale() throws Exception {
        mai.write(
                "echo.mai",
                "package main\ndef main(argv: array[string]) { println(argv[0].toUpper, readLine(), 1.5.toFixed(1)) }");
        assertEquals(
                new Result(0, "İ麦I é 1.5\n".repeat(2), ""),
                mai.shell(
                        "cp echo.mai 名.mai; for l in C tr_TR.UTF-8; do echo é | LC_ALL=$l ./mai run 名.mai İ麦i; done"));
    }

    @Test
    void aClosedPipeEndsTheProgramQuietly() throws Exception {
        mai.write("yes.mai", "while (true) { println(\"y\") }");
        assertEquals(new Result(0, "y\n", ""), mai.shell("./mai run yes.mai | head -1"));
    }

    @Test
    void theMachinesEndQuietlyAtAClosedPipeToo() throws Exception {
        mai.write("yes.js", "while (1) show(1)");
        mai.write("yes.vos", "func main()\nvar x int\nagain: Print x\nJump again\nend");
        mai.write("yes.tbc", """
            .attribute VERSION "1.0.0" OBJECT ENTRY main
            .function [{ segment: execute name: main type: () -> i32 file_name: "" frame_size: 0 max_object_num: 0
            blocks: [[]] full_expressions: [] debug: [] code: again: j again . }]
            """);
        assertEquals(new Result(0, "1\n0\nmain:3: j again\n", "0\n0\n0\n"), mai.shell("""
            { ./mai proto run yes.js; echo $? >&2; } | head -1
            { ./mai vo run yes.vos; echo $? >&2; } | head -1
            { ./mai cami run --trace yes.tbc 2>&1; echo $? >&2; } | head -1
            """));
    }

    @Test
    void runningOutOfMemoryIsALimit() throws Exception {
        mai.write("hog.mai", """
            println("start")
            val all = mutable_array[array[int]]()
            while (true) { all += (.. -> array[int].filled(1000, 1)) }
            """);
        assertEquals(
                new Result(3, "start\n", "error: out of memory\n"),
                mai.shell("MAI_JAVA_OPTS=-Xmx32m ./mai run hog.mai"));
    }

    @Test
    void badUsageGetsOneMessage() throws Exception {
        assertEquals(
                new Result(2, "", "error: cannot read absent.mai: no such file or folder\n"),
                mai.shell("./mai run absent.mai"));
        assertTrue(mai.shell("./mai run .").err().startsWith("error: . is not a project"));
        assertEquals(
                new Result(2, "", "error: unknown verb `rnu`\n  = hint: did you mean `run`?\n"),
                mai.shell("./mai rnu"));
    }

    @Test
    void findsPackagesOnMaiPath() throws Exception {
        mai.write("shelf/third_party/greet/greet.mai", "package greet\ndef hi() = \"hi\"");
        mai.write("user.mai", "import third_party.greet\nprintln(greet.hi())");
        assertEquals(new Result(0, "hi\n", ""), mai.shell("MAI_PATH=nowhere:shelf ./mai run user.mai"));
    }

    @Test
    void buildsAJarThatRunsAlone() throws Exception {
        mai.write("task.mai", "def twice(n: int) = 2 * n\nreturn (fork twice(21)).join()");
        assertEquals(
                new Result(42, "", ""),
                mai.shell("./mai build --jar task.mai && \"$JAVA_HOME/bin/java\" -jar task.jar"));
    }

    @Test
    void profilesByMaiLine() throws Exception {
        mai.write("hot.mai", "def fib(n: int): int = if (n < 2) n else fib(n - 1) + fib(n - 2)\nprintln(fib(40))");
        Result result = mai.shell("./mai run --profile --flame=hot.svg hot.mai");
        assertEquals("102334155\n", result.out());
        assertTrue(result.err().contains("fib (hot.mai:1)"), result.err());
        assertTrue(Files.readString(mai.work.resolve("hot.svg")).contains("<title>fib: "));
    }

    @Test
    void theToursProjectPassesItsTest() throws Exception {
        String[] blocks =
                Files.readString(Installed.ROOT.resolve("docs/tour.md")).split("```(mai|mai-test)?\n", -1);
        assertEquals(
                0,
                mai.shell("./mai new sums && test -f sums/src/main/main_test.mai")
                        .status());
        mai.write("sums/src/main/main.mai", blocks[blocks.length - 4]);
        mai.write("sums/src/main/main_test.mai", blocks[blocks.length - 2]);
        Result result = mai.shell("./mai test sums");
        assertTrue(result.out().endsWith("1 passed, 0 failed\n"), result.toString());
    }

    @Test
    void theJavaProgramOfVosManualRuns() throws Exception {
        String program = Files.readString(Installed.ROOT.resolve("docs/vo.md"))
                .split("```java\n", -1)[1]
                .split("```", -1)[0];
        mai.write("Demo.java", program);
        assertEquals(
                new Result(0, program.replaceFirst("(?s).*// expect: ([^\n]*\n).*", "$1"), ""),
                mai.shell("\"$JAVA_HOME/bin/java\" -p 'my mai/lib' --add-modules mai.vo Demo.java"));
    }

    @Test
    void completesInBash() throws Exception {
        String script =
                "bash -c 'eval \"$(./mai completion bash)\"; COMP_WORDS=(mai fmt --ch); COMP_CWORD=2; _mai; echo"
                        + " $COMPREPLY'";
        assertEquals(new Result(0, "--check\n", ""), mai.shell(script));
    }

    @Test
    void aDamagedCacheIsMadeAgainInSilence() throws Exception {
        Result result = mai.shell("""
            export XDG_CACHE_HOME="$PWD/cache"
            settle() { until [ -n "$(find cache -name stamp -newer mark)" ] && [ -z "$(find cache -name lock)" ]; do sleep 1; done 2>/dev/null; }
            touch mark; ./mai run hello.mai & ./mai run hello.mai; wait; settle
            find cache -name mai.aot -exec sh -c 'head -c 100000 "$1" >cut; cat cut >"$1"' sh {} ';'
            touch mark; ./mai run hello.mai; settle
            MAI_JAVA_OPTS=-XX:AOTMode=on ./mai run hello.mai
            find cache -name mai.aot -size +1000k | wc -l
            """);
        assertEquals(new Result(0, "hello\n".repeat(4) + "1\n", ""), result);
    }
}
