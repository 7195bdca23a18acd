package mai.asm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;
import mai.driver.Compiler;
import mai.driver.DeepStack;
import mai.driver.Engine;
import mai.jvm.JvmImage;
import mai.runtime.Execution;
import mai.runtime.Halt;
import mai.runtime.Image;
import org.jspecify.annotations.Nullable;

/** The targets of {@code core/fuzz}. An input may be refused with an {@link InputException}; all else that is thrown is a fault. */
public final class Fuzzing {
    private static final int MAX_SEED_BYTES = 12_000;
    private static final int RUN_MILLIS = 100;

    private Fuzzing() {}

    /** Whatever compiles must also verify, survive the assembler and load. */
    public static final class OfSource {
        private OfSource() {}

        public static void fuzzerTestOneInput(byte[] input) {
            Program program = accepted(() -> compile(input));
            if (program != null) {
                var _ = DeepStack.run(DeepStack.FOR_COMPILER, () -> load(RoundTrip.of(program)));
            }
        }
    }

    public static final class OfAssembly {
        private OfAssembly() {}

        public static void fuzzerTestOneInput(byte[] input) {
            exercise(accepted(() -> Assembler.assemble(Source.decode("fuzz.mais", input))));
        }
    }

    /** The input is the body of a file, since no mutation would get past the checksum. */
    public static final class OfBytecode {
        private OfBytecode() {}

        public static void fuzzerTestOneInput(byte[] input) {
            exercise(accepted(() -> BytecodeFile.read("fuzz.maib", BytecodeFile.seal(input))));
        }
    }

    private static Program compile(byte[] text) {
        return Compiler.compile(loader -> loader.load(Source.decode("fuzz.mai", text)), CheckOptions.COMMAND)
                .program();
    }

    private static @Nullable Program accepted(Callable<Program> reader) {
        try {
            return DeepStack.run(DeepStack.FOR_COMPILER, reader);
        } catch (InputException _) {
            return null;
        }
    }

    private static List<Image> load(Program program) {
        if (program.natives().stream().anyMatch(function -> !function.isLibrary())) {
            return List.of();
        }
        JvmImage jvm = JvmImage.load(program, Image.Mode.METERED);
        jvm.compileAll();
        return List.of(jvm, Engine.INTERPRETER.load(program, Image.Mode.METERED));
    }

    /** Runs it briefly on both engines, unless it could reach outside the process. */
    private static void exercise(@Nullable Program program) {
        if (program == null) {
            return;
        }
        boolean isHarmless =
                program.natives().stream().allMatch(function -> function.name().matches("mai\\.(lang|math)\\..*"));
        for (Image image : DeepStack.run(DeepStack.FOR_COMPILER, () -> load(RoundTrip.of(program)))) {
            if (isHarmless) {
                var _ = DeepStack.run(DeepStack.forProgram(program), () -> runBriefly(image));
            }
        }
    }

    private static int runBriefly(Image image) {
        var silent = new Terminal(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
        var execution = new Execution(image, silent);
        CompletableFuture.delayedExecutor(RUN_MILLIS, TimeUnit.MILLISECONDS)
                .execute(() -> execution.halt(new Halt(ExitStatus.LIMIT, null)));
        return execution.run(List.of());
    }

    /** Fills the folders {@code Source}, {@code Assembly} and {@code Bytecode} below the second path from the scripts below the first. */
    public static void main(String[] paths) throws IOException {
        try (var files = Files.walk(Path.of(paths[0]))) {
            for (Path script :
                    files.filter(file -> file.toString().endsWith(".mai")).toList()) {
                byte[] text = Files.readAllBytes(script);
                seed(paths[1], "Source", script, text);
                Program program = accepted(() -> compile(text));
                if (program != null) {
                    seed(
                            paths[1],
                            "Assembly",
                            script,
                            Disassembler.text(program, _ -> null).getBytes(UTF_8));
                    seed(paths[1], "Bytecode", script, ProgramWriter.write(program));
                }
            }
        }
    }

    private static void seed(String root, String target, Path script, byte[] content) throws IOException {
        if (content.length <= MAX_SEED_BYTES) {
            Files.write(Files.createDirectories(Path.of(root, target)).resolve(script.getFileName()), content);
        }
    }
}
