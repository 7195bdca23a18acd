package mai.proto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;
import mai.proto.cli.ProtoCommand;

/** The outcome of one in-process {@code mai proto} command. */
record Run(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("mai.root"));

    static Run command(String input, List<String> words) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err);
        int status = ExitStatus.BAD_INPUT;
        try {
            status = new ProtoCommand().run(words, terminal);
        } catch (InputException e) {
            terminal.report(e.diagnostics());
        }
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static Run file(Path file, String... flags) {
        return command(
                "",
                Stream.concat(Stream.of("run", file.toString()), Stream.of(flags))
                        .toList());
    }

    static Run text(Path file, String text, String... flags) throws IOException {
        return file(Files.writeString(file, text), flags);
    }

    static Run printing(String out) {
        return new Run(ExitStatus.OK, out, "");
    }

    void assertFails(int expected, String... parts) {
        assertEquals(expected, status, err);
        for (String part : parts) {
            assertTrue(err.contains(part), err);
        }
    }
}
