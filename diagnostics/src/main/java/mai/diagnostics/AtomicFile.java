package mai.diagnostics;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Replaces a file in one step, so that a failure or a crash leaves the old content whole. */
public final class AtomicFile {
    private AtomicFile() {}

    /** As {@link #replace}, for commands: a failure is an {@link InputException}. */
    public static void write(Path file, byte[] content) {
        try {
            replace(file, content);
        } catch (IOException e) {
            throw InputException.cannot("write " + file, e);
        }
    }

    /** Writes through a symbolic link, and keeps the permissions of the file that it replaces. */
    public static void replace(Path file, byte[] content) throws IOException {
        boolean exists = Files.exists(file);
        if (Files.isDirectory(file)) {
            throw new FileSystemException(file.toString(), null, "it is a folder");
        }
        if (exists && !Files.isRegularFile(file)) {
            Files.write(file, content); // A device or a pipe must be written to, not replaced.
            return;
        }
        Path target = exists ? file.toRealPath() : file.toAbsolutePath();
        Path temporary = target.resolveSibling(
                ".mai-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            try (var channel = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
                }
                ByteBuffer buffer = ByteBuffer.wrap(content);
                while (buffer.hasRemaining()) {
                    channel.write(buffer);
                }
                channel.force(false);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }
}
