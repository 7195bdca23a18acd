package mai.cami.machine;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** A standard stream or an open file, which several descriptors may share. */
final class Channel {
    final @Nullable InputStream in;
    final @Nullable OutputStream out;
    private final @Nullable FileChannel file;
    private int descriptors;

    Channel(@Nullable InputStream in, @Nullable OutputStream out) {
        this.in = in;
        this.out = out;
        this.file = null;
    }

    Channel(FileChannel file, boolean readable, boolean writable) {
        this.in = readable ? Channels.newInputStream(file) : null;
        this.out = writable ? Channels.newOutputStream(file) : null;
        this.file = file;
    }

    FileChannel file() throws Refusal {
        if (file == null) {
            throw Refusal.host(Refusal.ESPIPE);
        }
        return file;
    }

    void retain() {
        descriptors++;
    }

    void release() throws IOException {
        if (--descriptors == 0 && file != null) {
            file.close();
        }
    }
}
