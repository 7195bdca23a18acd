package mai.cami;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mai.cami.cli.CamiCommand;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;

/** Writes small programs without the format's boilerplate, and runs the command in-process. */
final class Script {
    static final Path ROOT = Path.of(System.getProperty("mai.root"));
    static final Path CASES = ROOT.resolve("machines/cami/src/test/resources/cases");
    static final String HEADER = ".attribute VERSION \"1.0.0\" OBJECT ENTRY main\n";

    record Result(int status, String out, String err) {}

    private Script() {}

    /**
     * A function whose locals are the given types, 64 bytes apart; those after a {@code /} are in block 1. In full
     * expression 0 no event is ordered, in 1 each follows all before it, and in 2 each follows only the one before it.
     */
    static String function(String name, String type, String locals, String code) {
        var blocks = new StringBuilder();
        int id = 0;
        for (String block : (locals + "/").split("/", -1)) {
            blocks.append('[');
            for (String local : block.split(";", -1)) {
                if (!local.isBlank()) {
                    blocks.append("{ name: v%d dsg_id: %d type: %s offset: %d }".formatted(id, id, local, 64 * id));
                    id++;
                }
            }
            blocks.append(']');
        }
        return """
            .function [{ segment: execute name: %s type: %s file_name: "t.c" frame_size: %d max_object_num: %d
            blocks: [%s] full_expressions: [
            { trace_event_cnt: 4 source_location: [(1, 1) (1, 2) (1, 3) (1, 4)] sequence_after: [[] [] [] []] }
            { trace_event_cnt: 4 source_location: [(2, 1) (2, 2) (2, 3) (2, 4)] sequence_after: [[] [0] [0, 1] [0, 1, 2]] }
            { trace_event_cnt: 4 source_location: [(3, 1) (3, 2) (3, 3) (3, 4)] sequence_after: [[] [0] [1] [2]] }
            ] debug: [] code:
            %s
            . }]
            """.formatted(name, type, 64 * id, id, blocks, code);
    }

    static String program(String locals, String code) {
        return HEADER + function("main", "() -> i32", locals, code + " ret");
    }

    static Path write(Path folder, String text) throws IOException {
        return Files.writeString(folder.resolve("t.tbc"), text);
    }

    /** Runs with and without the trace, which turns the fast loop off, and requires the same outcome of both. */
    static Outcome runBothWays(Path file) throws LoadException {
        Program program = Program.load(file);
        Outcome outcome = program.runner().run();
        assertEquals(outcome, program.runner().trace(true).run());
        return outcome;
    }

    static Result command(String... words) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(new ByteArrayInputStream("typed".getBytes(UTF_8)), out, err);
        int status;
        try {
            status = new CamiCommand().run(List.of(words), terminal);
        } catch (InputException e) {
            terminal.report(e.diagnostics());
            status = ExitStatus.BAD_INPUT;
        }
        return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
