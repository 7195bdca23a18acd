package mai.library;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The new content of a file. It is written beside the file, and takes its place in one step or not at all. */
public final class Draft implements Closeable {
    final Endpoint endpoint;
    final FileOutflow out;
    private final Path target;

    /** Null for a device or a pipe, which must be written to and not replaced. */
    private final @Nullable Path temporary;

    /** It writes through a symbolic link, and keeps the permissions of the file that it replaces. */
    Draft(Endpoint endpoint, Path file) throws IOException {
        this.endpoint = endpoint;
        boolean exists = Files.exists(file);
        if (exists && !Files.isRegularFile(file)) {
            target = file;
            temporary = null;
            out = new FileOutflow(endpoint, Files.newOutputStream(file));
            return;
        }
        if (exists && !Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        target = exists ? file.toRealPath() : file.toAbsolutePath();
        temporary = target.resolveSibling(
                ".mai-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        out = new FileOutflow(endpoint, Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW));
        try {
            if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
            }
        } catch (IOException e) {
            out.close();
            Files.delete(temporary);
            throw e;
        }
    }

    void commit() throws IOException {
        out.close();
        if (out.hasFailed()) {
            throw new IOException("an earlier write failed");
        }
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
            out.close();
        } finally {
            if (temporary != null) {
                Files.deleteIfExists(temporary);
            }
        }
    }

    @Override
    public String toString() {
        return endpoint.name();
    }
}
