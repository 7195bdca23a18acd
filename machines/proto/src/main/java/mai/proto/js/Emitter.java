package mai.proto.js;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mai.diagnostics.AssemblyLexer;
import mai.diagnostics.Quoting;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.proto.code.Layout;
import mai.proto.code.Opcode;

/** Collects assembly text, with its labels, constants and line marks. */
final class Emitter {
    private static final int MAX_CHARACTERS = 2 * Source.MAX_BYTES;

    private final StringBuilder code = new StringBuilder();
    private final Map<String, String> constants = new LinkedHashMap<>();
    private final Source source;
    private Span place;
    private int markedLine = -1;
    private int labels;

    Emitter(Source source) {
        this.source = source;
        place = source.span(0, 0);
        code.append(".file ").append(Quoting.quote(source.name())).append('\n');
    }

    /** Says where the instructions that follow come from. */
    void at(Span span) {
        place = span;
    }

    /** An operand is a register's number, or text. */
    void emit(Opcode opcode, Object... operands) {
        markLine();
        code.append("    ").append(opcode.mnemonic());
        for (int i = 0; i < operands.length; i++) {
            code.append(i == 0 ? " " : ", ")
                    .append(operands[i] instanceof Integer register ? Layout.REGISTERS.get(register) : operands[i]);
        }
        code.append('\n');
        if (code.length() > MAX_CHARACTERS) {
            throw Lexer.error(place, "the program's assembly is larger than the limit of 128 MB");
        }
    }

    private void markLine() {
        int line = place.source().equals(source) ? place.line() : 0;
        if (line != markedLine) {
            code.append(".line ").append(line).append('\n');
            markedLine = line;
        }
    }

    static String memory(int offset, int base) {
        return offset + "(" + Layout.REGISTERS.get(base) + ")";
    }

    String newLabel(String stem) {
        return stem + "." + ++labels;
    }

    void label(String label) {
        code.append(label).append(":\n");
    }

    void parameters(List<String> names) {
        if (!names.isEmpty()) {
            code.append("    .params ").append(String.join(", ", names)).append('\n');
        }
    }

    /** Loads the address of the data that a directive defines. Its label recalls the content. */
    void load(int register, String directive) {
        emit(Opcode.LA, register, constants.computeIfAbsent(directive, _ -> {
            String stem = directive
                    .substring(1, Math.min(directive.length(), 32))
                    .replace("string \"", "")
                    .replace("-", "minus")
                    .replaceAll("\\W", "");
            return newLabel(AssemblyLexer.isWord(stem) ? stem : "string");
        }));
    }

    void loadString(int register, String text) {
        load(register, Tree.Literal.of(text, place).directive());
    }

    String finish() {
        code.append('\n');
        constants.forEach((directive, label) ->
                code.append(label).append(": ").append(directive).append('\n'));
        return code.toString();
    }
}
