package mai.diagnostics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AssemblyLexerTest {
    private static AssemblyLexer line(String text) {
        var lexer = new AssemblyLexer(new Source("t", text), ";");
        lexer.startLine(1);
        return lexer;
    }

    @Test
    void readsEachKindOfToken() {
        var lexer = line(".op -0x10 1_000 0xFFFFFFFFFFFFFFFF -> 2.5e-1 -Infinity \"a;\\n\" ; comment");
        assertEquals(".op", lexer.word("a word").text());
        assertEquals(-16, lexer.integer("a number", -16, 0));
        assertEquals(1000, lexer.bits("a number"));
        assertEquals(-1, lexer.bits("a number"));
        assertTrue(lexer.accept("->"));
        assertEquals(0.25, lexer.floating("a number"));
        assertEquals(Double.NEGATIVE_INFINITY, lexer.floating("a number"));
        assertEquals("a;\n", lexer.string("a string"));
        assertTrue(lexer.atEnd());
    }

    @Test
    void reportsAnErrorOnEachBadLine() {
        var lexer = new AssemblyLexer(new Source("t", "1\n\n300\n1x\n\"a\n2 3"), ";");
        var diagnostics = new Diagnostics();
        lexer.forEachLine(diagnostics, () -> lexer.integer("a byte", 0, 255));
        assertEquals(
                List.of(
                        "t:3:1: error: a byte must be from 0 to 255, not `300`",
                        "t:4:1: error: `1x` is not a valid number",
                        "t:5:1: error: this string has no closing quote",
                        "t:6:3: error: expected the end of the line, but found `3`"),
                diagnostics.sorted().stream().map(Diagnostic::headline).toList());
    }

    @Test
    void quotingIsTheInverseOfReading() {
        var random = new Random(1);
        for (int i = 0; i < 500; i++) {
            byte[] bytes = new byte[random.nextInt(12)];
            random.nextBytes(bytes);
            assertArrayEquals(bytes, line(Quoting.quote(bytes)).bytes("a string"));
            String text =
                    new String(random.ints(6, 0, i % 2 == 0 ? 0x100 : 0x11000).toArray(), 0, 6);
            assertEquals(text, line(Quoting.quote(text)).string("a string"));
        }
    }
}
