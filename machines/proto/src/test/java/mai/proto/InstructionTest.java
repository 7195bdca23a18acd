package mai.proto;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import mai.proto.code.Opcode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One case for each instruction. The switch has no default, so a new instruction needs its case. */
class InstructionTest {
    private static final String BEFORE = "la r1, a\nla r2, b\nla r3, key\n";
    private static final String AFTER = """

        end: la r1, show
        findvar r1, r1
        ld r1, 0(r1)
        st fp, 0(sp)
        la fp, -4(sp)
        st r0, -16(fp)
        la sp, -20(fp)
        jalr r1
        ret
        seven: .params k
        findvar r0, r3
        ld r0, 0(r0)
        st r0, -12(fp)
        ret
        a: .int -29
        b: .int 7
        key: .string "k"
        empty: .string ""
        address: .string "address"
        show: .string "show"
        cell: .word b
        """;
    private static final String CALL =
            "newfunc r0, seven|st fp, 0(sp)|la fp, -4(sp)|st r2, -16(fp)|la sp, -20(fp)|jalr r0|";

    /** The code, with {@code |} between lines, leaves {@code result} in r0. */
    private record Case(String code, String result) {}

    @TempDir
    Path folder;

    private static Case caseOf(Opcode opcode) {
        String binary = opcode.mnemonic() + " r0, r1, r2";
        return switch (opcode) {
            case NEWFUNC -> new Case("newfunc r0, end|la r1, address|findfield r0, r0, r1|ld r0, 0(r0)", "28");
            case NEWOBJ -> new Case("newobj r0|newobj r1|cmp r1, r0, r1|add r0, r0, r1", "[object Object]0");
            case GETFIELD ->
                new Case("newobj r4|getfield r0, r4, r3|st r2, 0(r0)|getfield r0, r4, r3|ld r0, 0(r0)", "7");
            case FINDFIELD -> new Case("newobj r4|findfield r0, r4, r3, end|move r0, r1", "undefined");
            case GETVAR -> new Case("getvar r0, r3|ld r0, 0(r0)", "undefined");
            case FINDVAR -> new Case("getvar r0, r3|st r2, 0(r0)|findvar r4, r3|ld r0, 0(r4)", "7");
            case TYPEOF -> new Case("typeof r0, r3", "string");
            case CMP -> new Case("cmp r0, r1, r2|cmp r4, r1, r1|sub r0, r0, r4", "-1");
            case SLT -> new Case("slt r0, r1, r2|slt r4, r2, r1|sub r0, r0, r4", "1");
            case ADD -> new Case(binary, "-22");
            case SUB -> new Case(binary, "-36");
            case MUL -> new Case(binary, "-203");
            case DIV -> new Case(binary, "-4");
            case MOD -> new Case(binary, "-1");
            case AND -> new Case(binary, "3");
            case OR -> new Case(binary, "-25");
            case XOR -> new Case(binary, "-28");
            case NOT -> new Case("not r0, r1", "28");
            case SRA -> new Case(binary, "-1");
            case SRL -> new Case(binary, "33554431");
            case SLL -> new Case(binary, "-3712");
            case BEZ -> new Case("move r0, r1|bez r3, end|move r0, r2|la r4, empty|bez r4, end|move r0, r3", "7");
            case BNZ -> new Case("la r0, empty|bnz r0, end|move r0, r2|bnz r1, end|move r0, r3", "7");
            case LD -> new Case("la r0, cell|ld r0, 0(r0)", "7");
            case ST -> new Case("la r4, cell|st r1, 0(r4)|ld r0, 0(r4)", "-29");
            case LA -> new Case("la r0, 8(r1)", "7");
            case J -> new Case("move r0, r1|j end|move r0, r2", "-29");
            case JALR -> new Case(CALL + "ld r0, -16(sp)", "7");
            case MOVE -> new Case("move r0, r3", "k");
            case RET -> new Case("st r1, -12(fp)|" + CALL + "ld r0, -12(fp)", "-29");
        };
    }

    @ParameterizedTest
    @EnumSource(Opcode.class)
    void executes(Opcode opcode) throws IOException {
        Case test = caseOf(opcode);
        assertEquals(
                Run.printing(test.result() + "\n"),
                Run.text(folder.resolve("a.pasm"), BEFORE + test.code().replace('|', '\n') + AFTER));
    }
}
