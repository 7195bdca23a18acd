package mai.diagnostics;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A named text whose lines all end in LF. Lines and columns count from 1, columns in code points. */
public final class Source {
    /** The largest file that is read. */
    public static final int MAX_BYTES = 64 << 20;

    private final String name;
    private final String text;
    private final int[] lineStarts;

    /** Drops a byte-order mark and reads CRLF and CR as LF. */
    public Source(String name, String text) {
        String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
        this.name = name;
        this.text = unmarked.indexOf('\r') < 0
                ? unmarked
                : unmarked.replace("\r\n", "\n").replace('\r', '\n');
        this.lineStarts = findLineStarts(this.text);
    }

    /** Reads and decodes a file, or throws {@link InputException}. */
    public static Source read(Path file) {
        return decode(file.toString(), readBytes(file));
    }

    /** Decodes UTF-8, or UTF-16 with a byte-order mark; anything else is an {@link InputException}. */
    public static Source decode(String name, byte[] bytes) {
        return new Source(name, SourceDecoder.decode(name, bytes));
    }

    /** Reads a file of at most {@link #MAX_BYTES}, or throws {@link InputException}. */
    public static byte[] readBytes(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException("cannot read " + file + ": it is a folder");
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > MAX_BYTES) {
                throw tooLarge(file.toString());
            }
            return readBytes(file.toString(), in);
        } catch (IOException e) {
            throw InputException.cannot("read " + file, e);
        }
    }

    /** Reads a stream to its end, and refuses more than {@link #MAX_BYTES}. */
    public static byte[] readBytes(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw tooLarge(name);
        }
        return bytes;
    }

    private static InputException tooLarge(String name) {
        return new InputException(
                Diagnostic.error(new Source(name, "").span(0, 0), "the file is larger than the limit of 64 MB"));
    }

    private static int[] findLineStarts(String text) {
        int[] starts = new int[16];
        int count = 1;
        for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
            if (count == starts.length) {
                starts = Arrays.copyOf(starts, count * 2);
            }
            starts[count++] = at + 1;
        }
        return Arrays.copyOf(starts, count);
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public Span span(int start, int end) {
        return new Span(this, start, end);
    }

    public int lineCount() {
        return lineStarts.length;
    }

    public int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    public int columnOf(int offset) {
        return text.codePointCount(lineStart(lineOf(offset)), offset) + 1;
    }

    public int lineStart(int line) {
        return lineStarts[line - 1];
    }

    /** The offset of the line's LF, or of the text's end. */
    public int lineEnd(int line) {
        return line < lineStarts.length ? lineStarts[line] - 1 : text.length();
    }

    public String lineText(int line) {
        return text.substring(lineStart(line), lineEnd(line));
    }

    @Override
    public String toString() {
        return name;
    }
}
