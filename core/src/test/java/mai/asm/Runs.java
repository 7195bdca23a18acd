package mai.asm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;
import mai.driver.Compiler;
import mai.driver.DeepStack;
import mai.driver.Engine;
import mai.runtime.Execution;
import mai.runtime.Image;

/** Makes and runs programs for the tests of bytecode. */
public final class Runs {
    private Runs() {}

    public static Program compile(String text) {
        var source = new Source("test.mai", text);
        return DeepStack.run(
                DeepStack.FOR_COMPILER,
                () -> Compiler.compile(loader -> loader.load(source), CheckOptions.COMMAND)
                        .program());
    }

    public static Program assemble(String text) {
        return DeepStack.run(DeepStack.FOR_COMPILER, () -> Assembler.assemble(new Source("test.mais", text)));
    }

    /** What it writes to both streams. */
    public static String output(Image image) {
        var out = new ByteArrayOutputStream();
        var terminal = new Terminal(InputStream.nullInputStream(), out, out);
        int _ = DeepStack.run(DeepStack.forProgram(image.program), () -> new Execution(image, terminal).run(List.of()));
        return out.toString(UTF_8);
    }

    /** The output, which must be the same on both engines, metered or not. */
    public static String agreed(Program program) {
        String first = output(Engine.JVM.load(program, Image.Mode.METERED));
        assertEquals(first, output(Engine.INTERPRETER.load(program, Image.Mode.METERED)));
        for (Engine engine : Engine.values()) {
            assertEquals(first, output(engine.loadForOneRun(program)), engine.word());
        }
        return first;
    }
}
