package mai.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Talks to a process in the framing that the language server and the debug adapter share. */
final class Wire implements AutoCloseable {
    final Process process;
    private final List<JsonObject> unclaimed = new ArrayList<>();

    Wire(ProcessBuilder builder) throws IOException {
        process = builder.start();
    }

    /** Sends the text as it is, but for single quotes, which stand for double ones. */
    void send(String json) throws IOException {
        byte[] body = json.replace('\'', '"').getBytes(UTF_8);
        process.getOutputStream().write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
        process.getOutputStream().write(body);
        process.getOutputStream().flush();
    }

    /** The oldest message that fits and has not been claimed, waiting for one if need be. */
    JsonObject await(Predicate<JsonObject> wanted) throws IOException {
        for (int i = 0; ; i++) {
            if (i == unclaimed.size()) {
                unclaimed.add(read(process.getInputStream()));
            }
            if (wanted.test(unclaimed.get(i))) {
                return unclaimed.remove(i);
            }
        }
    }

    private JsonObject read(InputStream in) throws IOException {
        var header = new StringBuilder();
        while (header.indexOf("\r\n\r\n") < 0) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException("the process ended; unclaimed: " + unclaimed);
            }
            header.append((char) next);
        }
        int length = Integer.parseInt(header.toString().replaceAll("(?s).*Content-Length: (\\d+).*", "$1"));
        return JsonParser.parseString(new String(in.readNBytes(length), UTF_8)).getAsJsonObject();
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
