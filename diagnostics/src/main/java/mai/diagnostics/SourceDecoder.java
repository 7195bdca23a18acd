package mai.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.HexFormat;

/** Turns a file's bytes into text, and says what a file is when it is not in an encoding that we read. */
final class SourceDecoder {
    private static final String SAVE_AS_UTF8 = "save the file as UTF-8";

    private SourceDecoder() {}

    static String decode(String name, byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            throw wholeFile(name, "the file is UTF-32, not UTF-8");
        }
        if (startsWith(bytes, 0xFF, 0xFE)) {
            return decodeStrictly(name, bytes, UTF_16LE);
        }
        if (startsWith(bytes, 0xFE, 0xFF)) {
            return decodeStrictly(name, bytes, UTF_16BE);
        }
        String text = new String(bytes, UTF_8);
        if (text.indexOf(0) >= 0) {
            throw looksLikeUtf16(bytes)
                    ? wholeFile(name, "the file looks like UTF-16 with no byte-order mark")
                    : new InputException(Diagnostic.error(
                            new Source(name, "").span(0, 0), "this is a binary file, not UTF-8 source text"));
        }
        return text.indexOf('\uFFFD') < 0 ? text : decodeStrictly(name, bytes, UTF_8);
    }

    private static String decodeStrictly(String name, byte[] bytes, Charset charset) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        boolean failed = charset.newDecoder().decode(in, out, true).isError();
        String decoded = out.flip().toString();
        if (!failed) {
            return decoded;
        }
        int at = new Source(name, decoded).text().length();
        Source shown = new Source(name, new String(bytes, charset));
        String problem = "the byte 0x" + HexFormat.of().withUpperCase().toHexDigits(bytes[in.position()]) + " on line "
                + shown.lineOf(at) + " is not valid " + charset.name();
        String guess = charset.equals(UTF_8) ? "; the file may be in Latin-1 or another legacy encoding" : "";
        throw new InputException(
                Diagnostic.error(shown.span(at, at + 1), problem + guess).withHint(SAVE_AS_UTF8));
    }

    /** Text that is mostly ASCII has, in UTF-16, a zero in most bytes of one parity and few of the other. */
    private static boolean looksLikeUtf16(byte[] bytes) {
        int length = Math.min(bytes.length, 512);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
        }
        return Math.max(zeros[0], zeros[1]) > length / 4 && Math.min(zeros[0], zeros[1]) <= length / 50;
    }

    private static InputException wholeFile(String name, String message) {
        return new InputException(
                Diagnostic.error(new Source(name, "").span(0, 0), message).withHint(SAVE_AS_UTF8));
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
