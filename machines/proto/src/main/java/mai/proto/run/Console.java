package mai.proto.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import mai.diagnostics.Terminal;
import org.jspecify.annotations.Nullable;

/** The machine's input, output and trace, buffered so that they keep their order. */
public final class Console {
    private final InputStream in;
    private final OutputStream out;
    private final Terminal terminal;
    private boolean hasRead;

    public Console(Terminal terminal) {
        this.terminal = terminal;
        in = new BufferedInputStream(terminal.in());
        out = new BufferedOutputStream(terminal.out());
    }

    void show(String text) {
        try {
            out.write(text.getBytes(UTF_8));
            out.write('\n');
        } catch (IOException e) {
            throw new Fault("write the output", e);
        }
        if (terminal.interactive()) {
            flush();
        }
    }

    void trace(String line) {
        flush();
        terminal.printError(line + "\n");
    }

    /** The next line without its end, or null after the last one. */
    @Nullable
    String readLine(int maxBytes) {
        try {
            if (in.available() == 0) {
                flush();
            }
            var line = new ByteArrayOutputStream();
            int next = in.read();
            if (next < 0) {
                return null;
            }
            for (; next >= 0 && next != '\n'; next = in.read()) {
                if (next == 0) {
                    throw new Fault("the input has a zero byte, which no string can hold");
                }
                if (line.size() == maxBytes) {
                    throw new Fault("a line of the input is larger than the heap");
                }
                line.write(next);
            }
            String whole = line.toString(UTF_8);
            String text = !hasRead && whole.startsWith("\uFEFF") ? whole.substring(1) : whole;
            hasRead = true;
            return text.endsWith("\r") ? text.substring(0, text.length() - 1) : text;
        } catch (IOException e) {
            throw new Fault("read the input", e);
        }
    }

    void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw new Fault("write the output", e);
        }
    }
}
