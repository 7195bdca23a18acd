package mai.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Turns a stream into UTF-8. Malformed input becomes a byte that UTF-8 never has, for the reader to find in its line. */
final class Transcoder extends InputStream {
    private static final int CHUNK = 1 << 15;
    private static final int MALFORMED = 0xFF;

    private final InputStream readAhead;
    private final InputStream source;
    private final CharsetDecoder decoder;
    private final ByteBuffer pending = ByteBuffer.allocate(CHUNK);
    private final CharBuffer chars;
    private ByteBuffer ready = ByteBuffer.allocate(0);
    private boolean ended;

    Transcoder(InputStream readAhead, InputStream source, Charset charset) {
        this.readAhead = readAhead;
        this.source = source;
        this.decoder = charset.newDecoder();
        this.chars = CharBuffer.allocate((int) Math.ceil(decoder.maxCharsPerByte()) * CHUNK);
    }

    private void decodeMore() throws IOException {
        int count = (readAhead.available() > 0 ? readAhead : source)
                .read(pending.array(), pending.position(), pending.remaining());
        ended = count < 0;
        pending.position(pending.position() + Math.max(count, 0)).flip();
        var out = new ByteArrayOutputStream();
        while (true) {
            CoderResult result = decoder.decode(pending, chars.clear(), ended);
            out.writeBytes(chars.flip().toString().getBytes(UTF_8));
            if (result.isUnderflow()) {
                break;
            }
            if (result.isError()) {
                out.write(MALFORMED);
                pending.position(pending.position() + result.length());
            }
        }
        pending.compact();
        ready = ByteBuffer.wrap(out.toByteArray());
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        while (!ready.hasRemaining()) {
            if (ended) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, ready.remaining());
        ready.get(target, offset, count);
        return count;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
