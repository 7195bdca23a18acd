package mai.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.net.URI;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import mai.runtime.Coroutine;
import mai.runtime.Instance;
import mai.runtime.Str;
import mai.types.Type;

/** One request on its way from the thread that read it to a coroutine, and the answer on its way back. */
public final class HttpCall {
    @SuppressWarnings("ArrayRecordComponent") // It only carries the bytes, and is never compared.
    record Answer(int status, byte[] body, Map<String, String> headers) {
        static Answer plain(int status, String text) {
            return new Answer(
                    status, (text + "\n").getBytes(UTF_8), Map.of("content-type", "text/plain; charset=utf-8"));
        }
    }

    final CompletableFuture<Answer> answer = new CompletableFuture<>();
    private final HttpExchange exchange;
    private final byte[] body;

    HttpCall(HttpExchange exchange, byte[] body) {
        this.exchange = exchange;
        this.body = body;
    }

    void answer(Answer given) {
        answer.complete(given);
    }

    Instance request(Coroutine coroutine, Type type) {
        URI target = exchange.getRequestURI();
        var query = new LinkedHashMap<String, String>();
        for (String parameter :
                Objects.requireNonNullElse(target.getRawQuery(), "").split("&", -1)) {
            if (!parameter.isEmpty()) {
                String[] parts = parameter.split("=", 2);
                query.put(
                        URLDecoder.decode(parts[0], UTF_8),
                        parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
            }
        }
        return Bridge.instance(
                coroutine,
                type,
                Str.of(exchange.getRequestMethod()),
                Str.of(target.getPath()),
                Bridge.stringMap(query),
                HttpNatives.received(exchange.getRequestHeaders()),
                Bridge.bytes(body));
    }
}
