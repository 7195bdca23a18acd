package mai.asm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.driver.Outcome;
import mai.types.Primitive;
import org.junit.jupiter.api.Test;

/** Keeps {@code docs/bytecode.md} true. */
class ManualTest {
    private static final Path PAGE = Outcome.ROOT.resolve("docs/bytecode.md");
    private static final String MARK = "-->\n";

    private static String table() {
        var table = new StringBuilder(
                "\n| Code | Name | Form | Operands | Type | Accumulator | Meaning |\n|---|---|---|---|---|---|---|\n");
        for (Opcode opcode : Opcode.values()) {
            Operation operation = opcode.operation;
            String operands = Stream.of(operation.a, operation.b)
                    .filter(operand -> operand != Operation.Operand.NONE)
                    .map(ManualTest::words)
                    .collect(Collectors.joining(", "));
            String type = opcode.type == Primitive.VOID
                    ? ""
                    : opcode.type + (opcode.target == opcode.type ? "" : " to " + opcode.target);
            table.append(String.format(
                    "| %02X | `%s` | %s | %s | %s | %s | %s |\n",
                    opcode.code,
                    opcode.mnemonic,
                    operation.form,
                    operands,
                    type,
                    words(operation.accumulator),
                    operation.summary));
        }
        return table.toString();
    }

    private static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    @Test
    void theTableIsTheDeclaration() throws IOException {
        String page = Files.readString(PAGE);
        String wanted = page.substring(0, page.indexOf(MARK) + MARK.length()) + table();
        if (Boolean.getBoolean("update")) {
            Files.writeString(PAGE, wanted);
        }
        assertEquals(wanted, Files.readString(PAGE));
    }

    @Test
    void theExampleRuns() throws IOException {
        Matcher example = Pattern.compile("```mais\n(.*?)```", Pattern.DOTALL).matcher(Files.readString(PAGE));
        assertTrue(example.find());
        assertEquals(OpcodeTest.expected(example.group(1)), Runs.agreed(Runs.assemble(example.group(1))));
    }
}
