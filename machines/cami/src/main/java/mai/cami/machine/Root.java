package mai.cami.machine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The folder that a program takes for the whole file system. With none, it may touch no file. */
record Root(@Nullable Path folder) {
    /** The directory entry of a name, which may be a link. */
    Path entry(String name) throws IOException, Refusal {
        if (folder == null) {
            throw Refusal.host(Refusal.EACCES);
        }
        try {
            Path root = folder.toRealPath();
            Path path = root.resolve("./" + name).normalize();
            Path parent = path.getParent();
            if (parent == null || !parent.startsWith(root)) {
                throw Refusal.host(Refusal.EACCES);
            }
            // Each folder on the way is checked, so that not even the existence of a name outside is given away.
            Path real = root;
            for (Path part : root.relativize(parent)) {
                real = inside(real.resolve(part));
            }
            return real.resolve(path.getFileName());
        } catch (InvalidPathException _) {
            throw Refusal.host(Refusal.EINVAL);
        }
    }

    /** The file that a name leads to, which is no link. */
    Path file(String name) throws IOException, Refusal {
        Path entry = entry(name);
        return Files.isSymbolicLink(entry) ? inside(entry) : entry;
    }

    private Path inside(Path path) throws IOException, Refusal {
        boolean dangling = Files.isSymbolicLink(path) && !Files.exists(path);
        if (folder == null || dangling || !path.toRealPath().startsWith(folder.toRealPath())) {
            throw Refusal.host(Refusal.EACCES);
        }
        return path.toRealPath();
    }
}
