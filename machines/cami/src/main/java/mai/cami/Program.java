package mai.cami;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import mai.cami.code.Image;
import mai.cami.load.ExecutableWriter;
import mai.cami.load.Loader;
import mai.cami.machine.Machine;
import mai.cami.machine.Settings;
import mai.diagnostics.DiagnosticPrinter;
import mai.diagnostics.InputException;
import org.jspecify.annotations.Nullable;

/** A linked CAMI program. It is immutable: each run has its own memory, and runs may overlap in time. */
public final class Program {
    private final Image image;

    private Program(Image image) {
        this.image = image;
    }

    /** Reads, checks and links one or more {@code .tbc} files, and those that they name in {@code STATIC_LINK}. */
    public static Program load(Path... files) throws LoadException {
        if (files.length == 0) {
            throw new IllegalArgumentException("a program needs at least one file");
        }
        try {
            return new Program(Loader.load(List.of(files)));
        } catch (InputException e) {
            throw new LoadException(
                    DiagnosticPrinter.render(e.diagnostics(), false).stripTrailing());
        }
    }

    /** The text of one executable {@code .tbc} file that behaves as this program does. */
    public String toExecutable() {
        return ExecutableWriter.write(image);
    }

    /** Prepares a run. Until told otherwise it has no input, its output is discarded and it can reach no file. */
    public Runner runner() {
        return new Runner(image);
    }

    /** The settings of a run. The streams are flushed when a run ends, and never closed. */
    public static final class Runner {
        private final Image image;
        private InputStream in = InputStream.nullInputStream();
        private OutputStream out = OutputStream.nullOutputStream();
        private OutputStream err = OutputStream.nullOutputStream();
        private @Nullable Path root;
        private long maxSteps = Machine.MAX_STEPS;
        private boolean trace;

        private Runner(Image image) {
            this.image = image;
        }

        /** Sets descriptor 0. */
        public Runner input(InputStream stream) {
            in = Objects.requireNonNull(stream);
            return this;
        }

        /** Sets descriptor 1. */
        public Runner output(OutputStream stream) {
            out = Objects.requireNonNull(stream);
            return this;
        }

        /** Sets descriptor 2, which also gets the trace. */
        public Runner error(OutputStream stream) {
            err = Objects.requireNonNull(stream);
            return this;
        }

        /** Lets the program use the files below a folder. */
        public Runner root(Path folder) {
            root = Objects.requireNonNull(folder);
            return this;
        }

        /** Stops the run after this many instructions, or after 10^12 if that is fewer. */
        public Runner maxSteps(long steps) {
            if (steps <= 0) {
                throw new IllegalArgumentException("the number of steps must be positive");
            }
            maxSteps = Math.min(steps, Machine.MAX_STEPS);
            return this;
        }

        /** Whether to write a line for each instruction. */
        public Runner trace(boolean enabled) {
            trace = enabled;
            return this;
        }

        /** Runs the program from its start. Whatever it does wrong is in the outcome, and is not thrown. */
        public Outcome run() {
            return new Machine(image, new Settings(in, out, err, root, maxSteps, trace, false)).run();
        }
    }
}
