package mai.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/**
 * The unbuffered streams of one command, so that tests can run commands in-process.
 *
 * @param interactive whether a person watches {@code out}, so that output must appear at once
 * @param colour whether {@code err} may be coloured
 */
public record Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive, boolean colour) {
    /** Streams that are no terminal. */
    public Terminal(InputStream in, OutputStream out, OutputStream err) {
        this(in, out, err, false, false);
    }

    public void print(String text) {
        write(out, text);
    }

    public void printError(String text) {
        write(err, text);
    }

    public void report(List<Diagnostic> diagnostics) {
        if (!diagnostics.isEmpty()) {
            printError(DiagnosticPrinter.render(diagnostics, colour));
        }
    }

    private static void write(OutputStream stream, String text) {
        try {
            stream.write(text.getBytes(UTF_8));
            stream.flush();
        } catch (IOException _) {
            // The reader has gone, as after `| head`; there is nobody left to tell.
        }
    }
}
