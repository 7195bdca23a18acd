package mai.diagnostics;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the files that a command's operand stands for. */
public final class Folders {
    private Folders() {}

    /** A file itself, or the sorted files below a folder whose names end so. Hidden names and links to folders are passed over. */
    public static List<Path> filesAt(Path path, String suffix) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        var files = new ArrayList<Path>();
        try (Stream<Path> children = Files.list(path)) {
            for (Path child : children.sorted().toList()) {
                String name = child.getFileName().toString();
                if (!name.startsWith(".")
                        && (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)
                                || (name.endsWith(suffix) && Files.isRegularFile(child)))) {
                    files.addAll(filesAt(child, suffix));
                }
            }
        } catch (IOException e) {
            throw InputException.cannot("read " + path, e);
        }
        return files;
    }
}
