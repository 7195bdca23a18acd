package mai.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyStore;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import mai.checks.Installed.Result;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The HTTP client against a TLS server on loopback, whose certificate is made for the run and names only its address. */
class HttpsTest {
    private static final String PASSWORD = "changeit";

    private static Installed mai;
    private static HttpsServer server;

    @BeforeAll
    static void serve(@TempDir Path folder) throws Exception {
        mai = new Installed(folder);
        Result made = mai.shell("\"$JAVA_HOME/bin/keytool\" -genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1"
                + " -keystore keys.p12 -storepass " + PASSWORD);
        assertEquals(0, made.status(), made::toString);
        var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(
                KeyStore.getInstance(folder.resolve("keys.p12").toFile(), PASSWORD.toCharArray()),
                PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        server = HttpsServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.createContext("/", HttpsTest::echo);
        server.start();
        mai.write("post.mai", """
            package main

            import http

            def main(urls: array[string]) {
                for (url in urls) {
                    try {
                        println(http.post(url, "héllo").text)
                    } catch (e: http.HttpError) {
                        println(e.message.replace(url, "URL"))
                    }
                }
            }
            """);
    }

    private static void echo(HttpExchange exchange) throws IOException {
        try (exchange) {
            byte[] body = ("got " + new String(exchange.getRequestBody().readAllBytes(), UTF_8)).getBytes(UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    @AfterAll
    static void stop() {
        server.stop(0);
    }

    private static String url(String host) {
        return " https://" + host + ":" + server.getAddress().getPort() + "/";
    }

    private static String trusting(String password) {
        return "MAI_JAVA_OPTS='-Djavax.net.ssl.trustStore=keys.p12 -Djavax.net.ssl.trustStorePassword=" + password
                + "'";
    }

    private static String post(String environment, String urls) throws IOException, InterruptedException {
        Result result = mai.shell(environment + " ./mai run post.mai" + urls);
        assertEquals("", result.err());
        return result.out();
    }

    @Test
    void aTrustedCertificateServesOnlyTheNameOnIt() throws Exception {
        assertEquals(
                "got héllo\ncannot POST URL: the server's certificate is not valid: No name matching localhost found\n",
                post(trusting(PASSWORD), url("127.0.0.1") + url("localhost")));
    }

    @Test
    void anUnknownCertificateIsRefused() throws Exception {
        assertEquals(
                "cannot POST URL: the server's certificate is not from a trusted authority\n",
                post("", url("127.0.0.1")));
    }

    @Test
    void anUnreadableStoreIsReported() throws Exception {
        String out = post(trusting("wrong"), url("127.0.0.1"));
        assertTrue(out.startsWith("cannot POST URL: the store of keys or certificates is unreadable: "), out);
    }
}
