package mai.driver;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import mai.asm.BytecodeFile;
import mai.bytecode.Program;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import mai.runtime.Execution;

/** The main class of a jar that {@code mai build --jar} made: it runs the bytecode file beside it. */
public final class JarMain {
    public static final String PROGRAM = "program.maib";

    private JarMain() {}

    public static void main(String[] arguments) throws IOException {
        var terminal = new Terminal(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                hasConsole(),
                false);
        try (InputStream in = Objects.requireNonNull(JarMain.class.getResourceAsStream("/" + PROGRAM))) {
            byte[] bytes = in.readAllBytes();
            Program program = DeepStack.run(DeepStack.FOR_COMPILER, () -> BytecodeFile.read(PROGRAM, bytes));
            System.exit(DeepStack.run(DeepStack.forProgram(program), () -> {
                var execution = new Execution(Engine.JVM.loadForOneRun(program), terminal);
                try (var _ = new FlushOnSignal(execution.out)) {
                    return execution.run(List.of(arguments));
                }
            }));
        } catch (InputException e) {
            terminal.report(e.diagnostics());
            System.exit(ExitStatus.BAD_INPUT);
        }
    }

    /** The best guess at a terminal that Java can make without the launcher. */
    @SuppressWarnings("SystemConsoleNull") // Since Java 25 it is null again where there is no terminal.
    public static boolean hasConsole() {
        var console = System.console();
        return console != null && console.isTerminal();
    }
}
