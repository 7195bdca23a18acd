package mai.tools.dap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;

/** Sends one of the program's streams to the editor. A character that a write cuts in two waits for its other half. */
final class Console extends OutputStream {
    private final IDebugProtocolClient client;
    private final String category;
    private final CharsetDecoder decoder = UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    private ByteBuffer rest = ByteBuffer.allocate(0);

    Console(IDebugProtocolClient client, String category) {
        this.client = client;
        this.category = category;
    }

    @Override
    public void write(int one) {
        write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        rest = ByteBuffer.allocate(rest.remaining() + length)
                .put(rest)
                .put(bytes, offset, length)
                .flip();
        CharBuffer text = CharBuffer.allocate(rest.remaining());
        decoder.decode(rest, text, false);
        if (text.position() > 0) {
            var event = new OutputEventArguments();
            event.setCategory(category);
            event.setOutput(text.flip().toString());
            client.output(event);
        }
    }
}
