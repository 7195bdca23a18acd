package mai.vo.run;

import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a host chooses about a run. */
public final class Settings {
    public static final long MIN_HEAP = 1 << 10;
    public static final long MAX_HEAP = 8L << 30;
    public static final long NO_STEP_LIMIT = Long.MAX_VALUE;

    /** A function of the host, with the slots that it takes and gives. */
    public record Extern(int paramSlots, int retSlots, Consumer<HostCall> body) {}

    public final Map<String, Extern> externs = new HashMap<>();
    public OutputStream output = System.out;
    /** Whether output must appear at once. */
    public boolean unbuffered;

    public long maxHeap = 1 << 30;
    public long maxSteps = NO_STEP_LIMIT;
    public boolean gcStress;
    public boolean compileAll;
    /** Receives a line before each instruction. */
    public @Nullable OutputStream trace;
}
