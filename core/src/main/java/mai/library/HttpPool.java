package mai.library;

import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import mai.runtime.Coroutine;
import mai.runtime.Execution;
import org.jspecify.annotations.Nullable;

/** The connections of one execution's HTTP clients. The JDK's client is made at the first request, so a server does without. */
public final class HttpPool implements Closeable {
    @SuppressWarnings("ArrayRecordComponent") // It only carries the bytes, and is never compared.
    record Request(String method, String url, byte[] body, Map<String, String> headers) {}

    private @Nullable HttpClient client;

    HttpPool() {}

    private synchronized HttpClient client(Execution execution) {
        if (client == null) {
            client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
            execution.own(this);
        }
        return client;
    }

    HttpResponse<byte[]> send(Coroutine coroutine, Request request, int timeout, int maxBody) {
        Endpoint target = HttpNatives.endpoint(request.url);
        return target.get(coroutine, request.method, () -> {
            var response = client(coroutine.execution)
                    .sendAsync(
                            build(request),
                            HttpResponse.BodyHandlers.limiting(HttpResponse.BodyHandlers.ofByteArray(), maxBody));
            try {
                return response.get(Bridge.patience(timeout), TimeUnit.MILLISECONDS);
            } catch (TimeoutException _) {
                throw target.timedOut(request.method);
            } catch (ExecutionException e) {
                throw new IOException(reason(Objects.requireNonNullElse(e.getCause(), e), maxBody), e);
            } finally {
                response.cancel(true);
            }
        });
    }

    private static HttpRequest build(Request request) throws IOException {
        try {
            var builder = HttpRequest.newBuilder(new URI(request.url))
                    .method(request.method, HttpRequest.BodyPublishers.ofByteArray(request.body));
            request.headers.forEach(builder::header);
            return builder.build();
        } catch (URISyntaxException e) {
            throw new IOException("the URL is malformed near index " + e.getIndex(), e);
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static String reason(Throwable problem, int maxBody) {
        Throwable root = problem;
        while (root.getCause() != null) {
            root = root.getCause();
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
        }
    }
}
