package mai.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class BinaryReaderTest {
    @Test
    void readsWhatWasWritten() {
        var out = new BinaryWriter();
        out.u16(0xFFFE);
        out.f64(-0.5);
        out.list(List.of("é", ""), out::string);
        var in = new BinaryReader("f", out.toByteArray());
        assertEquals(0xFFFE, in.u16());
        assertEquals(-0.5, in.f64());
        assertEquals(List.of("é", ""), in.list(4, in::string));
        assertEquals(0, in.remaining());
    }

    @Test
    void refusesALengthThatTheInputCannotHold() {
        var in = new BinaryReader("f", new byte[] {-1, -1, -1, -1, 0});
        in.section("the names");
        assertEquals(
                "error: f is cut short or damaged: it ends at byte 5, in the middle of the names",
                assertThrows(InputException.class, in::bytes).getMessage());
    }
}
