package mai.asm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import mai.bytecode.Program;
import mai.diagnostics.InputException;
import mai.driver.DeepStack;
import org.junit.jupiter.api.Test;

class BytecodeFileTest {
    private static byte[] golden() throws IOException {
        return Files.readAllBytes(OpcodeTest.FOLDER.resolve("version1.maib"));
    }

    private static void assertRefused(String expected, byte[] bytes) {
        InputException refusal = assertThrows(
                InputException.class,
                () -> DeepStack.run(DeepStack.FOR_COMPILER, () -> BytecodeFile.read("x.maib", bytes)));
        String message = refusal.diagnostics().getFirst().message();
        assertTrue(message.startsWith("x.maib " + expected), message);
    }

    /** The file is never rebuilt: it stands for those that people have kept. */
    @Test
    void theFirstVersionStillRuns() throws IOException {
        Program program = BytecodeFile.read("version1.maib", golden());
        assertEquals(Files.readString(OpcodeTest.FOLDER.resolve("version1.out")), Runs.agreed(program));
        assertArrayEquals(golden(), BytecodeFile.write(program));
    }

    @Test
    void theSameSourceGivesTheSameBytes() throws IOException {
        String source = Files.readString(OpcodeTest.FOLDER.resolve("version1.mai"));
        assertArrayEquals(BytecodeFile.write(Runs.compile(source)), BytecodeFile.write(Runs.compile(source)));
    }

    @Test
    void saysWhatIsWrongWithAFile() throws IOException {
        byte[] good = golden();
        assertRefused("is empty", new byte[0]);
        for (int at = 1; at < good.length; at += at < 32 ? 1 : 97) {
            assertRefused("is cut short", Arrays.copyOf(good, at));
            byte[] changed = good.clone();
            changed[at] ^= 0x10;
            assertRefused(at < 4 ? "is no Mai bytecode" : at < 8 ? "is from a newer Mai" : "was altered", changed);
        }
        assertRefused("was altered", Arrays.copyOf(good, good.length + 1));
    }

    @Test
    void believesNoLengthAndNoDepth() {
        assertRefused("is cut short or damaged", BytecodeFile.seal(new byte[] {-1, -1, -1, 0x7F}));
        byte[] nested = new byte[100_000];
        Arrays.fill(nested, 12, nested.length, (byte) Tags.FIRST_CONTAINER);
        nested[4] = 1;
        assertRefused("is damaged in the globals", BytecodeFile.seal(nested));
    }

    /** A short, seeded form of what the fuzzer does. */
    @Test
    void aChangedBodyIsRefusedOrRuns() throws IOException {
        byte[] body = ProgramWriter.write(Runs.assemble(Files.readString(OpcodeTest.FOLDER.resolve("opcodes.mais"))));
        var random = new Random(1);
        for (int i = 0; i < 200; i++) {
            byte[] changed = body.clone();
            changed[random.nextInt(changed.length)] ^= (byte) (1 << random.nextInt(3));
            assertDoesNotThrow(() -> Fuzzing.OfBytecode.fuzzerTestOneInput(changed));
        }
    }
}
