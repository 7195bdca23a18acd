package mai.diagnostics;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest {
    private static String refusal(byte[] bytes) {
        return assertThrows(InputException.class, () -> Source.decode("a", bytes))
                .getMessage();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsMarkedTextWithAnyLineEnds(String encoding) {
        byte[] bytes = "\uFEFFé\r\n😀\rx".getBytes(Charset.forName(encoding));
        assertEquals("é\n😀\nx", Source.decode("a", bytes).text());
    }

    @Test
    void saysWhatIsWrongWithOtherBytes() {
        assertEquals(
                "a:2:4: error: the byte 0xE9 on line 2 is not valid UTF-8; the file may be in Latin-1 or another"
                        + " legacy encoding",
                refusal("ok\r\ncafé!".getBytes(ISO_8859_1)));
        assertEquals(
                "a:1:1: error: the file looks like UTF-16 with no byte-order mark",
                refusal("println(1)".getBytes(UTF_16LE)));
        assertEquals(
                "a:1:1: error: this is a binary file, not UTF-8 source text",
                refusal(new byte[] {0x7F, 'E', 0, 0, 0, -1}));
    }

    @Test
    void refusesAHugeFile(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("huge");
        try (var sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(Source.MAX_BYTES + 1L);
        }
        assertEquals(
                file + ":1:1: error: the file is larger than the limit of 64 MB",
                assertThrows(InputException.class, () -> Source.read(file)).getMessage());
    }
}
