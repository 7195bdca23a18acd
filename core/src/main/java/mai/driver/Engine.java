package mai.driver;

import java.util.Arrays;
import java.util.Locale;
import mai.bytecode.Program;
import mai.diagnostics.InputException;
import mai.interpreter.InterpreterImage;
import mai.jvm.JvmImage;
import mai.runtime.Image;

/** The engines that can run bytecode. */
public enum Engine {
    JVM,
    INTERPRETER;

    public static Engine named(String word) {
        for (Engine engine : values()) {
            if (engine.word().equals(word)) {
                return engine;
            }
        }
        throw new InputException("unknown engine `" + word + "`; the engines are "
                + Arrays.stream(values()).map(Engine::word).toList());
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Image load(Program program, Image.Mode mode) {
        return switch (this) {
            case JVM -> JvmImage.load(program, mode);
            case INTERPRETER -> InterpreterImage.load(program, mode);
        };
    }

    /** Loads a program that will run once with no limits, so that it pays only for what it uses. */
    public Image loadForOneRun(Program program) {
        return load(program, modeForOneRun(program));
    }

    public static Image.Mode modeForOneRun(Program program) {
        return program.startsCoroutines() ? Image.Mode.METERED : Image.Mode.PLAIN;
    }
}
