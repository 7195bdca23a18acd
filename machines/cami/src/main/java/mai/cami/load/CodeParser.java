package mai.cami.load;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.cami.code.Instruction;
import mai.cami.code.Kind;
import mai.cami.code.Opcode;
import mai.cami.code.Type;
import mai.cami.load.Token.Sort;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.InputException;
import mai.diagnostics.Span;
import mai.diagnostics.Spelling;

/** Reads the code of one function, and resolves its labels and locals. */
final class CodeParser {
    private static final Map<String, Opcode> OPCODES = opcodes();

    private final Tokens tokens;
    private final TypeParser types;
    private final Map<Integer, Integer> slots;
    private final int blocks;
    private final Map<String, Integer> labels = new HashMap<>();

    CodeParser(Tokens tokens, TypeParser types, Map<Integer, Integer> slots, int blocks) {
        this.tokens = tokens;
        this.types = types;
        this.slots = slots;
        this.blocks = blocks;
    }

    private static Map<String, Opcode> opcodes() {
        var opcodes = new HashMap<String, Opcode>();
        for (Opcode opcode : Opcode.values()) {
            opcodes.put(opcode.word(), opcode);
        }
        opcodes.remove(Opcode.END.word());
        return opcodes;
    }

    List<Instruction> code() {
        var code = new ArrayList<Instruction>();
        while (!tokens.peek().is(".")) {
            if (tokens.atLabel()) {
                Token label = tokens.take();
                tokens.take();
                if (labels.put(label.text(), code.size()) != null) {
                    throw Tokens.error(label.span(), "the label " + label.describe() + " is defined twice");
                }
            } else {
                code.add(instruction());
            }
        }
        code.add(new Instruction(
                Opcode.END, Instruction.NONE, null, null, 0, tokens.take().span()));
        for (int i = 0; i < code.size(); i++) {
            code.set(i, resolve(code.get(i)));
        }
        return code;
    }

    private Instruction instruction() {
        if (tokens.peek().sort() != Sort.WORD) {
            throw tokens.expected("an instruction or the closing `.`");
        }
        Token word = tokens.take();
        Opcode opcode = OPCODES.get(word.text());
        if (opcode == null) {
            throw new InputException(Diagnostic.error(word.span(), "unknown instruction " + word.describe())
                    .withHint(Spelling.hint(word.text(), OPCODES.keySet())));
        }
        Span start = word.span();
        boolean atNumber = tokens.peek().sort() == Sort.INTEGER;
        return switch (opcode.operand) {
            case NONE -> numbered(opcode, Instruction.NONE, start);
            case NUMBER -> numbered(opcode, tokens.count(), start);
            case OPTIONAL_NUMBER -> numbered(opcode, atNumber ? tokens.count() : Instruction.NONE, start);
            case OBJECT -> atNumber ? numbered(opcode, tokens.count(), start) : named(opcode, start);
            case LABEL -> named(opcode, start);
            case TYPE -> new Instruction(opcode, Instruction.NONE, null, types.type(), 0, tokens.since(start));
            case CONSTANT -> constant(start);
        };
    }

    private Instruction numbered(Opcode opcode, int number, Span start) {
        return new Instruction(opcode, number, null, null, 0, tokens.since(start));
    }

    private Instruction named(Opcode opcode, Span start) {
        return new Instruction(opcode, Instruction.NONE, tokens.name().name(), null, 0, tokens.since(start));
    }

    private Instruction constant(Span start) {
        Span open = tokens.expect("<");
        Type type = types.type();
        tokens.expect(";");
        long bits = 0;
        switch (type.kind) {
            case Kind.NULL, Kind.POINTER -> tokens.expect("null");
            case Kind.BOOL ->
                bits = tokens.accept("true") || (!tokens.accept("false") && tokens.integer() != 0) ? 1 : 0;
            case Kind.F32 -> bits = Float.floatToRawIntBits(Float.parseFloat(decimal()));
            case Kind.F64 -> bits = Double.doubleToRawLongBits(Double.parseDouble(decimal()));
            default -> {
                if (!Kind.isInteger(type.kind)) {
                    throw Tokens.error(tokens.since(open), "a constant must be arithmetic or null");
                }
                bits = Kind.wrap(type.kind, tokens.integer());
            }
        }
        return new Instruction(Opcode.PUSH, Instruction.NONE, null, type, bits, start.to(tokens.expect(">")));
    }

    /** A number as Java spells it. Each width parses the text itself, since going through f64 would round twice. */
    private String decimal() {
        Token token = tokens.peek();
        if (token.is("nan") || token.is("inf") || token.is("-inf")) {
            return tokens.take().text().replace("nan", "NaN").replace("inf", "Infinity");
        }
        if (token.sort() != Sort.INTEGER && token.sort() != Sort.FLOAT) {
            throw tokens.expected("a number");
        }
        return token.text().startsWith("0x")
                ? Long.toUnsignedString(tokens.integer())
                : tokens.take().text();
    }

    private Instruction resolve(Instruction instruction) {
        int number = instruction.number();
        String name = instruction.name();
        if (instruction.opcode() == Opcode.EB && number >= blocks) {
            throw Tokens.error(instruction.span(), "this function has no block " + number);
        }
        if (instruction.opcode() == Opcode.DSG && name == null) {
            Integer slot = slots.get(number);
            if (slot == null) {
                throw Tokens.error(instruction.span(), "no local of this function has the dsg_id " + number);
            }
            return instruction.withNumber(slot);
        }
        if (instruction.opcode() == Opcode.DSG || name == null) {
            return instruction;
        }
        Integer target = labels.get(name);
        if (target == null) {
            throw new InputException(Diagnostic.error(instruction.span(), "this function has no label `" + name + "`")
                    .withHint(Spelling.hint(name, labels.keySet())));
        }
        return instruction.withNumber(target);
    }
}
