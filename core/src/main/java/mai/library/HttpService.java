package mai.library;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import mai.runtime.Coroutine;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's HTTP server, as a queue of calls. A virtual thread reads each request, waits for a coroutine to answer it, and
 * writes the answer, so a slow client holds up no Mai code.
 */
public final class HttpService implements Closeable {
    private static final Object CLOSED = new Object();

    static {
        // The JDK reads these once. By default it delays small responses, and keeps only 200 idle connections.
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        System.getProperties().putIfAbsent("sun.net.httpserver.maxIdleConnections", "16384");
    }

    private final HttpServer server;
    private final int timeout;
    private final int maxBody;
    private final BlockingQueue<Object> calls = new LinkedBlockingQueue<>();
    private final Set<Thread> workers = ConcurrentHashMap.newKeySet();
    private volatile boolean closing;

    private HttpService(HttpServer server, int timeout, int maxBody) {
        this.server = server;
        this.timeout = timeout;
        this.maxBody = maxBody;
    }

    static HttpService start(InetSocketAddress address, int timeout, int maxBody) throws IOException {
        var service = new HttpService(HttpServer.create(address, NetNatives.BACKLOG), timeout, maxBody);
        service.server.setExecutor(exchange -> Thread.startVirtualThread(() -> service.work(exchange)));
        service.server.createContext("/", service::handle);
        service.server.start();
        return service;
    }

    int port() {
        return server.getAddress().getPort();
    }

    /** An interrupt closes the connection that a thread is reading or writing. */
    private void work(Runnable exchange) {
        Thread worker = Thread.currentThread();
        workers.add(worker);
        Future<?> watch = Watchdog.after(timeout, worker::interrupt);
        try {
            exchange.run();
        } finally {
            watch.cancel(false);
            workers.remove(worker);
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String declared = exchange.getRequestHeaders().getFirst("Content-Length");
            byte[] body = declared != null && Long.parseLong(declared) > maxBody
                    ? null
                    : exchange.getRequestBody().readNBytes(maxBody + 1);
            if (body == null || body.length > maxBody) {
                refuse(exchange);
            } else if (closing) {
                send(exchange, HttpCall.Answer.plain(503, "the server is closing"));
            } else {
                await(exchange, new HttpCall(exchange, body));
            }
        }
    }

    /** A client that is still sending would see a reset and not the status, so the rest is read and dropped, until the timeout. */
    private void refuse(HttpExchange exchange) throws IOException {
        exchange.getResponseHeaders().set("Connection", "close");
        send(exchange, HttpCall.Answer.plain(413, "the body is larger than " + maxBody + " bytes"));
        exchange.getResponseBody().flush();
        exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
    }

    private void await(HttpExchange exchange, HttpCall call) throws IOException {
        calls.add(call);
        try {
            send(exchange, call.answer.get());
        } catch (InterruptedException | ExecutionException _) {
            Future<?> watch = Watchdog.after(timeout, Thread.currentThread()::interrupt);
            try {
                send(exchange, HttpCall.Answer.plain(503, "the request was not answered in time"));
            } finally {
                watch.cancel(false);
            }
        }
    }

    private static void send(HttpExchange exchange, HttpCall.Answer answer) throws IOException {
        answer.headers().forEach(exchange.getResponseHeaders()::set);
        exchange.getResponseHeaders().remove("Transfer-Encoding"); // The server frames the body itself.
        boolean hasBody = answer.body().length > 0
                && answer.status() != 204
                && answer.status() != 304
                && !exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(answer.status(), hasBody ? answer.body().length : -1);
        if (hasBody) {
            exchange.getResponseBody().write(answer.body());
        }
    }

    /** The next call, or null once the server is closed. */
    @Nullable
    HttpCall next(Coroutine coroutine) {
        Object next = calls.poll();
        if (next == null) {
            next = HttpNatives.endpoint("a request").get(coroutine, "wait for", calls::take);
        }
        if (next instanceof HttpCall call) {
            return call;
        }
        calls.add(CLOSED); // For any other coroutine that serves.
        return null;
    }

    void closeWithin(int grace) throws InterruptedException {
        closing = true;
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(grace);
        for (Thread worker : List.copyOf(workers)) {
            worker.join(Duration.ofNanos(deadline - System.nanoTime()));
        }
        close();
    }

    @Override
    public void close() {
        closing = true;
        server.stop(0);
        workers.forEach(Thread::interrupt);
        calls.add(CLOSED);
    }
}
