package mai.asm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mai.bytecode.Constant;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.bytecode.Operation.Operand;
import mai.bytecode.Words;
import mai.diagnostics.AssemblyLexer;
import mai.diagnostics.AssemblyLexer.Token;
import mai.diagnostics.Span;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Reads the lines of one function. Names are looked up at the end, so each may be used before it is declared. */
final class FunctionAssembler {
    private static final Pattern SLOT = Pattern.compile("r[0-9]{1,8}");

    static final List<String> DIRECTIVES =
            List.of(".title", ".file", ".owner", ".slot", ".const", ".catch", ".variable", ".line");

    private static final Map<String, Opcode> OPCODES =
            Arrays.stream(Opcode.values()).collect(Collectors.toMap(opcode -> opcode.mnemonic, opcode -> opcode));
    private static final int MAX_OPERAND = Instruction.MAX_WORDS - 1;

    /** A word whose operand is a name. All such instructions have the form A, so the name cannot change their size. */
    private record Reference(int word, Operation operation, Names names, Token name) {}

    final Token name;
    /** Where each instruction was written, by its position. */
    final NavigableMap<Integer, Span> places = new TreeMap<>();

    private final Assembler assembler;
    private final AssemblyLexer in;
    private final Notation notation;
    private final Names labels;
    private final List<Type> slots = new ArrayList<>();
    private final Words.Builder code = new Words.Builder();
    private final Words.Builder lines = new Words.Builder();
    private final Map<Constant, Integer> constants = new LinkedHashMap<>();
    private final List<Reference> references = new ArrayList<>();
    private final List<Supplier<FunctionDef.Handler>> handlers = new ArrayList<>();
    private final List<Supplier<FunctionDef.Variable>> variables = new ArrayList<>();
    private Type.Function type = new Type.Function(List.of(), Primitive.VOID);
    private String title;
    private String file;
    private @Nullable String owner;
    private Access access = Access.PUBLIC;
    /** What a {@code .line} has said, or -1 while the lines are those of the assembly itself. */
    private int line = -1;

    private boolean startsLine;

    FunctionAssembler(Assembler assembler, Token name) {
        this.assembler = assembler;
        this.in = assembler.in;
        this.notation = assembler.notation;
        this.labels = new Names("label", assembler.diagnostics);
        this.name = name;
        this.title = name.text();
        this.file = name.span().source().name();
    }

    void signature() {
        type = notation.signature();
        slots.addAll(type.parameters());
    }

    void directive(String word) {
        switch (word) {
            case ".title" -> title = in.string("a title");
            case ".file" -> file = in.string("the name of a file");
            case ".owner" -> {
                access = notation.access();
                owner = in.name("the name of a class").text();
            }
            case ".slot" -> {
                if (slot() != slots.size()) {
                    throw in.previous().error("the next slot is `r" + slots.size() + "`");
                }
                slots.add(Primitive.ANY); // Keeps the later slots in step if the type is wrong.
                in.expect(":");
                slots.set(slots.size() - 1, notation.type());
            }
            case ".const" ->
                constant(Notation.CONSTANT_KINDS.get(notation.oneOf(Notation.CONSTANT_KINDS, "kind of constant")));
            case ".catch" -> {
                Token start = in.word("a label");
                Token end = labelAfter(",");
                Token target = labelAfter("->");
                handlers.add(() -> new FunctionDef.Handler(labels.find(start), labels.find(end), labels.find(target)));
            }
            case ".variable" -> {
                String variable = in.name("the name of a variable").text();
                int slot = slot();
                Token start = labelAfter(",");
                Token end = labelAfter(",");
                variables.add(() -> new FunctionDef.Variable(variable, slot, labels.find(start), labels.find(end)));
            }
            default -> {
                line = (int) in.integer("a line number", 0, Integer.MAX_VALUE);
                startsLine = true;
            }
        }
    }

    private Token labelAfter(String mark) {
        in.expect(mark);
        return in.word("a label");
    }

    private int slot() {
        String text = in.peek().text();
        if (!SLOT.matcher(text).matches() || Integer.parseInt(text.substring(1)) > MAX_OPERAND) {
            throw in.expected("a slot, such as `r0`");
        }
        return Integer.parseInt(in.next().text().substring(1));
    }

    private int constant(String kind) {
        return constants.computeIfAbsent(notation.constant(kind), _ -> constants.size());
    }

    /** Reads a label, an instruction, or both. */
    void statement(Token first) {
        if (in.accept(":")) {
            labels.declare(first, code.size());
            if (!in.atEnd()) {
                instruction(in.word("an instruction"));
            }
        } else {
            instruction(first);
        }
    }

    private void instruction(Token mnemonic) {
        Opcode opcode = OPCODES.get(mnemonic.text());
        if (opcode == null) {
            throw mnemonic.unknown("instruction", OPCODES.keySet());
        }
        if (opcode == Opcode.WIDE || opcode == Opcode.ARG) {
            throw mnemonic.error("the assembler writes " + mnemonic
                    + " itself, for large operands and for arguments in parentheses");
        }
        Operation operation = opcode.operation;
        Names names = namesOf(operation.a);
        Token named = names == null ? null : in.name("a name");
        int a = named == null ? operand(opcode, operation.a) : 0;
        if (operation.b != Operand.NONE) {
            in.expect(",");
        }
        int b = operand(opcode, operation.b);
        Words arguments = operation.takesArguments() && in.accept("(") ? arguments() : Words.EMPTY;
        if (line < 0 || startsLine) {
            lines.add(code.size());
            lines.add(line < 0 ? mnemonic.span().line() : line);
            startsLine = false;
        }
        places.put(code.size(), mnemonic.span());
        for (int i = 0; i < arguments.size(); i++) {
            Instruction.encode(code, Opcode.ARG, arguments.get(i), 0);
        }
        Instruction.encode(code, opcode, a, b);
        if (names != null && named != null) {
            references.add(new Reference(code.size() - 1, operation, names, named));
        }
    }

    private @Nullable Names namesOf(Operand operand) {
        return switch (operand) {
            case GLOBAL -> assembler.globalNames;
            case FUNCTION -> assembler.functionNames;
            case NATIVE -> assembler.nativeNames;
            case TARGET -> labels;
            default -> null;
        };
    }

    private int operand(Opcode opcode, Operand operand) {
        return switch (operand) {
            case SLOT, INT_SLOT, REF_SLOT, ANY_SLOT -> slot();
            case INTEGER -> (int) in.integer("the integer", -(1 << 23), (1 << 23) - 1);
            case FIELD -> (int) in.integer("the index of a field", 0, MAX_OPERAND);
            case POOL -> constant(Notation.kindFor(opcode));
            case CODE -> notation.oneOf(Notation.codes(opcode.operation), "code");
            case NONE, GLOBAL, FUNCTION, NATIVE, TARGET -> 0;
        };
    }

    private Words arguments() {
        var arguments = new Words.Builder();
        while (!in.accept(")")) {
            if (arguments.size() > 0) {
                in.expect(",");
            }
            arguments.add(slot());
        }
        return arguments.build();
    }

    FunctionDef finish() {
        for (Reference reference : references) {
            int errors = assembler.diagnostics.errorCount();
            int value = reference.names.find(reference.name);
            int operand = switch (reference.operation) {
                case JUMP_FORWARD -> value - reference.word;
                case JUMP_BACKWARD -> reference.word - value;
                default -> value;
            };
            if (operand < 0 && errors == assembler.diagnostics.errorCount()) {
                assembler.diagnostics.error(
                        reference.name.span(), "the label " + reference.name + " lies the other way");
            }
            code.set(reference.word, code.get(reference.word) | (operand & MAX_OPERAND));
        }
        return new FunctionDef(
                name.text(),
                title,
                owner,
                access,
                type.parameters().size(),
                type.result(),
                slots,
                code.build(),
                List.copyOf(constants.keySet()),
                handlers.stream().map(Supplier::get).toList(),
                file,
                lines.build(),
                variables.stream().map(Supplier::get).toList());
    }
}
