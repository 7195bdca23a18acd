package mai.tools.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jline.utils.NonBlockingReader;

/**
 * What is typed while an entry runs. It comes through the line editor's own reader, so a read that is given up takes nothing
 * from the next prompt.
 */
final class Keyboard extends InputStream {
    private static final long POLL_MILLIS = 50;

    private final NonBlockingReader keys;
    private final Runnable checkpoint;
    private InputStream line = nullInputStream();

    /** {@code checkpoint} is run during a wait, and ends the wait by throwing. */
    Keyboard(NonBlockingReader keys, Runnable checkpoint) {
        this.keys = keys;
        this.checkpoint = checkpoint;
    }

    @Override
    public int read() throws IOException {
        return line().read();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        return line().read(target, offset, length);
    }

    private InputStream line() throws IOException {
        if (line.available() == 0) {
            var text = new StringBuilder();
            for (int key = nextKey(); key != NonBlockingReader.EOF; key = nextKey()) {
                text.append((char) key);
                if (key == '\n') {
                    break;
                }
            }
            line = new ByteArrayInputStream(text.toString().getBytes(UTF_8));
        }
        return line;
    }

    private int nextKey() throws IOException {
        int key;
        while ((key = keys.read(POLL_MILLIS)) == NonBlockingReader.READ_EXPIRED) {
            checkpoint.run();
        }
        return key;
    }
}
