package mai.vo;

import java.nio.file.Path;
import java.util.function.Supplier;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.vo.code.Unit;
import mai.vo.code.VobFile;
import mai.vo.text.Assembler;
import mai.vo.text.Disassembler;
import mai.vo.text.Loader;

/**
 * A verified module. It never changes, so any number of machines may run it at once. Each way to make one throws
 * {@link VoException} on bad input; the {@code name} stands for the module in messages and backtraces.
 */
public final class VoModule {
    final Unit unit;

    private VoModule(Supplier<Unit> loader) {
        try {
            this.unit = loader.get();
        } catch (InputException e) {
            throw new VoException(e);
        }
    }

    /** Assembles {@code .vos} text. */
    public static VoModule assemble(String name, String text) {
        return new VoModule(() -> Assembler.assemble(new Source(name, text)));
    }

    /** Reads the content of a {@code .vob} file. */
    public static VoModule fromBytes(String name, byte[] bytes) {
        return new VoModule(() -> Loader.binary(name, bytes));
    }

    /** Reads a file of either form. */
    public static VoModule load(Path file) {
        return new VoModule(() -> Loader.load(file));
    }

    /** Starts a module that is made by calls, as a compiler's back end would. */
    public static ModuleBuilder builder(String name) {
        return new ModuleBuilder(name);
    }

    /** The content of a {@code .vob} file. */
    public byte[] toBytes() {
        return VobFile.write(unit.program());
    }

    /** Text that assembles to the same bytes. */
    public String disassemble() {
        return new Disassembler(unit.program()).module();
    }
}
