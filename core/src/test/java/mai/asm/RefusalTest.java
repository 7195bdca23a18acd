package mai.asm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mai.bytecode.FunctionDef;
import mai.bytecode.Opcode;
import mai.bytecode.Program;
import mai.bytecode.Words;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.InputException;
import mai.verify.Rejection;
import mai.verify.Verifier;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What the assembler and the verifier refuse, and where they say the fault is. */
class RefusalTest {
    private static final String MARK = "; error: ";

    @TestFactory
    List<DynamicTest> assembly() throws IOException {
        var tests = new ArrayList<DynamicTest>();
        for (String text :
                Files.readString(OpcodeTest.FOLDER.resolve("refused.mais")).split("\n\n", -1)) {
            tests.add(dynamicTest(
                    text.lines().filter(line -> line.contains(MARK)).findFirst().orElseThrow(), () -> check(text)));
        }
        return tests;
    }

    private static void check(String text) {
        List<Diagnostic> found =
                assertThrows(InputException.class, () -> Runs.assemble(text)).diagnostics();
        List<String> lines = text.lines().toList();
        assertEquals(lines.stream().filter(line -> line.contains(MARK)).count(), found.size(), found::toString);
        for (Diagnostic error : found) {
            String line = lines.get(Objects.requireNonNull(error.span()).line() - 1);
            assertTrue(
                    line.contains(MARK) && error.message().contains(line.substring(line.indexOf(MARK) + MARK.length())),
                    error::headline);
        }
    }

    private static int word(Opcode opcode, int operand) {
        return (opcode.code << 24) | operand;
    }

    private static void assertRefused(String expected, int... code) {
        Program base = Runs.assemble(".function f(int)\nReturn");
        FunctionDef f = base.functions().getFirst();
        var changed = new FunctionDef(
                f.name(),
                f.title(),
                null,
                f.access(),
                1,
                f.result(),
                f.slots(),
                Words.of(code, code.length),
                List.of(),
                List.of(),
                f.file(),
                f.lines(),
                List.of());
        var program = new Program(base.classes(), List.of(), List.of(), List.of(changed), Program.NONE, Program.NONE);
        String message = String.valueOf(
                assertThrows(Rejection.class, () -> Verifier.verify(program)).getMessage());
        assertTrue(message.contains(expected), message);
    }

    @Test
    void wordsThatNoAssemblyCanSpell() {
        int end = word(Opcode.RETURN, 0);
        assertRefused("no opcode", 0xFF000000);
        assertRefused("stray bits", word(Opcode.RETURN, 1));
        assertRefused("needless `Wide`", word(Opcode.WIDE, 0), word(Opcode.ADD64, 0), end);
        assertRefused("takes no arguments", word(Opcode.ARG, 0), end);
        assertRefused("in the middle", end, word(Opcode.ARG, 0));
        assertRefused(
                "no instruction starts",
                word(Opcode.GOTO, 2),
                word(Opcode.ARG, 0),
                word(Opcode.CALL_BYTECODE_FUNCTION, 0),
                end);
        assertRefused("no instruction starts", word(Opcode.JUMP_BACKWARD, 1));
        assertRefused("no constant 3", word(Opcode.LDAK64, 3), end);
        assertRefused("no global 0", word(Opcode.LDA_GLOBAL64, 0), end);
        assertRefused("no function 1", word(Opcode.CALL_BYTECODE_FUNCTION, 1), end);
        assertRefused("no native 0", word(Opcode.CALL_NATIVE_FUNCTION, 0), end);
        assertRefused("no code of `Yield`", word(Opcode.YIELD, 3), end);
    }
}
