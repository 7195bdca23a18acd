package mai.asm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mai.bytecode.FunctionDef;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.bytecode.Program;
import mai.driver.Outcome;
import mai.types.Primitive;
import org.junit.jupiter.api.Test;

/** Runs every opcode on both engines, from assembly. */
class OpcodeTest {
    static final Path FOLDER = Outcome.ROOT.resolve("core/src/test/resources/mai/asm");

    private static final String SHOW = """
        .main main
        .native library mai.lang.println(array[any])
        .function show(any)
            .slot r1: array[any]
            NewBuiltinObject array, array[any] (r0)
            StarPtr r1
            CallNativeFunction mai.lang.println (r1)
            Return
        """;

    private static boolean isTest(Opcode opcode) {
        return EnumSet.range(Operation.EQUAL, Operation.GREATER_EQUAL).contains(opcode.operation);
    }

    private static boolean computes(Opcode opcode) {
        return EnumSet.range(Operation.CONVERT, Operation.GREATER_EQUAL).contains(opcode.operation)
                && opcode.type != Primitive.ANY;
    }

    /** The instruction that loads a constant, the one that stores it, and values at the edges. */
    private static List<String> samples(Primitive type) {
        return switch (type.kind()) {
            case I32 -> List.of("Ldak32", "Star32", "0", "-1", "33000", "-2147483648");
            case I64 -> List.of("Ldak64", "Star64", "0", "-1", "33", "-9223372036854775808");
            case F32 -> List.of("Ldakf32", "Staf32", "-0.0", "-2.5", "3e9", "NaN");
            case F64 -> List.of("Ldakf64", "Staf64", "-0.0", "-2.5", "1e19", "NaN");
            default -> List.of("LdakPtr", "StarPtr", "\"\"", "\"a\"", "\"ab\"", "\"\u00e9\"");
        };
    }

    /** A function that applies the opcode and shows the result or the exception, and one that calls it on all samples. */
    private static String exercise(Opcode opcode) {
        Primitive second = opcode.operation.b == Operation.Operand.INT_SLOT ? Primitive.INT : opcode.type;
        Primitive result = isTest(opcode) ? Primitive.BOOL : opcode.target;
        String name = opcode.mnemonic;
        var text = new StringBuilder(String.join(
                "\n",
                ".function " + name + ".apply(" + opcode.type + ", " + second + ")",
                ".slot r2: " + result,
                ".slot r3: any",
                ".catch start, failed -> failed",
                "start: " + name + " r0" + (opcode.operation.b.isSlot() ? ", r1" : ""),
                samples(result).get(1) + " r2",
                "Box r2",
                "StarPtr r3",
                "Goto end",
                "failed: StarPtr r3",
                "end: CallBytecodeFunction show (r3)",
                "Return",
                ".function " + name + "()",
                ".slot r0: " + opcode.type,
                ".slot r1: " + second,
                ""));
        List<String> left = samples(opcode.type);
        List<String> right = samples(second);
        for (String a : left.subList(2, left.size())) {
            for (String b : right.subList(2, right.size())) {
                text.append(String.join(
                        "\n",
                        left.get(0) + " " + a,
                        left.get(1) + " r0",
                        right.get(0) + " " + b,
                        right.get(1) + " r1",
                        "CallBytecodeFunction " + name + ".apply (r0, r1)\n"));
            }
        }
        return text.append("Return\n").toString();
    }

    private static Program arithmetic() {
        var text = new StringBuilder(SHOW);
        var main = new StringBuilder(".function main()\n");
        for (Opcode opcode : Opcode.values()) {
            if (computes(opcode)) {
                text.append(exercise(opcode));
                main.append("CallBytecodeFunction ").append(opcode.mnemonic).append('\n');
            }
        }
        return Runs.assemble(text + main.toString() + "Return\n");
    }

    /** More slots than 16 bits can name, and a loop longer than a 16-bit branch can span. */
    private static Program wide() {
        int slots = 70_000;
        var text = new StringBuilder(SHOW).append(".function main()\n");
        for (int slot = 0; slot < slots; slot++) {
            text.append(".slot r").append(slot).append(": int\n");
        }
        text.append("""
            .slot r70000: any
            LdaSmi64 1
            Star64 r69998
            LdaSmi64 50000
            Star64 r69997
            LdaZero
            Star64 r69999
            """);
        text.append("again: TestLessThan64 r69999, r69997\nGotoIfFalse done\n");
        text.append("Add64 r69999, r69998\nStar64 r69999\n".repeat(9_000));
        return Runs.assemble(
                text + "Goto again\ndone: Box r69999\nStarPtr r70000\nCallBytecodeFunction show (r70000)\nReturn\n");
    }

    @Test
    void everyOpcodeRunsOnBothEngines() throws IOException {
        String text = Files.readString(FOLDER.resolve("opcodes.mais"));
        Program written = RoundTrip.of(Runs.assemble(text));
        assertEquals(expected(text), Runs.agreed(written));

        Program arithmetic = RoundTrip.of(arithmetic());
        String results = Runs.agreed(arithmetic);
        assertEquals(
                16
                        * EnumSet.allOf(Opcode.class).stream()
                                .filter(OpcodeTest::computes)
                                .count(),
                results.lines().count());
        assertTrue(results.contains("DivideByZeroError: division by zero"));

        Program wide = wide();
        assertEquals("54000\n", Runs.agreed(wide));

        Set<Opcode> missing = EnumSet.allOf(Opcode.class);
        for (Program program : List.of(written, arithmetic, wide)) {
            for (FunctionDef function : program.functions()) {
                for (int pc = 0; pc < function.code().size(); pc++) {
                    missing.remove(Opcode.withCode(function.code().get(pc) >>> 24));
                }
            }
        }
        assertEquals(Set.of(), missing);
    }

    static String expected(String assembly) {
        return Pattern.compile("; expect: (.*)")
                .matcher(assembly)
                .results()
                .map(found -> found.group(1) + "\n")
                .collect(Collectors.joining());
    }
}
