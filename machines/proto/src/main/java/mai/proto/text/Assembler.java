package mai.proto.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mai.diagnostics.AssemblyLexer;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.Source;
import mai.proto.code.Instruction;
import mai.proto.code.Layout;
import mai.proto.code.Opcode;
import mai.proto.code.Program;
import mai.proto.code.Tag;
import mai.proto.code.Type;

/** Reads assembly in one pass, and fills in the uses of labels at the end. */
public final class Assembler {
    private static final List<String> DIRECTIVES =
            List.of(".int", ".string", ".null", ".undefined", ".word", ".params", ".file", ".line");
    private static final Map<String, Opcode> OPCODES =
            Stream.of(Opcode.values()).collect(Collectors.toMap(Opcode::mnemonic, opcode -> opcode));
    private static final int MAX_ERRORS = 100;

    /** A label that the instruction or data word at {@code index} waits for. */
    private record Use(AssemblyLexer.Token label, int index, boolean inCode) {}

    private final AssemblyLexer lexer;
    private final Diagnostics diagnostics = new Diagnostics();
    private final List<Instruction> code = new ArrayList<>();
    private final Map<String, Integer> addresses = new HashMap<>();
    private final Map<Integer, String> codeLabels = new HashMap<>();
    private final Map<Integer, List<String>> parameters = new HashMap<>();
    private final List<String> unplaced = new ArrayList<>();
    private final List<Use> uses = new ArrayList<>();
    private int[] data = new int[64];
    private byte[] tags = new byte[64];
    private int size;
    private String file;
    private int statedLine = -1;

    private Assembler(Source source) {
        lexer = new AssemblyLexer(source, ";");
        file = source.name();
    }

    public static Program assemble(Source source) {
        return new Assembler(source).program();
    }

    private Program program() {
        lexer.forEachLine(diagnostics, this::line);
        emit(new Instruction(Opcode.RET, 0, 0, 0, 0, "", 0));
        for (Use use : uses) {
            if (diagnostics.errorCount() < MAX_ERRORS) {
                resolve(use);
            }
        }
        diagnostics.throwIfErrors();
        return new Program(file, code, Arrays.copyOf(data, size), Arrays.copyOf(tags, size), parameters, codeLabels);
    }

    private void line() {
        while (lexer.at(AssemblyLexer.Kind.WORD) && lexer.peekSecond().text().equals(":")) {
            var label = lexer.next();
            lexer.next();
            if (Layout.REGISTERS.contains(label.text())) {
                throw label.error(label + " is a register, so it cannot be a label");
            }
            if (addresses.putIfAbsent(label.text(), 0) != null) {
                throw label.error("the label " + label + " is already defined");
            }
            unplaced.add(label.text());
        }
        if (!lexer.atEnd()) {
            var word = lexer.word("an instruction, a directive or a label");
            if (word.text().startsWith(".")) {
                directive(word);
            } else {
                instruction(word);
            }
        }
    }

    private void instruction(AssemblyLexer.Token word) {
        Opcode opcode = OPCODES.get(word.text());
        if (opcode == null) {
            throw word.unknown("instruction", OPCODES.keySet());
        }
        int[] registers = new int[3];
        for (int i = 0; i < opcode.registers; i++) {
            if (i > 0) {
                lexer.expect(",");
            }
            registers[i] = register();
        }
        int offset = 0;
        String label = "";
        if (opcode.last != Opcode.Last.NOTHING && !(opcode.last == Opcode.Last.OPTIONAL_LABEL && lexer.atEnd())) {
            lexer.accept(",");
            if (opcode.last == Opcode.Last.MEMORY
                    || (opcode.last == Opcode.Last.ADDRESS && lexer.at(AssemblyLexer.Kind.INTEGER))) {
                offset = integer("an offset");
                lexer.expect("(");
                registers[1] = register();
                lexer.expect(")");
            } else {
                uses.add(new Use(lexer.word("a label"), code.size(), true));
                label = lexer.previous().text();
            }
        }
        int line = statedLine < 0 ? word.span().line() : statedLine;
        emit(new Instruction(opcode, registers[0], registers[1], registers[2], offset, label, line));
    }

    private int register() {
        var name = lexer.word("a register");
        int register = Layout.REGISTERS.indexOf(name.text());
        if (register < 0) {
            throw name.error("unknown register " + name + "; the registers are r0 to r15, sp and fp");
        }
        return register;
    }

    private int integer(String what) {
        return (int) lexer.integer(what, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    private void directive(AssemblyLexer.Token word) {
        switch (word.text()) {
            case ".int" -> value(Type.INTEGER, integer("an integer"));
            case ".string" -> string();
            case ".null" -> value(Type.NULL, 0);
            case ".undefined" -> value(Type.UNDEFINED, 0);
            case ".word" -> {
                do {
                    plainWord();
                } while (lexer.accept(","));
            }
            case ".params" -> parameters(word);
            case ".file" -> file = lexer.string("a file name");
            case ".line" -> statedLine = (int) lexer.integer("a line number", 0, Integer.MAX_VALUE);
            default -> throw word.unknown("directive", DIRECTIVES);
        }
    }

    private void string() {
        String text = lexer.string("a string");
        if (text.indexOf(0) >= 0) {
            throw lexer.previous().error("a string cannot hold the character 0, which ends it");
        }
        value(Type.STRING, Layout.DATA + (size + 2) * Layout.WORD);
        for (int word : Layout.pack(text.getBytes(UTF_8))) {
            put(word, Tag.TEXT);
        }
    }

    private void plainWord() {
        if (lexer.at(AssemblyLexer.Kind.WORD)) {
            uses.add(new Use(lexer.next(), size, false));
            put(0, Tag.WORD);
        } else {
            put(integer("a word"), Tag.WORD);
        }
    }

    private void parameters(AssemblyLexer.Token directive) {
        var names = new LinkedHashSet<String>();
        do {
            var name = lexer.name("a parameter name");
            if (name.text().indexOf(0) >= 0) {
                throw name.error("a name cannot hold the character 0");
            }
            if (!names.add(name.text())) {
                throw name.error("the parameter " + name + " is already declared");
            }
        } while (lexer.accept(","));
        if (parameters.putIfAbsent(code.size() * Layout.WORD, List.copyOf(names)) != null) {
            throw directive.error("this function already has its parameters");
        }
    }

    private void value(int type, int word) {
        put(type, Tag.VALUE_TYPE);
        put(word, Tag.VALUE_DATA);
    }

    private void put(int word, byte tag) {
        if (size == Layout.RANGE_SIZE / Layout.WORD) {
            throw lexer.previous().error("the data range is full");
        }
        place(Layout.DATA + size * Layout.WORD);
        if (size == data.length) {
            data = Arrays.copyOf(data, size * 2);
            tags = Arrays.copyOf(tags, size * 2);
        }
        data[size] = word;
        tags[size++] = tag;
    }

    private void emit(Instruction instruction) {
        if (!unplaced.isEmpty()) {
            codeLabels.put(code.size() * Layout.WORD, unplaced.getFirst());
        }
        place(code.size() * Layout.WORD);
        code.add(instruction);
    }

    /** A label belongs to whatever follows it, so the text needs no sections. */
    private void place(int address) {
        for (String label : unplaced) {
            addresses.put(label, address);
        }
        unplaced.clear();
    }

    private void resolve(Use use) {
        var label = use.label();
        Integer address = addresses.get(label.text());
        if (address == null) {
            label.unknown("label", addresses.keySet()).diagnostics().forEach(diagnostics::add);
        } else if (!use.inCode()) {
            data[use.index()] = address;
        } else if (address >= Layout.DATA && code.get(use.index()).opcode() != Opcode.LA) {
            diagnostics.error(label.span(), label + " labels data, but this instruction needs code");
        } else {
            code.set(use.index(), code.get(use.index()).withNumber(address));
        }
    }
}
