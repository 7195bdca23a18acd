package mai.library;

import mai.runtime.Coroutine;
import mai.runtime.Str;

/** The natives of {@code runtime.mai}. */
public final class RuntimeNatives {
    private RuntimeNatives() {}

    public static long machines(Coroutine self) {
        return self.strand().home.machines();
    }

    public static long coroutines(Coroutine self) {
        return self.strand().home.coroutines();
    }

    public static Str dump(Coroutine self) {
        return Str.of(self.strand().home.dump());
    }

    public static long heapUsed() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    public static long heapLimit() {
        return Runtime.getRuntime().maxMemory();
    }

    public static void gc() {
        System.gc();
    }
}
