package runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Times {@code mai lsp} from an edit in a project of 10,000 lines to the diagnostics that answer it. */
final class EditLatency {
    private static final int EDITS = 40;

    private final Process server = new ProcessBuilder("./mai", "lsp").start();

    private EditLatency() throws IOException {}

    static void measure() throws IOException {
        Path file = CompileSpeed.generate(10_000).resolve("src/p3/p3.mai").toAbsolutePath();
        String uri = file.toUri().toString();
        String text = Files.readString(file);
        var editor = new EditLatency();
        try {
            editor.send(Map.of(
                    "jsonrpc", "2.0", "id", 1, "method", "initialize", "params", Map.of("capabilities", Map.of())));
            editor.await("capabilities");
            editor.notify(
                    "didOpen",
                    Map.of("textDocument", Map.of("uri", uri, "languageId", "mai", "version", 0, "text", text)));
            editor.await("publishDiagnostics");
            double[] millis = new double[EDITS];
            for (int edit = 0; edit < EDITS; edit++) {
                long start = System.nanoTime();
                editor.notify(
                        "didChange",
                        Map.of(
                                "textDocument",
                                Map.of("uri", uri, "version", edit + 1),
                                "contentChanges",
                                List.of(Map.of("text", text + "def added() = missing" + edit + "\n"))));
                editor.await("missing" + edit + "`");
                millis[edit] = (System.nanoTime() - start) / 1e6;
            }
            Arrays.sort(millis);
            System.out.println(Report.format(
                    "  an edit is answered in %.0f ms (median), at worst %.0f ms",
                    Report.median(millis), millis[EDITS - 1]));
        } finally {
            editor.server.destroy();
        }
    }

    private void notify(String event, Map<String, Object> params) throws IOException {
        send(Map.of("jsonrpc", "2.0", "method", "textDocument/" + event, "params", params));
    }

    private void send(Map<String, Object> message) throws IOException {
        byte[] body = new ObjectMapper().writeValueAsBytes(message);
        server.getOutputStream().write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
        server.getOutputStream().write(body);
        server.getOutputStream().flush();
    }

    private void await(String text) throws IOException {
        var seen = new StringBuilder();
        while (seen.indexOf(text, seen.length() - text.length()) < 0) {
            int next = server.getInputStream().read();
            if (next < 0) {
                throw new EOFException("the server ended after: " + seen);
            }
            seen.append((char) next);
        }
    }
}
