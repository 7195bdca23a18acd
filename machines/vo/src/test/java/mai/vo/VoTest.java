package mai.vo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.attribute.CodeAttribute;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import mai.diagnostics.Terminal;
import mai.vo.cli.VoCommand;
import mai.vo.code.Opcode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class VoTest {
    private static final Path ROOT = Path.of(System.getProperty("mai.root"));
    private static final Path DATA = ROOT.resolve("machines/vo/src/test/resources");

    static List<String> cases() throws IOException {
        return Files.readAllLines(DATA.resolve("cases.txt")).stream().skip(1).toList();
    }

    private static String text(String line) throws IOException {
        return Files.readString(DATA.resolve("prelude.vos"))
                + line.substring(0, line.indexOf(" => ")).replace("; ", "\n") + "\nend\n";
    }

    private static String outcome(VoMachine machine, VoModule module) {
        var out = new ByteArrayOutputStream();
        try {
            machine.extern("write_int", 1, 0, call -> call.write("" + call.getLong(0)))
                    .output(out)
                    .run(module);
            return out.toString(UTF_8).strip().replace('\n', '|');
        } catch (VoException e) {
            return out.toString(UTF_8).replace('\n', '|') + e.getMessage();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void caseHasItsOutcomeInEachMode(String line) throws IOException {
        String expected = line.substring(line.indexOf(" => ") + 4);
        VoModule module = VoModule.assemble("case", text(line));
        assertArrayEquals(
                module.toBytes(), VoModule.assemble("dis", module.disassemble()).toBytes());
        var compiled = new VoMachine();
        compiled.settings.compileAll = true;
        for (var machine : List.of(
                new VoMachine(), compiled, new VoMachine().gcStress(true), new VoMachine().maxSteps(1L << 40))) {
            String actual = outcome(machine.maxHeap(16 << 20), module);
            assertEquals(expected, expected.contains(": ") && actual.startsWith(expected) ? expected : actual);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fib", "sieve", "shapes", "words", "recover", "trees"})
    void examplePrintsWhatItExpects(String name, @TempDir Path folder) throws IOException {
        Path file = ROOT.resolve("examples/vo/" + name + ".vos");
        String binary = folder.resolve("m.vob").toString();
        var out = new ByteArrayOutputStream();
        var terminal = new Terminal(InputStream.nullInputStream(), out, out);
        assertEquals(0, new VoCommand().run(List.of("asm", file.toString(), "-o", binary), terminal));
        assertEquals(0, new VoCommand().run(List.of("run", "--gc-stress", binary), terminal));
        assertEquals(
                expectations(Files.readString(file)),
                out.toString(UTF_8).lines().toList());
    }

    private static List<String> expectations(String text) {
        return text.lines()
                .filter(line -> line.contains("; expect: "))
                .map(line -> line.replaceFirst(".*; expect: ", ""))
                .toList();
    }

    @Test
    void theManualsProgramRuns() throws IOException {
        String manual = Files.readString(ROOT.resolve("docs/vo.md"));
        int start = manual.indexOf("```vos") + 6;
        String text = manual.substring(start, manual.indexOf("```", start));
        assertEquals(String.join("|", expectations(text)), outcome(new VoMachine(), VoModule.assemble("manual", text)));
    }

    @Test
    void theBuilderMakesAModule() {
        var builder = VoModule.builder("demo").extern("twice", List.of("int"), List.of("int"));
        builder.function("main", List.of(), List.of())
                .local("x", "int")
                .emit("LoadInt", "x", 21)
                .emit("CallExtern", "twice", "x")
                .emit("Print", "x");
        var machine = new VoMachine().extern("twice", 1, 1, call -> call.setResult(0, 2 * call.getLong(0)));
        assertEquals("42", outcome(machine, builder.build()));
    }

    @Test
    void theGoldenFileHoldsEveryOpcode() throws IOException {
        byte[] golden = Files.readAllBytes(DATA.resolve("golden.vob"));
        assertArrayEquals(golden, VoModule.load(DATA.resolve("golden.vos")).toBytes());
        String text = VoModule.fromBytes("golden", golden).disassemble().replace('\n', ' ');
        assertEquals(
                List.of(),
                Stream.of(Opcode.values())
                        .filter(opcode -> !text.contains(" " + opcode + " "))
                        .toList());
        for (int length = 0; length < golden.length; length++) {
            byte[] cut = Arrays.copyOf(golden, length);
            assertEquals(
                    1,
                    assertThrows(VoException.class, () -> VoModule.fromBytes("cut", cut))
                            .getMessage()
                            .lines()
                            .count());
        }
    }

    /** A mutant is refused, or else survives the round trip and runs without a Java exception. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void mutantsAreRefusedOrSafe(boolean binary) throws IOException {
        var random = new Random(7);
        int accepted = 0;
        for (String line : cases()) {
            byte[] original = binary
                    ? VoModule.assemble("case", text(line)).toBytes()
                    : text(line).getBytes(UTF_8);
            for (int i = 0; i < 30; i++) {
                byte[] bytes = original.clone();
                int at = bytes.length - 1 - random.nextInt(i % 2 == 0 ? 150 : bytes.length);
                bytes[at] = i % 3 == 0 ? (byte) random.nextInt(256) : bytes[random.nextInt(bytes.length)];
                VoModule module;
                try {
                    module = binary
                            ? VoModule.fromBytes("mutant", bytes)
                            : VoModule.assemble("mutant", new String(bytes, UTF_8));
                } catch (VoException e) {
                    assertEquals(VoException.Kind.INVALID_MODULE, e.kind());
                    continue;
                }
                assertArrayEquals(
                        binary ? bytes : module.toBytes(),
                        VoModule.assemble("dis", module.disassemble()).toBytes());
                outcome(new VoMachine().gcStress(true).maxSteps(500).maxHeap(1 << 16), module);
                accepted++;
            }
        }
        assertTrue(accepted > 100);
    }

    @Test
    void hotSpotCanCompileTheInterpreter() throws IOException {
        for (String name : List.of("Interpreter", "Operations")) {
            try (var in = VoTest.class.getResourceAsStream("run/" + name + ".class")) {
                for (var method : ClassFile.of().parse(in.readAllBytes()).methods()) {
                    assertTrue(((CodeAttribute) method.code().orElseThrow()).codeLength() < 8000);
                }
            }
        }
    }
}
