package mai.cami.machine;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What a run may reach, and how long it may take. */
public record Settings(
        InputStream in,
        OutputStream out,
        OutputStream err,
        @Nullable Path root,
        long maxSteps,
        boolean trace,
        boolean unbuffered) {}
