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

    public Terminal withInput(InputStream other) {
        return new Terminal(other, out, err, interactive, colour);
    }

    /** Throws {@link InputException} if the text is lost, as on a full disk, unless its reader has merely gone. */
    public void print(String text) {
        try {
            write(out, text);
        } catch (IOException e) {
            if (!InputException.isClosedPipe(e)) {
                throw InputException.cannot("write the output", e);
            }
        }
    }

    public void printError(String text) {
        try {
            write(err, text);
        } catch (IOException _) {
            // There is nowhere left to tell of it.
        }
    }

    public void report(List<Diagnostic> diagnostics) {
        if (!diagnostics.isEmpty()) {
            printError(DiagnosticPrinter.render(diagnostics, colour));
        }
    }

    private static void write(OutputStream stream, String text) throws IOException {
        stream.write(text.getBytes(UTF_8));
        stream.flush();
    }
}
