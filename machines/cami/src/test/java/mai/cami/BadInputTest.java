package mai.cami;

import static mai.cami.Script.HEADER;
import static mai.cami.Script.program;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BadInputTest {
    @TempDir
    Path folder;

    private void check(int status, String message, String text, String... flags) throws IOException {
        var words = new ArrayList<>(List.of("run", Script.write(folder, text).toString()));
        words.addAll(List.of(flags));
        Script.Result result = Script.command(words.toArray(String[]::new));
        assertTrue(message.isEmpty() ? result.err().isEmpty() : result.err().contains(message), result.err());
        assertEquals(status, result.status(), result.err());
    }

    @Test
    void syntaxErrorsHaveTheirPlace() throws IOException {
        check(
                2,
                "t.tbc:8:5: error: unknown instruction `raed`\n 8 | nop raed 0 ret\n   |     ^^^^",
                program("", "nop raed 0"));
        check(2, "no label `away`", program("", "j away"));
        check(2, "no local of this function has the dsg_id 3", program("", "dsg 3"));
        check(2, "does not fit 64 bits", program("", "push <u64; 18446744073709551616>"));
        check(2, "never closed", HEADER + ".comment \"open");
        check(2, "no `.attribute` section", "");
        check(
                2,
                "takes 4 bytes, but the value has 1",
                program("", "") + ".object [{ segment: data name: x type: i32 value: 0xs00 . }]");
    }

    @Test
    void textMayBeWrittenInManyWays() throws IOException {
        check(7, "", "\uFEFF" + program("", "push <i32; 7>").replace("\n", "\r\n"));
        check(35, "", program("", "push <char; '#'> cast i32 const: j add add:"));
        check(1, "", program("", "push <f32; 1.00000005960464477539062500001> push <f32; 1.0> sg"));
    }

    @Test
    void absurdTypesAreRefused() throws IOException {
        check(2, "larger than the limit", program("i64[4294967296][4294967296]", ""));
        check(
                2,
                "`struct A` contains itself",
                program("", "") + ".type struct A { struct B[2]; } struct B { struct A; }");
        check(2, "never defined", program("struct Lost", ""));
        for (String deep : List.of("i32" + "*".repeat(1001), "(".repeat(100_000), "i32 -> ".repeat(100_000))) {
            check(2, "nested more than 1000 deep", program(deep, ""));
        }
        var chain = new StringBuilder(".type ");
        for (int i = 0; i < 5000; i++) {
            chain.append("struct S%d { struct S%d; } ".formatted(i, i + 1));
        }
        check(2, "nested more than 1000 deep", program("", "") + chain);
        check(0, "", program("i32" + "[1]".repeat(999), "dsg 0 addr cast i32* drf zeroi"));
    }

    @Test
    void linkErrorsHaveTheirPlace() throws IOException {
        Files.writeString(folder.resolve("back.tbc"), ".attribute VERSION \"1.0.0\" OBJECT STATIC_LINK [\"t.tbc\"]");
        check(2, "back.tbc:1:48: error: the links form a cycle", HEADER + "STATIC_LINK [\"back.tbc\"]");
        check(2, "t.tbc:2:14: error: cannot link gone.tbc: no such file", HEADER + "STATIC_LINK [\"gone.tbc\"]");
        check(2, "DYNAMIC_LINK is not supported", HEADER + "DYNAMIC_LINK [\"back.tbc\"]");
        check(2, "t.tbc:8:1: error: no linked file defines `mian`", program("", "dsg mian"));
        check(2, "`main` is defined twice", program("", "") + ".object [{ segment: bss name: main type: i32 }]");
        check(2, "no file has an ENTRY", program("", "").replace("ENTRY main", ""));
    }

    @Test
    void linkKeepsItsInputs() throws IOException {
        String file = Script.write(folder, program("", "")).toString();
        assertEquals(2, Script.command("link", file, "-o", file).status());
        assertEquals(program("", ""), Files.readString(Path.of(file)));
    }

    @Test
    void faultsAreNoUndefinedBehavior() throws IOException {
        check(1, "error: the operand stack is empty", program("", "push <i32; 1> add"));
        check(1, "error: `ij` to <u64; 12345>", program("", "push <u64; 12345> ij"));
        check(9, "", program("", "push <u64; 0x1000c> ij pop push <i32; 9>"));
        check(1, "error: <i64; 1> cannot be stored", program("i32", "push <i64; 1> dsg 0 mdfi"));
        check(1, "error: `del` needs a pointer that `new` made", program("i32", "dsg 0 addr del"));
        check(
                1,
                "error: the function's code ends without `ret`",
                HEADER + Script.function("main", "() -> i32", "", ""));
    }

    @Test
    void limitsStopTheRun() throws IOException {
        check(3, "calls are nested more than", program("i32", "dsg main addr call 0"));
        check(3, "more than 1 GiB", program("", "push <u64; -1> new i32"));
        check(3, "more than 1 GiB", program("", "l: push <i32; 1000000> new i32 pop j l"));
        check(3, "heap arrays would be live", program("", "l: push <i32; 1> new i32 pop j l"));
        String loop = program(
                "i32", "dsg 0 zeroi l: fe 1 dsg 0 read 0 push <i32; 1> add dup mdf 1 push <i32; 1000> sl jst l");
        check(3, "did not end within 10002 steps", loop, "--max-steps=10002");
        check(0, "", loop, "--max-steps=10003");
        check(4, "main:8: ret  # top <i32; 4>\n", program("", "push <i32; 4>"), "--trace");
    }

    /** A mutant is refused with a located message, or it runs to an outcome; no Java exception may escape. */
    @Test
    void mutantsAreRefusedOrRun() throws Exception {
        var random = new Random(7);
        var seeds = new ArrayList<String[]>();
        for (Path file : CasesTest.cases()) {
            seeds.add(Program.load(file).toExecutable().split("\\b"));
        }
        int ran = 0;
        int rounds = Integer.getInteger("mutants", 2500);
        for (int i = 0; i < rounds; i++) {
            String[] pieces = seeds.get(random.nextInt(seeds.size())).clone();
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                mutate(pieces, random);
            }
            try {
                Program.load(Script.write(folder, String.join("", pieces)))
                        .runner()
                        .maxSteps(5000)
                        .run();
                ran++;
            } catch (LoadException e) {
                assertTrue(e.getMessage().matches("(?s).*t\\.tbc:\\d+:\\d+: error: .*"), e.getMessage());
            }
        }
        assertTrue(ran > rounds / 20 && ran < rounds, ran + " mutants ran");
    }

    private static void mutate(String[] pieces, Random random) {
        List<String> numbers = List.of("0", "1", "2", "3", "-1", "17", "2147483647", "0x8000000000000000");
        List<String> types =
                List.of("char", "u8", "i64", "f32", "void", "null", "i32*", "char*", "i32[2]", "i32[0]", "bool");
        List<String> instructions = List.of(
                "drf", "addr", "dup", "pop", "lb", "idx", "dot 1", "zeroi", "mdfi", "sub", "del", "pushu", "ij");
        int at = random.nextInt(pieces.length);
        int how = random.nextInt(10);
        String wanted = how < 2 ? "\\d+" : how < 4 ? "[iuf]\\d+|char" : how < 7 ? "addr|drf|add|mdfi" : "(?s).*";
        while (!pieces[at].matches(wanted)) {
            at = (at + 1) % pieces.length;
        }
        List<String> choices = how < 2
                ? numbers
                : how < 4
                        ? types
                        : how < 7
                                ? instructions
                                : List.of(
                                        "",
                                        pieces[random.nextInt(pieces.length)],
                                        Character.toString(random.nextInt(1, 160)));
        pieces[at] = choices.get(random.nextInt(choices.size()));
    }
}
