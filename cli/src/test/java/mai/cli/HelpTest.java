package mai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import mai.diagnostics.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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

    @Test
    void theProgramsThatTrainTheCacheStillWork() {
        assertTrue(Training.run());
    }
}
