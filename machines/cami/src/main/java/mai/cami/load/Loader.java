package mai.cami.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import mai.cami.code.Image;
import mai.cami.code.Reference;
import mai.cami.code.Types;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;

/** Reads files and all that they link to. Whatever is wrong with them is an {@link InputException}. */
public final class Loader {
    private static final int MAX_CHAIN = 200;

    private final Types types = new Types();

    /** By real path, which is both a file's identity and its place in the order of linking. */
    private final Map<Path, Unit> units = new TreeMap<>();

    /** The files whose links are being followed, from real path to the path as named. */
    private final SequencedMap<Path, Path> chain = new LinkedHashMap<>();

    private Loader() {}

    public static Image load(List<Path> files) {
        var loader = new Loader();
        for (Path file : files) {
            try {
                // A pipe has no real path.
                loader.read(file, Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath());
            } catch (IOException e) {
                throw InputException.cannot("read " + file, e);
            }
        }
        return new Linker(loader.types, new ArrayList<>(loader.units.values())).link();
    }

    private void read(Path file, Path real) {
        if (units.containsKey(real)) {
            return;
        }
        Unit unit = Parser.parse(Source.read(file), types);
        units.put(real, unit);
        chain.put(real, file);
        for (Reference link : unit.links()) {
            follow(Files.isSymbolicLink(file) ? real : file, link);
        }
        chain.remove(real);
    }

    private void follow(Path from, Reference link) {
        String cannot = "cannot link " + link.name() + ": ";
        try {
            Path file = from.resolveSibling(link.name());
            Path real = file.toRealPath();
            if (chain.containsKey(real)) {
                var cycle = new StringJoiner(" -> ");
                chain.values().forEach(path -> cycle.add(path.toString()));
                throw Tokens.error(link.span(), "the links form a cycle: " + cycle.add(file.toString()));
            }
            if (chain.size() == MAX_CHAIN) {
                throw Tokens.error(link.span(), cannot + "links are nested more than " + MAX_CHAIN + " deep");
            }
            if (!Files.isRegularFile(real) || !Files.isReadable(real)) {
                throw Tokens.error(link.span(), cannot + "it is not a readable file");
            }
            read(file, real);
        } catch (IOException e) {
            throw Tokens.error(link.span(), cannot + InputException.reason(e));
        } catch (InvalidPathException _) {
            throw Tokens.error(link.span(), cannot + "it is not a valid path");
        }
    }
}
