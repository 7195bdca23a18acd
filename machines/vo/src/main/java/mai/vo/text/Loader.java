package mai.vo.text;

import java.nio.file.Path;
import java.util.Map;
import mai.diagnostics.Source;
import mai.vo.code.Unit;
import mai.vo.code.VobFile;

/** Loads a module of either form. */
public final class Loader {
    private Loader() {}

    public static Unit load(Path file) {
        String name = file.toString();
        byte[] bytes = Source.readBytes(file);
        // The name counts too, so that a .vob file with a damaged start is not reported as a bad text.
        return VobFile.hasMagic(bytes) || name.endsWith(".vob")
                ? binary(name, bytes)
                : Assembler.assemble(Source.decode(name, bytes));
    }

    public static Unit binary(String name, byte[] bytes) {
        return new Unit(name, VobFile.read(name, bytes), Map.of());
    }
}
