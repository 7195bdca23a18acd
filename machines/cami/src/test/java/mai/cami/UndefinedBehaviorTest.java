package mai.cami;

import static mai.cami.Script.function;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class UndefinedBehaviorTest {
    private static final String CHOICE = "\\{(.*?) ~ (.*?)}";
    private static final String LIBRARY = """
            .type struct Row { i32[2]; } struct Gap { i8; i32; } struct Link { i32*; }
            struct Late { i32; struct Row; } union Slide { struct Row; struct Late; }
            struct Off { i64; i32*; } union Slip { i32*; struct Off; }
            .object [ { segment: string_literal name: text type: char[2] value: "a\\0" . }
            { segment: bss name: shared type: i32 } { segment: bss name: big type: i32[200000] }
            { segment: data name: past type: i32* value: 0xs04000000000000000000000000000000 . relocate: shared } ]
            """
            + function("peek", "() -> i32", "", "dsg shared read 0 ret")
            + function("poke", "() -> void", "", "dsg shared zero 0 fe 1 read 0 ret")
            + function("take", "char -> void", "", "ret")
            + function("escape", "() -> i32*", "i32", "dsg 0 addr ret")
            + function("tree", "i32 -> void", "", """
                dup jnt end push <i32; 1> sub dup dsg shared read 0 pop
                dsg tree addr call 1 dsg tree addr call 2 ret end: pop ret\
                """)
            + function("fill", "() -> void", "i32", """
                dsg 0 zeroi again: fe 1 push <i32; 1> dsg big read 0 dsg 0 read 0 add drf mdf 1
                dsg 0 read 2 push <i32; 1> add dup mdf 3 push <i32; 7000> sl jst again ret\
                """);

    @TempDir
    Path folder;

    static Stream<String> rows() throws IOException {
        return Files.readAllLines(Script.CASES.resolveSibling("undefined.txt")).stream()
                .filter(line -> !line.startsWith("#"));
    }

    private Outcome run(String locals, String code) throws Exception {
        return Script.runBothWays(Script.write(folder, Script.program(locals, code) + LIBRARY));
    }

    @ParameterizedTest
    @MethodSource("rows")
    void isReportedAndItsNearMissIsNot(String row) throws Exception {
        String[] parts = row.split("\\|", -1);
        String report =
                run(parts[1], parts[2].replaceAll(CHOICE, "$1")).report().toString();
        assertTrue(report.startsWith("Optional[undefined behavior: UB " + parts[0].strip() + ":"), report);
        assertEquals(
                Optional.empty(),
                run(parts[1], parts[2].replaceAll(CHOICE, "$2")).report());
    }

    @Test
    void namesBothAccessesAndTheCalls() throws Exception {
        Report report = run("", "fe 0 dsg peek addr call 1 dsg poke addr call 2")
                .report()
                .orElseThrow();
        assertEquals(
                """
                undefined behavior: UB 34: two accesses to `shared` are not sequenced: a read and then a write
                  in poke at t.c:1:1
                  called in main at t.c:1:3
                  note: the first access is in peek at t.c:1:1
                  note: it was reached through the call in main at t.c:1:2
                  note: the second access is in poke at t.c:1:1
                  note: `shared` is defined at t.tbc:14\
                """,
                report.toString()
                        .replaceAll(" \\(.*\\)", "")
                        .replace(folder + folder.getFileSystem().getSeparator(), ""));
    }

    @Test
    void saysWhereAnObjectWasMadeAndEnded() throws Exception {
        Report report = run("", "fe 1 push <u8; 3> new i32 dup fe 2 del 3 fe 0 drf")
                .report()
                .orElseThrow();
        assertEquals(
                "[the heap array i32[3] was made 2:1, its lifetime ended 3:4]",
                report.notes().stream()
                        .map(note -> note.text() + " " + note.location().line() + ":"
                                + note.location().column())
                        .toList()
                        .toString());
    }
}
