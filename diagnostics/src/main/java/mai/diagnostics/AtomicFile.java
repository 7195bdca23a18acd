package mai.diagnostics;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The new content of a file. It is written beside the file, and takes its place in one step or not at all, so that a failure
 * or a crash leaves the old content whole. It writes through a symbolic link, and keeps the file's permissions.
 */
public final class AtomicFile implements Closeable {
    private final Path target;

    /** Null for a device or a pipe, which must be written to and not replaced. */
    private final @Nullable Path temporary;

    private final OutputStream stream;

    public AtomicFile(Path file) throws IOException {
        boolean exists = Files.exists(file);
        if (Files.isDirectory(file)) {
            throw new FileSystemException(file.toString(), null, "it is a folder");
        }
        if (exists && !Files.isRegularFile(file)) {
            target = file;
            temporary = null;
            stream = Files.newOutputStream(file);
            return;
        }
        if (exists && !Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        target = exists ? file.toRealPath() : file.toAbsolutePath();
        temporary = target.resolveSibling(
                ".mai-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        stream = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW);
        try {
            if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** Replaces the whole file, for a command: a failure is an {@link InputException}. */
    public static void write(Path file, byte[] content) {
        try (var replacement = new AtomicFile(file)) {
            replacement.stream.write(content);
            replacement.commit();
        } catch (IOException e) {
            throw InputException.cannot("write " + file, e);
        }
    }

    public OutputStream stream() {
        return stream;
    }

    public void commit() throws IOException {
        stream.close();
        if (temporary != null) {
            try (var written = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
                written.force(false);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Drops what has not been committed. */
    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            if (temporary != null) {
                Files.deleteIfExists(temporary);
            }
        }
    }
}
