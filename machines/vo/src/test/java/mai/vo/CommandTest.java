package mai.vo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import mai.vo.cli.VoCommand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTest {
    private static String program(String body) {
        return "func main()\nvar x int, r ptr, i any\n" + body.replace("; ", "\n") + "\nend\n";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --trace        | LoadInt x, 5                                   | 0 | [1] main+0  LoadInt r0, 5
        --gc-stress    | DivI x, x, x                                   | 1 | m.vos:3)
        --gc-stress    | ChanSend r, x                                  | 1 | fiber 1 [chan send]
        --max-steps=9  | a: Jump a                                      | 3 | limit of 9 steps
        --max-heap=64k | a: SliceAppend r, r, x; Jump a                 | 3 | limited to 65536 bytes
        --max-heap=64k | a: GoCall main; Jump a                         | 3 | stacks of all fibers
        --gc-stress    | PtrNew r, int; Copy x, r; PtrNew r, int; PtrNew r, int; Copy r, x; PtrGet x, r, 0 | 1 | forged or stale
        """)
    void aRunEndsWithItsStatusAndReport(String flag, String body, int status, String report, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(folder.resolve("m.vos"), program(body));
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(InputStream.nullInputStream(), new ByteArrayOutputStream(), err);
        assertEquals(status, new VoCommand().run(List.of("run", flag, file.toString()), terminal));
        assertTrue(err.toString(UTF_8).contains(report), err.toString(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        CallExtern arg_count, x; CallExtern write_int, x                               | 2
        LoadInt s, 1; CallExtern arg, s; CallExtern write_string, s                    | é 7
        LoadInt s, 2; CallExtern arg, s                                                | panic: index out of range [2] with length 2
        CallExtern arg, s; CallExtern parse_int, s; Print s, int; Print x              | -12~1~
        LoadInt s, 1; CallExtern arg, s; CallExtern parse_int, s; Print s, int; Print x | 0~0~
        LoadInt s, 9; CallExtern write_string, s                                       | panic: invalid reference
        LoadConst x, 2.5e21; CallExtern write_float, x                                 | 2.5e+21
        CallExtern clock_nanos, x; CallExtern clock_nanos, y; LeI x, x, y; Print x      | 1~
        """)
    void eachExternDoesItsJob(String body, String expected, @TempDir Path folder) throws IOException {
        String actual = withExterns(body, folder).replace('\n', '~');
        assertEquals(expected, expected.startsWith("panic") && actual.startsWith(expected) ? expected : actual);
    }

    @Test
    void assemblingKeepsOtherTexts(@TempDir Path folder) throws IOException {
        Path input = Files.writeString(folder.resolve("a.vos"), program("Nop"));
        Path other = Files.writeString(folder.resolve("b.vos"), "kept");
        var out = new ByteArrayOutputStream();
        var terminal = new Terminal(InputStream.nullInputStream(), out, out);
        assertThrows(
                InputException.class,
                () -> new VoCommand().run(List.of("asm", input.toString(), "-o", other.toString()), terminal));
        assertEquals("kept", Files.readString(other));
    }

    @Test
    void theWallClockIsTheSystems(@TempDir Path folder) throws IOException {
        Instant before = Instant.now();
        long read = Long.parseLong(withExterns("CallExtern unix_millis, x; CallExtern write_int, x", folder));
        assertTrue(before.toEpochMilli() <= read && read <= Instant.now().toEpochMilli());
    }

    private static String withExterns(String body, Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("m.vos"), """
            extern write_string(string)
            extern write_int(int)
            extern write_float(float)
            extern arg_count() -> int
            extern arg(int) -> string
            extern parse_int(string) -> int, bool
            extern clock_nanos() -> int
            extern unix_millis() -> int
            func main()
            var s string, x int, y int
            """ + body.replace("; ", "\n") + "\nend\n");
        var out = new ByteArrayOutputStream();
        new VoCommand()
                .run(
                        List.of("run", file.toString(), "-12", "é 7"),
                        new Terminal(InputStream.nullInputStream(), out, out));
        return out.toString(UTF_8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Copy x+9, x          | m:3:1: error: slot 9 is outside the frame of 4 slots
        PtrNew x, int        | m:3:1: error: slot 0 must be declared to hold a reference
        Recover x            | m:3:1: error: slot 0 must be declared to hold an interface
        Return x             | m:3:1: error: the function returns 0 slots, not 1
        SelectEnd x          | m:3:1: error: SelectEnd must follow SelectBegin or one of its parts
        MapNew r, slice, int | m:3:1: error: a slice, map or closure cannot be a map's key
        Jump away            | m:3:6: error: unknown label `away`
        Ad x, x, x           | m:3:1: error: unknown instruction `Ad`
        CopyN x, i           | m:3:10: error: the operands differ in size: 1 and 2 slots
        """)
    void aMistakeIsReportedAtItsPlace(String body, String headline) {
        var error = assertThrows(VoException.class, () -> VoModule.assemble("m", program(body)));
        assertEquals(headline, error.getMessage().lines().findFirst().orElseThrow());
    }
}
