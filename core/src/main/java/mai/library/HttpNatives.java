package mai.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import mai.runtime.ByteArray;
import mai.runtime.Coroutine;
import mai.runtime.Instance;
import mai.runtime.MapValue;
import mai.runtime.Sizes;
import mai.runtime.Str;
import mai.runtime.TextForm;
import mai.runtime.Thrown;
import mai.runtime.Values;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The natives of {@code mai.http}. */
public final class HttpNatives {
    private static final String ERROR = "mai.http.HttpError";
    private static final Pattern TOKEN = Pattern.compile("[-!#$%&'*+.^_`|~0-9A-Za-z]+");

    private static final int MAX_REDIRECTS = 100;

    private HttpNatives() {}

    static Endpoint endpoint(String name) {
        return new Endpoint(name, ERROR, "mai.http.TimeoutError");
    }

    private static int bodyLimit(long bytes) {
        return Bridge.inRange("the limit on a body", bytes, 0, Sizes.MAX - 1);
    }

    static MapValue received(Map<String, List<String>> headers) {
        var joined = new TreeMap<String, String>();
        headers.forEach((name, values) -> joined.put(name.toLowerCase(Locale.ROOT), String.join(", ", values)));
        return Bridge.stringMap(joined);
    }

    private static Map<String, String> checked(MapValue headers) {
        for (int at = headers.next(MapValue.ABSENT); at != MapValue.ABSENT; at = headers.next(at)) {
            checkHeader((Str) Values.present(headers.keyRef(at)), (Str) Values.present(headers.valueRef(at)));
        }
        return Bridge.entries(headers);
    }

    /** The JDK sends the low byte of each character, so one past ASCII could turn into a line break. */
    public static void checkHeader(Str name, Str value) {
        if (!TOKEN.matcher(name.toString()).matches()) {
            throw new Thrown(ERROR, TextForm.brief(name) + " cannot be the name of a header");
        }
        for (int i = 0; i < value.length; i++) {
            byte unit = value.bytes[i];
            if ((unit < ' ' && unit != '\t') || unit > '~') {
                String what = unit == '\n' || unit == '\r' ? "a line break" : "a character that is not printable ASCII";
                throw new Thrown(ERROR, "the value of the header " + name + " has " + what);
            }
        }
    }

    public static Str bodyText(ByteArray body) {
        return Bridge.lenientText(body.data, body.length);
    }

    public static Str escape(Str text) {
        return Str.of(URLEncoder.encode(text.toString(), UTF_8).replace("+", "%20"));
    }

    public static Object newPool() {
        return new HttpPool();
    }

    public static Instance fetch(
            Coroutine coroutine,
            Type result,
            HttpPool pool,
            Str method,
            Str url,
            ByteArray body,
            MapValue headers,
            long timeout,
            long maxBody,
            long maxRedirects) {
        var limits = new HttpPool.Limits(
                Bridge.timeout(timeout),
                bodyLimit(maxBody),
                Bridge.inRange("the limit on redirects", maxRedirects, 0, MAX_REDIRECTS));
        var request = new OutgoingRequest(method.toString(), url.toString(), Bridge.copyOf(body), checked(headers));
        HttpResponse<byte[]> response = pool.send(coroutine, request, limits);
        return Bridge.instance(
                coroutine,
                result,
                (long) response.statusCode(),
                Bridge.bytes(response.body()),
                received(response.headers().map()));
    }

    public static Object bind(Coroutine coroutine, Str host, long port, long timeout, long maxBody) {
        return endpoint(host + ":" + port)
                .get(
                        coroutine,
                        "listen on",
                        () -> coroutine.execution.own(HttpService.start(
                                NetNatives.address(host, port), Bridge.timeout(timeout), bodyLimit(maxBody))));
    }

    public static long serverPort(HttpService service) {
        return service.port();
    }

    public static void serverClose(Coroutine coroutine, HttpService service, long grace) {
        int millis = Bridge.timeout(grace);
        endpoint("the server").run(coroutine, "close", () -> service.closeWithin(millis));
        coroutine.execution.disown(service);
    }

    public static @Nullable Object nextCall(Coroutine coroutine, HttpService service) {
        return service.next(coroutine);
    }

    public static Instance callRequest(Coroutine coroutine, Type result, HttpCall call) {
        return call.request(coroutine, result);
    }

    public static void respond(HttpCall call, long status, ByteArray body, MapValue headers) {
        call.answer(new HttpCall.Answer(
                Bridge.inRange("a status", status, 200, 599), Bridge.copyOf(body), checked(headers)));
    }
}
