package mai.cami.machine;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The table of descriptors, and the operations on it that move no bytes. */
final class Descriptors {
    private static final int READ = 1;
    private static final int WRITE = 2;
    private static final int TRUNCATE = 8;
    private static final int CREATE = 100;

    private final @Nullable Channel[] table = new Channel[1024];

    Descriptors(Channel... standard) {
        for (int i = 0; i < standard.length; i++) {
            table[i] = standard[i];
            standard[i].retain();
        }
    }

    Channel get(long descriptor) throws Refusal {
        Channel channel = table[index(descriptor)];
        if (channel == null) {
            throw new Refusal(Refusal.BAD_DESCRIPTOR);
        }
        return channel;
    }

    private int index(long descriptor) throws Refusal {
        if (descriptor < 0 || descriptor >= table.length) {
            throw new Refusal(Refusal.BAD_DESCRIPTOR);
        }
        return (int) descriptor;
    }

    private void put(int descriptor, @Nullable Channel channel) throws IOException {
        Channel old = table[descriptor];
        table[descriptor] = channel;
        if (channel != null) {
            channel.retain();
        }
        if (old != null) {
            old.release();
        }
    }

    long open(Path file, long mode, long wanted) throws IOException, Refusal {
        boolean exists = Files.exists(file);
        boolean readable = (mode & READ) != 0;
        boolean writable = (mode & WRITE) != 0;
        if (!exists && ((mode & CREATE) != CREATE || (!readable && !writable))) {
            throw new Refusal(Refusal.NO_SUCH_FILE);
        }
        if (!readable && !writable) {
            return 0;
        }
        if (exists && !Files.isRegularFile(file)) {
            throw Refusal.host(Files.isDirectory(file) ? Refusal.EISDIR : Refusal.EACCES);
        }
        int descriptor = wanted == -1 ? firstFree() : index(wanted);
        Set<OpenOption> options = new HashSet<>(Set.of(LinkOption.NOFOLLOW_LINKS));
        if (readable) {
            options.add(StandardOpenOption.READ);
        }
        if (writable || !exists) {
            options.add(StandardOpenOption.WRITE);
        }
        if (!exists || (mode & TRUNCATE) != 0) {
            options.add(exists ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.CREATE_NEW);
        }
        put(descriptor, new Channel(FileChannel.open(file, options), readable, writable));
        return descriptor;
    }

    private int firstFree() throws Refusal {
        for (int i = 0; i < table.length; i++) {
            if (table[i] == null) {
                return i;
            }
        }
        throw new Refusal(Refusal.NO_DESCRIPTOR);
    }

    void close(long descriptor) throws IOException, Refusal {
        get(descriptor);
        put((int) descriptor, null);
    }

    void closeAll() throws IOException {
        for (int i = 0; i < table.length; i++) {
            put(i, null);
        }
    }

    void duplicate(long source, long target) throws IOException, Refusal {
        put(index(target), get(source));
    }

    long seek(long descriptor, long origin, long offset) throws IOException, Refusal {
        Channel channel = get(descriptor);
        if (origin < 0 || origin > 2) {
            throw new Refusal(Refusal.BAD_ORIGIN);
        }
        FileChannel file = channel.file();
        long position = offset + (origin == 0 ? 0 : origin == 1 ? file.position() : file.size());
        if (position < 0) {
            throw Refusal.host(Refusal.EINVAL);
        }
        file.position(position);
        return position;
    }

    void truncate(long descriptor, long size) throws IOException, Refusal {
        Channel channel = get(descriptor);
        if (channel.out == null) {
            throw new Refusal(Refusal.WRONG_MODE);
        }
        if (size < 0) {
            throw Refusal.host(Refusal.EINVAL);
        }
        FileChannel file = channel.file();
        long position = file.position();
        if (size > file.size()) {
            file.write(ByteBuffer.allocate(1), size - 1);
        } else {
            file.truncate(size).position(position);
        }
    }
}
