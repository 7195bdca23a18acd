package mai.library;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mai.runtime.ArrayValue;
import mai.runtime.Coroutine;
import mai.runtime.Fault;
import mai.runtime.Str;
import mai.runtime.TextForm;

/** The natives of {@code mai.io} for folders and paths. */
public final class FileNatives {
    private FileNatives() {}

    static Endpoint endpoint(Str path) {
        return Endpoint.file(path.toString());
    }

    /** To Java an empty path is the working folder, which a slip must not hand to {@code removeAll}. */
    static Path path(Str text) {
        if (text.length == 0) {
            throw Endpoint.file("a path").failure("use", "it is empty");
        }
        return parse(text);
    }

    private static Path parse(Str text) {
        try {
            return Path.of(text.toString());
        } catch (InvalidPathException _) {
            throw Endpoint.file(TextForm.brief(text)).failure("use", "it is no valid path");
        }
    }

    private static Str text(Path path) {
        return Str.of(path.toString());
    }

    public static boolean exists(Coroutine coroutine, Str path) {
        return path.length > 0 && coroutine.blocking(() -> Files.exists(path(path)));
    }

    public static boolean isFolder(Coroutine coroutine, Str path) {
        return path.length > 0 && coroutine.blocking(() -> Files.isDirectory(path(path)));
    }

    public static long size(Coroutine coroutine, Str path) {
        return endpoint(path).get(coroutine, "read", () -> Files.size(path(path)));
    }

    public static long modified(Coroutine coroutine, Str path) {
        return endpoint(path)
                .get(
                        coroutine,
                        "read",
                        () -> Files.getLastModifiedTime(path(path)).toMillis());
    }

    private static List<Path> children(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.toList();
        } catch (IOException e) {
            throw Endpoint.file(folder.toString()).failure("list", e);
        }
    }

    public static ArrayValue list(Coroutine coroutine, Str folder) {
        return endpoint(folder)
                .get(
                        coroutine,
                        "list",
                        () -> Bridge.sortedStrings(children(path(folder)).stream()
                                .map(child -> child.getFileName().toString())));
    }

    public static ArrayValue walk(Coroutine coroutine, Str folder) {
        return endpoint(folder).get(coroutine, "list", () -> {
            var files = new ArrayList<String>();
            var pending = new ArrayDeque<>(children(path(folder)));
            while (!pending.isEmpty()) {
                Path next = pending.pop();
                if (Files.isDirectory(next, LinkOption.NOFOLLOW_LINKS)) {
                    pending.addAll(children(next));
                } else if (Files.isRegularFile(next)) {
                    files.add(next.toString());
                }
            }
            return Bridge.sortedStrings(files.stream());
        });
    }

    public static void makeFolder(Coroutine coroutine, Str path) {
        endpoint(path).run(coroutine, "make", () -> Files.createDirectories(path(path)));
    }

    public static void move(Coroutine coroutine, Str from, Str to) {
        Endpoint.file(from + " to " + to).run(coroutine, "move", () -> {
            try {
                Files.move(path(from), path(to), StandardCopyOption.ATOMIC_MOVE);
            } catch (AtomicMoveNotSupportedException _) {
                moveAcrossDevices(path(from), path(to));
            }
        });
    }

    /** The copy is made beside the target first, so that a full disk does not cost the file that is there. */
    private static void moveAcrossDevices(Path from, Path to) throws IOException {
        if (Files.isDirectory(from, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException("a folder cannot move to another file system");
        }
        Path copy = Files.createTempFile(to.toAbsolutePath().getParent(), ".mai-", ".tmp");
        try {
            Files.copy(
                    from,
                    copy,
                    StandardCopyOption.REPLACE_EXISTING,
                    StandardCopyOption.COPY_ATTRIBUTES,
                    LinkOption.NOFOLLOW_LINKS);
            Files.move(copy, to, StandardCopyOption.ATOMIC_MOVE);
            Files.delete(from);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    public static void remove(Coroutine coroutine, Str path) {
        endpoint(path).run(coroutine, "remove", () -> Files.delete(path(path)));
    }

    public static void removeAll(Coroutine coroutine, Str path) {
        endpoint(path).run(coroutine, "remove", () -> {
            if (Files.exists(path(path), LinkOption.NOFOLLOW_LINKS)) {
                try (Stream<Path> tree = Files.walk(path(path))) {
                    for (Path entry : tree.toList().reversed()) {
                        Files.delete(entry);
                    }
                }
            }
        });
    }

    public static Str tempFile(Coroutine coroutine, Str suffix) {
        return Endpoint.file("a temporary file").get(coroutine, "make", () -> {
            try {
                return text(Files.createTempFile("mai-", suffix.toString()));
            } catch (IllegalArgumentException _) {
                throw Fault.ARGUMENT.of(TextForm.brief(suffix) + " cannot end the name of a file");
            }
        });
    }

    public static Str tempFolder(Coroutine coroutine) {
        return Endpoint.file("a temporary folder")
                .get(coroutine, "make", () -> text(Files.createTempDirectory("mai-")));
    }

    public static Str join(Str folder, Str name) {
        return text(parse(folder).resolve(parse(name)));
    }

    public static Str parent(Str text) {
        Path path = parse(text);
        return text(Objects.requireNonNullElse(path.getParent(), path.isAbsolute() ? path : Path.of(".")));
    }

    public static Str fileName(Str path) {
        return Str.of(Objects.toString(parse(path).getFileName(), ""));
    }

    public static Str extension(Str path) {
        String name = fileName(path).toString();
        int dot = name.lastIndexOf('.');
        return dot > 0 ? Str.of(name.substring(dot + 1)) : Str.EMPTY;
    }

    public static Str absolute(Str path) {
        return text(parse(path).toAbsolutePath().normalize());
    }

    public static Str relative(Str path, Str from) {
        Str way = text(parse(absolute(from)).relativize(parse(absolute(path))));
        return way.length == 0 ? Str.of(".") : way;
    }
}
