package mai.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules for redirects between URLs that no test server can have. Nothing is sent. */
class OutgoingRequestTest {
    private static OutgoingRequest follow(String url, String location) throws IOException {
        return Objects.requireNonNull(
                new OutgoingRequest("GET", url, new byte[0], Map.of("X-Key", "secret")).redirected(302, location));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        https://a.test/x/y | z                    | https://a.test/x/z   | true
        https://a.test/x/y | ?q=1                 | https://a.test/x/y?q=1 | true
        https://a.test     | z                    | https://a.test/z     | true
        https://a.test/    | https://A.test:443/z | https://A.test:443/z | true
        https://a.test/    | //b.a.test/z         | https://b.a.test/z   | false
        http://a.test/     | https://a.test/      | https://a.test/      | false
        """)
    void onlyTheSameOriginGetsCredentials(String url, String location, String target, boolean keeps)
            throws IOException {
        OutgoingRequest next = follow(url, location);
        assertEquals(target, next.url());
        assertEquals(keeps, next.headers().containsKey("X-Key"));
    }

    @ParameterizedTest
    @CsvSource({"https://a.test/, http://a.test/", "http://a.test/, ftp://a.test/", "http://a.test/, /a b"})
    void someRedirectsAreRefused(String url, String location) {
        assertThrows(IOException.class, () -> follow(url, location));
    }
}
