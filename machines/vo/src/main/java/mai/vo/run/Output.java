package mai.vo.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import mai.diagnostics.InputException;

/** Where printed bytes go. If they cannot be written the run ends, so that a closed pipe stops an endless printer. */
final class Output {
    private final OutputStream stream;
    private final boolean unbuffered;

    Output(OutputStream stream, boolean unbuffered) {
        this.stream = new BufferedOutputStream(stream);
        this.unbuffered = unbuffered;
    }

    void write(String text) {
        write(text.getBytes(UTF_8));
    }

    void write(byte[] bytes) {
        try {
            stream.write(bytes);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** Marks the end of what one instruction prints. */
    void pause() {
        if (unbuffered) {
            flush();
        }
    }

    void flush() {
        try {
            stream.flush();
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private static Halt failed(IOException cause) {
        return new Halt(Halt.Cause.OUTPUT, "error: cannot write the output: " + InputException.reason(cause), cause);
    }
}
