package mai.asm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import mai.bytecode.ClassDef;
import mai.bytecode.Constant;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;
import mai.bytecode.Operation;
import mai.bytecode.Operation.Operand;
import mai.bytecode.Program;
import mai.diagnostics.Quoting;
import mai.diagnostics.Source;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Writes a valid program as the text from which {@link Assembler} makes the same program again. */
public final class Disassembler {
    private static final int OPERAND_COLUMN = 22;

    private static final int MAX_SOURCE_WIDTH = 160;

    private final Program program;
    private final Function<String, @Nullable Source> sources;
    private final StringBuilder out = new StringBuilder();
    private final List<String> nativeNames = new ArrayList<>();
    private final Map<Integer, String> labels = new TreeMap<>();

    private Disassembler(Program program, Function<String, @Nullable Source> sources) {
        this.program = program;
        this.sources = sources;
    }

    /** {@code sources} finds a source file by its name, for the comments, or gives null. */
    public static String text(Program program, Function<String, @Nullable Source> sources) {
        var disassembler = new Disassembler(program, sources);
        disassembler.program();
        return disassembler.out.toString();
    }

    private void line(String text) {
        out.append(text).append('\n');
    }

    private String functionName(int index) {
        return Notation.name(program.functions().get(index).name());
    }

    private void program() {
        if (program.initializer() != Program.NONE) {
            line(".init " + functionName(program.initializer()));
        }
        if (program.main() != Program.NONE) {
            line(".main " + functionName(program.main()));
        }
        for (Program.Global global : program.globals()) {
            line(".global " + (global.mutable() ? "var " : "val ") + Notation.name(global.name()) + ": "
                    + Notation.text(global.type()));
        }
        var counts = new HashMap<String, Integer>();
        for (Program.Native function : program.natives()) {
            int count = counts.merge(function.name(), 1, Integer::sum);
            nativeNames.add(Notation.name(count == 1 ? function.name() : function.name() + "#" + count));
            line(".native " + (function.isLibrary() ? "library " : "host ") + nativeNames.getLast()
                    + Notation.signature(function.type()));
        }
        program.functions().forEach(this::function);
        line("");
        program.classes().forEach(this::definition);
    }

    private void definition(ClassDef type) {
        Type.Named base = type.base();
        line((type.isInterface() ? ".interface " : ".class ")
                + Notation.text(type.type())
                + (base == null ? "" : ": " + Notation.text(base)));
        type.interfaces().forEach(matched -> line("    .matches " + Notation.text(matched)));
        for (ClassDef.Field field : type.fields()) {
            line("    .field " + field.access().word() + " " + Notation.name(field.name()) + ": "
                    + Notation.text(field.type()));
        }
        for (ClassDef.Method method : type.methods()) {
            line("    .method " + method.access().word() + " " + Notation.name(method.name())
                    + Notation.signature(method.type())
                    + (method.function() == Program.NONE ? "" : " = " + functionName(method.function())));
        }
    }

    private void function(FunctionDef function) {
        List<Instruction> code = Instruction.decode(function.code());
        nameLabels(function, code);
        header(function, code);
        Source source = sources.apply(function.file());
        int nextLine = 0;
        for (Instruction instruction : code) {
            label(instruction.pc());
            if (nextLine < function.lines().size() && function.lines().get(nextLine) == instruction.pc()) {
                int number = function.lines().get(nextLine + 1);
                line("  .line " + number
                        + (source == null || number < 1 || number > source.lineCount()
                                ? ""
                                : "  ; " + excerpt(source, number)));
                nextLine += 2;
            }
            instruction(function, instruction);
        }
        label(function.code().size());
    }

    private static String excerpt(Source source, int line) {
        int start = source.lineStart(line);
        int end = Math.min(source.lineEnd(line), start + MAX_SOURCE_WIDTH);
        return source.text()
                        .substring(start, end)
                        .replaceAll("[\\p{Cc}\\p{Cs}]", " ")
                        .strip()
                + (end < source.lineEnd(line) ? " ..." : "");
    }

    private void nameLabels(FunctionDef function, List<Instruction> code) {
        labels.clear();
        var positions = new ArrayList<Integer>();
        code.stream().filter(jump -> jump.operation().a == Operand.TARGET).forEach(jump -> positions.add(jump.a()));
        function.handlers()
                .forEach(handler -> positions.addAll(List.of(handler.start(), handler.end(), handler.target())));
        function.variables().forEach(variable -> positions.addAll(List.of(variable.start(), variable.end())));
        positions.stream().sorted().forEach(pc -> labels.putIfAbsent(pc, "L" + labels.size()));
    }

    private void label(int pc) {
        if (labels.containsKey(pc)) {
            line(labels.get(pc) + ":");
        }
    }

    private void header(FunctionDef function, List<Instruction> code) {
        line("\n.function " + Notation.name(function.name()) + Notation.signature(function.typeAfter(0)));
        line("    .title " + Quoting.quote(function.title()));
        line("    .file " + Quoting.quote(function.file()));
        String owner = function.owner();
        if (owner != null) {
            line("    .owner " + function.access().word() + " " + Notation.name(owner));
        }
        for (int slot = function.parameterCount(); slot < function.slots().size(); slot++) {
            line("    .slot r" + slot + ": " + Notation.text(function.slots().get(slot)));
        }
        if (!poolInOrderOfUse(function, code).equals(function.constants())) {
            function.constants()
                    .forEach(constant ->
                            line("    .const " + Notation.kindOf(constant) + " " + Notation.text(constant)));
        }
        for (FunctionDef.Handler handler : function.handlers()) {
            line("    .catch " + labels.get(handler.start()) + ", " + labels.get(handler.end()) + " -> "
                    + labels.get(handler.target()));
        }
        for (FunctionDef.Variable variable : function.variables()) {
            line("    .variable " + Notation.name(variable.name()) + " r" + variable.slot() + ", "
                    + labels.get(variable.start()) + ", " + labels.get(variable.end()));
        }
    }

    /** The pool that the assembler would make from the operands alone. */
    private static List<Constant> poolInOrderOfUse(FunctionDef function, List<Instruction> code) {
        Set<Constant> used = new LinkedHashSet<>();
        for (Instruction instruction : code) {
            Operation operation = instruction.operation();
            if (operation.a == Operand.POOL || operation.b == Operand.POOL) {
                used.add(function.constants().get(operation.a == Operand.POOL ? instruction.a() : instruction.b()));
            }
        }
        return List.copyOf(used);
    }

    private void instruction(FunctionDef function, Instruction instruction) {
        Operation operation = instruction.operation();
        var operands = new StringJoiner(", ");
        if (operation.a != Operand.NONE) {
            operands.add(operand(function, operation, operation.a, instruction.a()));
        }
        if (operation.b != Operand.NONE) {
            operands.add(operand(function, operation, operation.b, instruction.b()));
        }
        var arguments = new StringJoiner(", ", operands.length() > 0 ? " (" : "(", ")").setEmptyValue("");
        for (int i = 0; i < instruction.arguments().size(); i++) {
            arguments.add("r" + instruction.arguments().get(i));
        }
        String name = instruction.opcode().mnemonic;
        line(("    " + name + " ".repeat(Math.max(1, OPERAND_COLUMN - name.length())) + operands + arguments)
                .stripTrailing());
    }

    private String operand(FunctionDef function, Operation operation, Operand operand, int value) {
        return switch (operand) {
            case SLOT, INT_SLOT, REF_SLOT, ANY_SLOT -> "r" + value;
            case NONE, INTEGER, FIELD -> Integer.toString(value);
            case POOL -> Notation.text(function.constants().get(value));
            case GLOBAL -> Notation.name(program.globals().get(value).name());
            case FUNCTION -> functionName(value);
            case NATIVE -> nativeNames.get(value);
            case TARGET -> String.valueOf(labels.get(value));
            case CODE -> Notation.codes(operation).get(value);
        };
    }
}
