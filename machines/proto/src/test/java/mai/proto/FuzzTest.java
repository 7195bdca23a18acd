package mai.proto;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.Source;
import mai.proto.js.Compiler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mutates valid programs. Each must run, fault or be refused with a place; any other exception fails the test. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1000);
    private static final Pattern PIECE = Pattern.compile("\\w+|\\s+|.");
    private static final String NOISE = "\"'\\/*{}()[].,;:-0xu9\n\0é`";

    @TempDir
    Path folder;

    @Test
    void javaScript() throws IOException {
        fuzz(
                "a.js",
                ProgramsTest.scripts().stream()
                        .map(file -> Source.read(file).text().replaceAll("//.*", ""))
                        .toList());
    }

    @Test
    void assembly() throws IOException {
        fuzz(
                "a.pasm",
                ProgramsTest.scripts().stream()
                        .map(file -> Compiler.compile(
                                new Source("a.pasm", Source.read(file).text())))
                        .toList());
    }

    private void fuzz(String name, List<String> seeds) throws IOException {
        var random = new Random(1);
        var statuses = new HashSet<Integer>();
        for (int round = 0; round < ROUNDS; round++) {
            String text = mutate(seeds.get(random.nextInt(seeds.size())), random);
            Run run = assertDoesNotThrow(
                    () -> Run.text(
                            folder.resolve(name),
                            text,
                            "--max-steps=5000",
                            "--max-heap=64k",
                            "--max-stack=4k",
                            random.nextBoolean() ? "--dump" : "--dump=dot"),
                    text);
            assertTrue(
                    run.status() != ExitStatus.BAD_INPUT || run.err().matches("(?s).*:\\d+:\\d+: error: .*"),
                    run.err());
            statuses.add(run.status());
        }
        assertTrue(statuses.containsAll(List.of(ExitStatus.OK, ExitStatus.FAILURE, ExitStatus.BAD_INPUT)));
    }

    private static String mutate(String seed, Random random) {
        var pieces = new ArrayList<>(
                PIECE.matcher(seed).results().map(match -> match.group()).toList());
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(pieces.size());
            String old = pieces.get(at);
            // A piece of the same shape often keeps the text valid, so that the machine gets fuzzed too.
            List<String> alike = pieces.stream()
                    .filter(piece -> piece.length() == old.length()
                            && (piece.isEmpty()
                                    || Character.getType(piece.charAt(0)) == Character.getType(old.charAt(0))))
                    .toList();
            pieces.set(
                    at,
                    switch (random.nextInt(6)) {
                        case 0 -> "";
                        case 1 -> old + NOISE.charAt(random.nextInt(NOISE.length()));
                        case 2 -> pieces.get(random.nextInt(pieces.size()));
                        default -> alike.get(random.nextInt(alike.size()));
                    });
        }
        return String.join(
                "", pieces.subList(0, random.nextInt(20) == 0 ? random.nextInt(pieces.size()) : pieces.size()));
    }
}
