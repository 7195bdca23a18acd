package mai.library;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Ends waits that the JDK gives no timeout for. Its one thread lives only while something is watched. */
final class Watchdog {
    private static final ScheduledThreadPoolExecutor TIMER = new ScheduledThreadPoolExecutor(
            1, Thread.ofPlatform().daemon().name("mai-watchdog").factory());

    static {
        TIMER.setRemoveOnCancelPolicy(true);
        TIMER.setKeepAliveTime(1, TimeUnit.SECONDS);
        TIMER.allowCoreThreadTimeOut(true);
    }

    private Watchdog() {}

    /** Runs the action after the timeout, where 0 is never, unless the result is cancelled first. */
    static Future<?> after(int timeout, Runnable action) {
        return timeout == 0 ? new CompletableFuture<Void>() : TIMER.schedule(action, timeout, TimeUnit.MILLISECONDS);
    }
}
