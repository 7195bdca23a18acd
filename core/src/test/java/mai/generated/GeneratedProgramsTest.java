package mai.generated;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mai.runtime.Quota.NONE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Random;
import mai.asm.RoundTrip;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;
import mai.driver.Compiler;
import mai.driver.DeepStack;
import mai.driver.Engine;
import mai.runtime.Execution;
import mai.runtime.Image;
import mai.runtime.Quota;
import org.junit.jupiter.api.Test;

/** Generated programs must do the same on both engines and after build, dis and asm, and their arithmetic must be the model's. */
public class GeneratedProgramsTest {
    private static final int PROGRAMS = 300;
    private static final int REPORT_EVERY = 1000;
    private static final Quota UNLIMITED = new Quota(NONE, NONE, NONE, NONE, NONE, NONE, false);

    private record Run(int status, String out, String err, long steps) {}

    /** The program with this seed. Others test their tools with it. */
    public static String source(long seed) {
        var random = new Random(seed);
        return "import math\n" + new Model(random, 8).source + new Generator(random).program();
    }

    private static Run run(Image image) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(InputStream.nullInputStream(), out, err);
        var execution = new Execution(image, terminal, 0, image.mode == Image.Mode.METERED ? UNLIMITED : null);
        int status = execution.run(List.of());
        return new Run(
                status,
                out.toString(UTF_8),
                err.toString(UTF_8),
                execution.budget == null ? 0 : execution.budget.stepsTaken());
    }

    private static void check(long seed) {
        var source = new Source("generated.mai", source(seed));
        Program program = Compiler.compile(loader -> loader.load(source), CheckOptions.COMMAND)
                .program();
        Image.Mode mode = List.of(Image.Mode.values()).get(Math.floorMod(seed, Image.Mode.values().length));
        Run compiled = run(Engine.JVM.load(program, mode));
        String expected = new Model(new Random(seed), 8).expected;
        assertEquals(0, compiled.status, compiled.err);
        assertEquals(expected, compiled.out.substring(0, Math.min(expected.length(), compiled.out.length())));
        assertEquals(compiled, run(Engine.INTERPRETER.load(RoundTrip.of(program), mode)));
    }

    /** {@code -Dprograms=N} and {@code -Dseed=N} choose another run. */
    @Test
    void enginesAndModelAgree() {
        long first = Long.getLong("seed", 0);
        long count = Long.getLong("programs", PROGRAMS);
        var _ = DeepStack.run(DeepStack.FOR_COMPILER, () -> {
            for (long done = 1; done <= count; done++) {
                long seed = first + done - 1;
                try {
                    check(seed);
                } catch (AssertionError | RuntimeException | LinkageError e) {
                    throw new AssertionError("seed " + seed + ": " + e.getMessage() + "\n" + source(seed), e);
                }
                if (done % REPORT_EVERY == 0) {
                    System.out.println(done + " programs agree");
                }
            }
            return count;
        });
    }
}
