package mai.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import mai.asm.Assembler;
import mai.asm.BytecodeFile;
import mai.bytecode.Program;
import mai.check.CheckOptions;
import mai.diagnostics.Arguments;
import mai.diagnostics.AtomicFile;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Terminal;
import mai.driver.Compiler;
import mai.driver.DeepStack;
import mai.driver.Sandbox;
import mai.project.Project;
import mai.project.ProjectLoader;
import org.jspecify.annotations.Nullable;

/** Gets the program that a command line names. */
final class Programs {
    private Programs() {}

    /** Reads a bytecode or assembly file, or compiles a source or a project and prints the warnings. */
    static Program load(String word, Terminal terminal) {
        Path path = Arguments.path(word);
        if (isBytecode(path)) {
            return readBytecode(path);
        }
        return (word.equals("-") ? compileInput(terminal, null) : compile(path, terminal, null)).program();
    }

    private static boolean hasExtension(Path path, String extension) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    /** After {@code -o} a bytecode file may get any name, so its start counts too. */
    static boolean isBytecode(Path path) {
        if (hasExtension(path, BytecodeFile.EXTENSION) || hasExtension(path, Assembler.EXTENSION)) {
            return !Files.isDirectory(path);
        }
        if (hasExtension(path, ".mai") || !Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return BytecodeFile.starts(in);
        } catch (IOException e) {
            throw InputException.cannot("read " + path, e);
        }
    }

    static Program readBytecode(Path path) {
        return hasExtension(path, Assembler.EXTENSION)
                ? assemble(path)
                : DeepStack.run(
                        DeepStack.FOR_COMPILER, () -> BytecodeFile.read(path.toString(), Source.readBytes(path)));
    }

    static Program assemble(Path path) {
        return DeepStack.run(DeepStack.FOR_COMPILER, () -> Assembler.assemble(Source.read(path)));
    }

    /** Writes a bytecode file, by default under the name of the input. */
    static void save(Program program, String input, @Nullable String output) {
        save(program, input, output, BytecodeFile.EXTENSION, UnaryOperator.identity());
    }

    static void save(
            Program program, String input, @Nullable String output, String extension, UnaryOperator<byte[]> wrap) {
        if (output == null && input.equals("-")) {
            throw new InputException("standard input has no name, so name the output after `-o`");
        }
        Path from = Arguments.path(input).toAbsolutePath().normalize();
        String stem = String.valueOf(from.getFileName()).replaceFirst("\\.mai[sb]?$", "");
        Path to = Arguments.path(output != null ? output : stem + extension);
        if (hasExtension(to, ".mai")
                || hasExtension(to, Assembler.EXTENSION)
                || to.toAbsolutePath().normalize().equals(from)) {
            throw new InputException(
                    "will not write bytecode over the source " + to + "; name a `" + extension + "` file after `-o`");
        }
        byte[] bytes = DeepStack.run(DeepStack.FOR_COMPILER, () -> BytecodeFile.write(program));
        if (bytes.length > Source.MAX_BYTES) {
            throw new InputException(
                    "the bytecode of " + input + " is larger than the limit of " + (Source.MAX_BYTES >> 20) + " MB");
        }
        AtomicFile.write(to, wrap.apply(bytes));
    }

    private static Compiler.Result compileInput(Terminal terminal, @Nullable Sandbox sandbox) {
        try {
            Source source = Source.decode("<stdin>", Source.readBytes("<stdin>", terminal.in()));
            return compile(loader -> loader.withMaiPath().load(source), terminal, sandbox);
        } catch (IOException e) {
            throw InputException.cannot("read the standard input", e);
        }
    }

    private static Compiler.Result compile(Path path, Terminal terminal, @Nullable Sandbox sandbox) {
        return compile(loader -> loader.withMaiPath().load(path), terminal, sandbox);
    }

    private static Compiler.Result compile(
            Function<ProjectLoader, Project> load, Terminal terminal, @Nullable Sandbox sandbox) {
        Function<ProjectLoader, Project> admitted = sandbox == null ? load : load.andThen(sandbox::admit);
        Compiler.Result compiled =
                DeepStack.run(DeepStack.FOR_COMPILER, () -> Compiler.compile(admitted, CheckOptions.COMMAND));
        terminal.report(compiled.warnings());
        return compiled;
    }

    /** As {@link #load}, for a program that is about to run with no host. */
    static Program runnable(String word, Terminal terminal) {
        return runnable(word, terminal, null);
    }

    static Program runnable(String word, Terminal terminal, @Nullable Sandbox sandbox) {
        Path path = Arguments.path(word);
        Program program;
        if (isBytecode(path)) {
            program = readBytecode(path);
            for (Program.Native function : program.natives()) {
                if (!function.isLibrary()) {
                    throw new InputException("nobody supplies the native function `" + function.name() + "`, which "
                            + word + " needs from a Java host");
                }
            }
        } else {
            Compiler.Result compiled =
                    word.equals("-") ? compileInput(terminal, sandbox) : compile(path, terminal, sandbox);
            compiled.requireNatives(_ -> false);
            program = compiled.program();
        }
        Compiler.requireMain(program, word);
        return sandbox == null ? program : sandbox.admit(program);
    }
}
