package mai.library;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an HTTP client is about to send, and what a redirect makes of it. */
@SuppressWarnings("ArrayRecordComponent") // It only carries the bytes, and is never compared.
record OutgoingRequest(String method, String url, byte[] body, Map<String, String> headers) {
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    /** A credential can have any name, so another origin gets only the headers that are known to be none. */
    private static final Set<String> HARMLESS =
            Set.of("accept", "accept-language", "content-type", "range", "user-agent");

    HttpRequest build() throws IOException {
        try {
            var builder = HttpRequest.newBuilder(parse(url, "the URL"))
                    .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
            headers.forEach(builder::header);
            return builder.build();
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** The request that a response with this status and location asks for, or null if it is no redirect. */
    @Nullable
    OutgoingRequest redirected(int status, @Nullable String location) throws IOException {
        if (location == null || !REDIRECTS.contains(status)) {
            return null;
        }
        URI from = parse(url, "the URL");
        // Java would drop the path's last part before a bare query.
        URI to = from.resolve(parse(
                location.startsWith("?") ? from.getRawPath() + location : location, "the location of a redirect"));
        if (!isSecure(to) && (isSecure(from) || !"http".equalsIgnoreCase(to.getScheme()))) {
            throw new IOException("will not follow a redirect from " + from.getScheme() + " to " + to.getScheme());
        }
        boolean becomesGet = status == 303 ? !method.equals("HEAD") : status < 303 && method.equals("POST");
        boolean staysHome = origin(from).equalsIgnoreCase(origin(to));
        var kept = new LinkedHashMap<String, String>();
        headers.forEach((given, value) -> {
            String name = given.toLowerCase(Locale.ROOT);
            if ((staysHome || HARMLESS.contains(name)) && !(becomesGet && name.startsWith("content-"))) {
                kept.put(given, value);
            }
        });
        return new OutgoingRequest(becomesGet ? "GET" : method, to.toString(), becomesGet ? new byte[0] : body, kept);
    }

    private static boolean isSecure(URI uri) {
        return "https".equalsIgnoreCase(uri.getScheme());
    }

    private static String origin(URI uri) {
        return uri.getScheme() + "://" + uri.getHost() + ":"
                + (uri.getPort() >= 0 ? uri.getPort() : isSecure(uri) ? 443 : 80);
    }

    private static URI parse(String text, String what) throws IOException {
        try {
            return new URI(text);
        } catch (URISyntaxException e) {
            throw new IOException(what + " is malformed near index " + e.getIndex(), e);
        }
    }
}
