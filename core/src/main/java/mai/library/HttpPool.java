package mai.library;

import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import mai.runtime.Coroutine;
import mai.runtime.Execution;
import org.jspecify.annotations.Nullable;

/** The connections of one execution's HTTP clients. The JDK's client is made at the first request, so a server does without. */
public final class HttpPool implements Closeable {
    /** The timeout is for a request with all its redirects. */
    record Limits(int timeout, int maxBody, int maxRedirects) {}

    private @Nullable HttpClient client;

    HttpPool() {}

    private synchronized HttpClient client(Execution execution) throws IOException {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .sslContext(defaultTls())
                    .build();
            execution.own(this);
        }
        return client;
    }

    private static SSLContext defaultTls() throws IOException {
        try {
            return SSLContext.getDefault();
        } catch (NoSuchAlgorithmException e) {
            throw new IOException(
                    "the store of keys or certificates is unreadable: "
                            + rootOf(e).getMessage(),
                    e);
        }
    }

    HttpResponse<byte[]> send(Coroutine coroutine, OutgoingRequest first, Limits limits) {
        return HttpNatives.endpoint(first.url()).get(coroutine, first.method(), () -> {
            HttpClient sender = client(coroutine.execution);
            long start = System.nanoTime();
            OutgoingRequest request = first;
            for (int redirects = 0; ; redirects++) {
                long millis =
                        Bridge.patience(limits.timeout) - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
                HttpResponse<byte[]> response = exchange(sender, request, millis, limits.maxBody);
                request = limits.maxRedirects == 0
                        ? null
                        : request.redirected(
                                response.statusCode(),
                                response.headers().firstValue("location").orElse(null));
                if (request == null) {
                    return response;
                }
                if (redirects == limits.maxRedirects) {
                    throw new IOException("there are more than " + redirects + " redirects");
                }
            }
        });
    }

    private static HttpResponse<byte[]> exchange(HttpClient sender, OutgoingRequest request, long millis, int maxBody)
            throws IOException, InterruptedException {
        var response = sender.sendAsync(
                request.build(), HttpResponse.BodyHandlers.limiting(HttpResponse.BodyHandlers.ofByteArray(), maxBody));
        try {
            return response.get(millis, TimeUnit.MILLISECONDS);
        } catch (TimeoutException _) {
            throw new SocketTimeoutException();
        } catch (ExecutionException e) {
            throw new IOException(reason(Objects.requireNonNullElse(e.getCause(), e), maxBody), e);
        } finally {
            response.cancel(true);
        }
    }

    private static Throwable rootOf(Throwable problem) {
        Throwable root = problem;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return root;
    }

    private static String reason(Throwable problem, int maxBody) {
        Throwable root = rootOf(problem);
        if (root instanceof CertPathBuilderException) {
            return "the server's certificate is not from a trusted authority";
        }
        if (root instanceof CertificateException) {
            return "the server's certificate is not valid: " + root.getMessage();
        }
        if (root instanceof UnresolvedAddressException) {
            return "unknown host";
        }
        String message = Objects.requireNonNullElse(
                root.getMessage(),
                problem instanceof ConnectException ? "connection refused" : "the connection failed");
        return message.contains("exceeds capacity") ? "the body is larger than " + maxBody + " bytes" : message;
    }

    @Override
    public synchronized void close() {
        if (client != null) {
            client.shutdownNow();
            client = null; // In a REPL the pool outlives the execution, and the next one needs a client again.
        }
    }
}
