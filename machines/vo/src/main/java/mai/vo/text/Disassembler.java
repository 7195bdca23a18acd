package mai.vo.text;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import mai.diagnostics.AssemblyLexer;
import mai.diagnostics.Quoting;
import mai.vo.code.Constant;
import mai.vo.code.Instruction;
import mai.vo.code.Opcode;
import mai.vo.code.Operand;
import mai.vo.code.Program;
import mai.vo.code.SlotType;
import mai.vo.code.Types;
import mai.vo.code.ValueKind;

/** Prints a verified module as text that assembles to the same bytes. Slots, constants and labels get numbers for names. */
public final class Disassembler {
    private static final int VARIABLES_PER_LINE = 8;
    private static final int MAX_COMMENT = 60;

    private final Program program;
    private final Types types;
    private final TreeMap<Integer, String> globals = new TreeMap<>();
    private final IdentityHashMap<Program.Function, Integer> lastParameters = new IdentityHashMap<>();

    public Disassembler(Program program) {
        this.program = program;
        this.types = Types.of(program);
        int slot = 0;
        for (Program.Global global : program.globals()) {
            globals.put(slot, name(global.name()));
            slot += global.slots();
        }
    }

    public String module() {
        var lines = new ArrayList<String>();
        for (Program.InterfaceType type : program.interfaces()) {
            lines.add("interface " + name(type.name())
                    + braces(type.methods().stream().map(Disassembler::name).toList()));
        }
        for (Program.StructType type : program.structs()) {
            List<String> fields = type.members().stream()
                    .map(field -> name(field.name()) + " " + type(field.type()))
                    .toList();
            lines.add("type " + name(type.name()) + braces(fields));
        }
        for (int i = 0; i < program.constants().size(); i++) {
            lines.add("const c" + i + " = " + literal(program.constants().get(i)));
        }
        for (Program.Global global : program.globals()) {
            int count = global.slots() / types.get(global.type()).width();
            lines.add("global " + name(global.name()) + " " + repeated(count, type(global.type())));
        }
        for (Program.Extern extern : program.externs()) {
            String results = extern.retSlots() == 0 ? "" : " -> " + repeated(extern.retSlots(), "int");
            lines.add("extern " + name(extern.name()) + "(" + repeated(extern.paramSlots(), "int") + ")" + results);
        }
        for (Program.Dispatch entry : program.dispatch()) {
            List<String> methods =
                    entry.methods().stream().map(this::functionName).toList();
            lines.add("impl " + type(entry.concreteType()) + " " + type(entry.interfaceType()) + braces(methods));
        }
        lines.add("entry " + functionName(program.entry()));
        for (Program.Function function : program.functions()) {
            function(function, lines);
        }
        return String.join("\n", lines) + "\n";
    }

    private void function(Program.Function function, List<String> lines) {
        lines.add("");
        lines.add("func " + name(function.name()) + "(" + parameters(function) + ")" + results(function));
        List<String> locals = variables(function, function.paramSlots(), function.localSlots());
        for (int i = 0; i < locals.size(); i += VARIABLES_PER_LINE) {
            lines.add("    var "
                    + String.join(", ", locals.subList(i, Math.min(locals.size(), i + VARIABLES_PER_LINE))));
        }
        BitSet targets = jumpTargets(function.code());
        for (int i = 0; i < function.code().size(); i++) {
            if (targets.get(i)) {
                lines.add("L" + i + ":");
            }
            lines.add("    " + instruction(function, i));
        }
        lines.add("end");
    }

    private static BitSet jumpTargets(List<Instruction> code) {
        var targets = new BitSet();
        for (int i = 0; i < code.size(); i++) {
            for (Operand operand : code.get(i).opcode().operands()) {
                if (operand.role() == Operand.Role.LABEL) {
                    targets.set((int) code.get(i).target(i));
                }
            }
        }
        return targets;
    }

    /** A file does not say which slots make up which parameter, so the last one takes all that are left. */
    private String parameters(Program.Function function) {
        List<String> single = variables(function, 0, function.paramSlots());
        if (single.size() == function.paramCount()) {
            return String.join(", ", single);
        }
        var grouped = new ArrayList<>(single.subList(0, function.paramCount() - 1));
        int start = groupStart(function);
        grouped.add("r" + start + " {" + kinds(function, start, function.paramSlots()) + "}");
        return String.join(", ", grouped);
    }

    /** The first slot of the last parameter. */
    private int groupStart(Program.Function function) {
        return lastParameters.computeIfAbsent(function, Disassembler::findLastParameter);
    }

    private static int findLastParameter(Program.Function function) {
        int slot = 0;
        for (int i = 1; i < function.paramCount(); i++) {
            slot += widthAt(function, slot);
        }
        return slot;
    }

    /** Only the number of result slots is stored; their types are guessed from a Return. */
    private static String results(Program.Function function) {
        if (function.retSlots() == 0) {
            return "";
        }
        for (Instruction instruction : function.code()) {
            if (instruction.opcode() == Opcode.RETURN) {
                return " -> " + kinds(function, instruction.a(), instruction.a() + instruction.b());
            }
        }
        return " -> " + repeated(function.retSlots(), "int");
    }

    private static String kinds(Program.Function function, int from, int to) {
        return ValueKind.plainest(function.slotTypes().subList(from, to)).stream()
                .map(ValueKind::toString)
                .collect(joining(", "));
    }

    private static List<String> variables(Program.Function function, int from, int to) {
        var variables = new ArrayList<String>();
        int slot = from;
        for (ValueKind kind : ValueKind.plainest(function.slotTypes().subList(from, to))) {
            variables.add("r" + slot + " " + kind);
            slot += kind.slots().size();
        }
        return variables;
    }

    public String instruction(Program.Function function, int index) {
        Instruction instruction = function.code().get(index);
        var operands = new ArrayList<String>();
        String comment = "";
        for (Operand operand : instruction.opcode().operands()) {
            if (operand.role() != Operand.Role.IMPLIED) {
                operands.add(operand.isAbsentIn(instruction) ? "_" : operand(function, index, operand));
            }
            if (operand.role() == Operand.Role.CONSTANT) {
                comment = comment(program.constants().get(instruction.get(operand.field())));
            }
        }
        while (!operands.isEmpty() && lastIsAbsent(instruction, operands.size())) {
            operands.removeLast();
        }
        return instruction.opcode() + (operands.isEmpty() ? "" : " ") + String.join(", ", operands) + comment;
    }

    private static boolean lastIsAbsent(Instruction instruction, int count) {
        return instruction.opcode().operands().get(count - 1).isAbsentIn(instruction);
    }

    private String operand(Program.Function function, int index, Operand operand) {
        Instruction instruction = function.code().get(index);
        int value = instruction.get(operand.field());
        return switch (operand.role()) {
            case SLOT, REF, CLOSURE -> slots(function, value, 1, false);
            case IFACE -> slots(function, value, 2, false);
            case BASE -> slots(function, value, widthAt(function, value), false);
            case RANGE -> slots(function, value, instruction.get(operand.count()), true);
            case INTEGER, NUMBER, SIZE, LINE, OFFSET, METHOD, IMPLIED -> Integer.toString(value);
            case CONSTANT -> "c" + value;
            case GLOBAL -> {
                Map.Entry<Integer, String> global = globals.floorEntry(value);
                yield global.getValue() + (global.getKey() == value ? "" : "+" + (value - global.getKey()));
            }
            case TYPE -> type(value);
            case KIND -> String.valueOf(ValueKind.of(value));
            case FUNCTION -> functionName(value);
            case EXTERN -> name(program.externs().get(value).name());
            case LABEL -> "L" + instruction.target(index);
        };
    }

    private String slots(Program.Function function, int slot, int count, boolean isRange) {
        int start = function.slotTypes().get(slot) == SlotType.INTERFACE_DATA ? slot - 1 : slot;
        int width = widthAt(function, start);
        if (slot < function.paramSlots() && slot >= groupStart(function)) {
            start = groupStart(function);
            width = function.paramSlots() - start;
        }
        if (start == slot && width == count) {
            return "r" + slot;
        }
        String first = "r" + start + (width == 1 || (start == slot && isRange) ? "" : "+" + (slot - start));
        return isRange ? first + ":" + count : first;
    }

    private static int widthAt(Program.Function function, int slot) {
        return function.slotTypes().get(slot) == SlotType.INTERFACE_HEADER ? 2 : 1;
    }

    private static String comment(Constant constant) {
        boolean isLong = constant instanceof Constant.Text(String octets) && octets.length() > MAX_COMMENT;
        return isLong ? "" : " ; " + literal(constant);
    }

    private static String literal(Constant constant) {
        return switch (constant) {
            case Constant.Text text -> Quoting.quote(text.bytes());
            case Constant.Scalar(var kind, long bits) ->
                switch (kind) {
                    case NIL -> "nil";
                    case BOOL -> Boolean.toString(bits != 0);
                    case FLOAT -> {
                        double number = Double.longBitsToDouble(bits);
                        boolean isUnusualNaN = Double.doubleToLongBits(number) != bits;
                        yield isUnusualNaN ? "NaN(0x" + Long.toHexString(bits) + ")" : Double.toString(number);
                    }
                    default -> Long.toString(bits);
                };
        };
    }

    private String type(int id) {
        return name(types.name(id));
    }

    private String functionName(int id) {
        return name(program.functions().get(id).name());
    }

    private static String name(String name) {
        return AssemblyLexer.isWord(name) ? name : Quoting.quote(name);
    }

    private static String repeated(int count, String type) {
        return count == 0 ? "" : count == 1 ? type : "[" + count + "]" + type;
    }

    private static String braces(List<String> items) {
        return items.isEmpty() ? " {}" : " { " + String.join(", ", items) + " }";
    }
}
