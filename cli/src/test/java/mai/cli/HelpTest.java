package mai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import mai.diagnostics.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
    @ParameterizedTest
    @EnumSource
    void everyVerbHasHelpWithAnExample(Verb verb) {
        var out = new ByteArrayOutputStream();
        assertEquals(
                0, Main.run(List.of(verb.word(), "--help"), new Terminal(InputStream.nullInputStream(), out, out)));
        String help = out.toString(UTF_8);
        assertTrue(help.contains("mai " + verb.word()) && help.contains("Example"), help);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"build x.mai --help", "test . -h", "vo run --help", "proto run x.js --help", "cami link -h"})
    void helpIsGivenWhereverAFlagMayStand(String line) {
        var out = new ByteArrayOutputStream();
        List<String> words = List.of(line.split(" "));
        assertEquals(0, Main.run(words, new Terminal(InputStream.nullInputStream(), out, out)));
        assertEquals(Main.verb(words.getFirst()).command().help(), out.toString(UTF_8));
    }

    @Test
    void outputThatIsLostIsAnError() {
        var full = new OutputStream() {
            @Override
            public void write(int one) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        var err = new ByteArrayOutputStream();
        assertEquals(2, Main.run(List.of("help"), new Terminal(InputStream.nullInputStream(), full, err)));
        assertEquals("error: cannot write the output: no space left on device\n", err.toString(UTF_8));
    }

    @Test
    void theProgramsThatTrainTheCacheStillWork() {
        assertTrue(Training.run());
    }
}
