package mai.library;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import mai.diagnostics.AtomicFile;

/** What {@code io.replace} writes to: an {@link AtomicFile} behind a buffer. */
public final class Draft implements Closeable {
    final Endpoint endpoint;
    final FileOutflow out;
    private final AtomicFile file;

    Draft(Endpoint endpoint, Path path) throws IOException {
        this.endpoint = endpoint;
        this.file = new AtomicFile(path);
        this.out = new FileOutflow(endpoint, file.stream());
    }

    void commit() throws IOException {
        out.close();
        if (out.hasFailed()) {
            throw new IOException("an earlier write failed");
        }
        file.commit();
    }

    @Override
    public void close() throws IOException {
        try (file) {
            out.close();
        }
    }

    @Override
    public String toString() {
        return endpoint.name();
    }
}
