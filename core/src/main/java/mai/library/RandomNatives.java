package mai.library;

import java.security.SecureRandom;
import java.util.concurrent.ThreadLocalRandom;
import mai.runtime.ByteArray;
import mai.runtime.Meter;

/** The natives of {@code mai.random}. */
public final class RandomNatives {
    private static final int MAX_SECURE_BYTES = 1 << 20;

    private RandomNatives() {}

    public static long freshSeed() {
        return ThreadLocalRandom.current().nextLong();
    }

    public static ByteArray secureBytes(long count) {
        byte[] bytes = new byte[Bridge.inRange("the count", count, 0, MAX_SECURE_BYTES)];
        Meter.work(bytes.length);
        new SecureRandom().nextBytes(bytes);
        return Bridge.bytes(bytes);
    }
}
