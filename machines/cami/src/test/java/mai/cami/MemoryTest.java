package mai.cami;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryTest {
    /** Writes every element, then reads every element, inside a call whose caller's step stays open. */
    private final String program =
            Script.program("", "dsg work addr call 0") + Script.function("work", "() -> i32", "i32*; i32", """
                push <i32; 10000000> new i32 dsg 0 mdfi dsg 1 zeroi
                fill: fe 1 dsg 1 read 0 dsg 0 read 0 dsg 1 read 0 add drf mdf 1
                dsg 1 read 2 push <i32; 1> add dup dsg 1 mdf 3 push <i32; 10000000> sl jst fill
                scan: fe 1 dsg 0 read 0 dsg 1 read 0 push <i32; 1> sub dup dsg 1 mdf 1 add drf read 2 jst scan
                push <i32; 42> ret\
                """);

    public static void main(String[] arguments) throws LoadException {
        System.out.print(Program.load(Path.of(arguments[0])).runner().run().status());
    }

    @Test
    void tenMillionIntegersFitSixteenBytesEach(@TempDir Path folder) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-XX:+UseSerialGC",
                        "-Xmx152m",
                        "-Xmn16m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        MemoryTest.class.getName(),
                        Script.write(folder, program).toString())
                .redirectErrorStream(true)
                .start();
        assertEquals("42", new String(process.getInputStream().readAllBytes(), UTF_8));
        assertEquals(0, process.waitFor());
    }
}
