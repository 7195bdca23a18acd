package mai.runtime;

import java.util.List;
import mai.bytecode.Program;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.Terminal;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** One run of a program: its globals and its streams. */
public final class Execution {
    public final Image image;
    public final Object globals;
    public final Output out;
    public final Output err;
    public final Input in;

    public Execution(Image image, Terminal terminal) {
        this.image = image;
        this.globals = image.newGlobals();
        this.out = new Output(terminal.out(), terminal.interactive());
        this.err = new Output(terminal.err(), true);
        this.in = new Input(terminal.in(), out);
    }

    /** Runs the program to its end on the calling thread, reports a failure, and gives the exit status. */
    public int run(List<String> arguments) {
        int[] status = new int[1];
        var main = new Coroutine(this);
        main.enter(() -> status[0] = runToEnd(main, arguments));
        return status[0];
    }

    private int runToEnd(Coroutine main, List<String> arguments) {
        try {
            int status = runMain(main, arguments);
            out.flush();
            return status;
        } catch (Halt halt) {
            return stop(halt.status, halt.getMessage());
        } catch (OutOfMemoryError _) {
            return stop(ExitStatus.LIMIT, "out of memory");
        }
    }

    private int runMain(Coroutine main, List<String> arguments) {
        Program program = image.program;
        try {
            if (program.initializer() != Program.NONE) {
                image.function(program.initializer()).apply(main);
            }
            if (program.main() == Program.NONE) {
                return ExitStatus.OK;
            }
            Closure function = image.function(program.main());
            Object result = function.type().parameters().isEmpty()
                    ? function.apply(main)
                    : function.apply(main, strings(arguments));
            return function.type().result() == Primitive.INT ? (int) Boxing.bits(result) & 0xFF : ExitStatus.OK;
        } catch (RuntimeException | StackOverflowError problem) {
            printError(Backtrace.of(Thrown.caught(problem, image), image));
            return ExitStatus.FAILURE;
        }
    }

    private static Object strings(List<String> texts) {
        ArrayValue array = ArrayValue.of(Type.Container.ARRAY.of(Primitive.STRING), texts.size());
        for (int i = 0; i < texts.size(); i++) {
            array.setBoxed(i, Str.of(texts.get(i)));
        }
        return array;
    }

    private int stop(int status, @Nullable String message) {
        try {
            out.flush();
            if (message != null) {
                err.write("error: " + message + "\n");
            }
            return status;
        } catch (Halt unwritable) {
            return Math.max(status, unwritable.status);
        }
    }

    /** Writes to standard error, after what was printed before. */
    public void printError(String text) {
        out.flush();
        err.write(text);
    }
}
