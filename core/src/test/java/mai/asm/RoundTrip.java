package mai.asm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import mai.bytecode.Program;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;

/** Takes a program through build, dis and asm, which verifies it twice on the way. */
public final class RoundTrip {
    private RoundTrip() {}

    /** Gives the program as it was read from its file. */
    public static Program of(Program program) {
        try {
            byte[] bytes = BytecodeFile.write(program);
            Program loaded = BytecodeFile.read("test.maib", bytes);
            assertEquals(program, loaded);
            Program assembled = Assembler.assemble(new Source("test.mais", Disassembler.text(loaded, _ -> null)));
            assertArrayEquals(bytes, BytecodeFile.write(assembled));
            return loaded;
        } catch (InputException e) {
            throw new AssertionError(
                    "a valid program was refused: " + e.diagnostics().getFirst().headline(), e);
        }
    }
}
