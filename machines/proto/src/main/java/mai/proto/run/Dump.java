package mai.proto.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import mai.diagnostics.AssemblyLexer;
import mai.proto.code.Instruction;
import mai.proto.code.Layout;
import mai.proto.code.Opcode;
import mai.proto.code.Tag;
import mai.proto.code.Type;

/** Shows a stopped machine: as the report of a fault, as text, or as a Graphviz graph. */
public final class Dump {
    private static final int MAX_CALLERS = 10;
    private static final Map<String, String> LINK_STYLES = Map.of(
            "prototype",
            "color=blue",
            "scope",
            "color=darkgreen",
            "outer",
            "color=darkgreen, style=dashed",
            "constructor",
            "color=gray, style=dotted");

    private record Frame(int fp, int pc, int sp) {}

    private final Machine machine;
    private final Memory memory;
    private final Values values;

    public Dump(Machine machine) {
        this.machine = machine;
        memory = machine.memory;
        values = machine.values;
    }

    /** Names the cause, the instruction, its source line and the callers. */
    public String report(String cause) {
        List<Integer> lines = frames().stream()
                .map(frame -> instruction(frame.pc()).line())
                .filter(line -> line > 0)
                .toList();
        String file = machine.program.file();
        var out = new StringBuilder(file + (lines.isEmpty() ? "" : ":" + lines.getFirst()) + ": " + cause + "\n");
        out.append("  in `%s` at %s\n".formatted(instruction(machine.pc), Layout.hex(machine.pc)));
        lines.stream()
                .skip(1)
                .limit(MAX_CALLERS)
                .forEach(line -> out.append("  called from " + file + ":" + line + "\n"));
        if (lines.size() > MAX_CALLERS + 1) {
            out.append("  and " + (lines.size() - MAX_CALLERS - 1) + " more calls\n");
        }
        return out.toString();
    }

    private Instruction instruction(int address) {
        return machine.program.code().get(address / Layout.WORD);
    }

    /** From the innermost frame out, as far as the links make sense. */
    private List<Frame> frames() {
        var frames = new ArrayList<Frame>();
        int pc = machine.pc;
        int sp = machine.registers[Layout.SP];
        int fp = machine.registers[Layout.FP];
        while (fp > sp && fp <= Machine.INIT_FP && memory.tag(fp) == Tag.WORD) {
            // A call that faults has moved fp, but the frame there has not started to run.
            boolean starting = frames.isEmpty()
                    && sp == machine.registers[Layout.SP]
                    && fp != Machine.INIT_FP
                    && instruction(pc).opcode() == Opcode.JALR;
            if (!starting) {
                frames.add(new Frame(fp, pc, sp));
                pc = memory.get(fp) - Layout.WORD;
                if (memory.tag(pc) != Tag.INSTRUCTION) {
                    break;
                }
            }
            sp = fp + Layout.OLD_FP;
            fp = memory.get(sp);
        }
        return frames.isEmpty()
                ? List.of(new Frame(Machine.INIT_FP, machine.pc, Machine.INIT_FP + Layout.FIRST_ARGUMENT))
                : frames;
    }

    public String text() {
        var out = new StringBuilder("registers\n");
        out.append("  pc  %s  [%s] %s\n"
                .formatted(Layout.hex(machine.pc), Tag.kind(memory.tag(machine.pc)), instruction(machine.pc)));
        for (int i = 0; i < machine.registers.length; i++) {
            int word = machine.registers[i];
            if (word != 0) {
                out.append("  %-3s %s  %s\n".formatted(Layout.REGISTERS.get(i), Layout.hex(word), pointee(word)));
            }
        }
        out.append("frames\n");
        frames().forEach(frame -> frame(frame, out));
        out.append("objects\n");
        for (int object : objects()) {
            out.append("  %s  [%s] type %d, %s\n"
                    .formatted(Layout.hex(object), Tag.kind(memory.tag(object)), memory.type(object), title(object)));
            for (int node : nodes(object)) {
                out.append("    %s  [%s] %s: %s\n"
                        .formatted(
                                Layout.hex(node),
                                Tag.kind(memory.tag(node)),
                                values.describe(memory.get(node)),
                                values.describe(memory.get(node + Layout.NODE_VALUE))));
            }
        }
        return out.toString();
    }

    private String pointee(int word) {
        byte tag = memory.tag(word);
        return tag == Tag.FREE
                ? ""
                : "[" + Tag.kind(tag) + "]" + (memory.isValue(word) ? " " + values.describe(word) : "");
    }

    private void frame(Frame frame, StringBuilder out) {
        out.append("  frame %s, line %d\n"
                .formatted(Layout.hex(frame.fp()), instruction(frame.pc()).line()));
        for (int address = frame.fp() + Layout.OLD_FP; address > frame.sp(); address -= Layout.WORD) {
            int offset = address - frame.fp();
            String role = switch (offset) {
                case Layout.OLD_FP -> "old fp";
                case 0 -> "return address";
                case Layout.FUNCTION -> "function";
                case Layout.THIS -> "this";
                case Layout.RESULT -> "return value";
                default -> offset + "(fp)";
            };
            out.append("    %s  %-14s %s\n".formatted(Layout.hex(address), role, values.describe(memory.get(address))));
        }
    }

    public String dot() {
        var out = new StringBuilder("digraph proto {\n  rankdir=LR;\n  node [shape=box, fontname=monospace];\n");
        for (int object : objects()) {
            var label = new StringBuilder(escape(title(object) + " " + Layout.hex(object)) + "\\n");
            for (int node : nodes(object)) {
                int key = memory.get(node);
                String name = memory.type(key) == Type.STRING && AssemblyLexer.isWord(memory.text(key))
                        ? values.describe(key).replace("\"", "")
                        : values.describe(key);
                int value = memory.get(node + Layout.NODE_VALUE);
                if (isObject(value)) {
                    out.append("  n%x -> n%x [label=\"%s\", %s];\n"
                            .formatted(object, value, escape(name), LINK_STYLES.getOrDefault(name, "color=black")));
                } else {
                    label.append(escape(name + ": " + values.describe(value))).append("\\l");
                }
            }
            out.append("  n%x [label=\"%s\"%s];\n"
                    .formatted(object, label, memory.type(object) == Type.FUNCTION ? ", style=rounded" : ""));
        }
        return out.append("}\n").toString();
    }

    private static String escape(String text) {
        return text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
    }

    private String title(int object) {
        if (object == machine.closures.init) {
            return "function init";
        }
        if (memory.type(object) == Type.OBJECT) {
            return object == machine.prototypes.root ? "Object.prototype" : "object";
        }
        int address = memory.get(machine.properties.fixed(object, 0));
        return memory.isValue(address)
                ? ("function " + machine.program.labels().getOrDefault(memory.data(address), "")).strip()
                : "function";
    }

    private boolean isObject(int word) {
        return memory.isValue(word) && machine.prototypes.hasProperties(word);
    }

    private List<Integer> nodes(int object) {
        return IntStream.iterate(machine.properties.first(object), node -> node != 0, machine.properties::next)
                .boxed()
                .toList();
    }

    /** The objects that {@code init}, the registers, the stack and the data reach, nearest first. */
    private Set<Integer> objects() {
        var pending = new ArrayDeque<Integer>();
        pending.add(machine.closures.init);
        for (int word : machine.registers) {
            pending.add(word);
        }
        for (int address = machine.registers[Layout.SP] + Layout.WORD; address < Layout.HEAP; address += Layout.WORD) {
            pending.add(memory.get(address));
        }
        for (int address = Layout.DATA; memory.tag(address) != Tag.FREE; address += Layout.WORD) {
            if (memory.tag(address) == Tag.WORD) {
                pending.add(memory.get(address));
            }
        }
        var seen = new LinkedHashSet<Integer>();
        while (!pending.isEmpty()) {
            int word = pending.remove();
            if (isObject(word) && seen.add(word)) {
                nodes(word).forEach(node -> pending.add(memory.get(node + Layout.NODE_VALUE)));
            }
        }
        return seen;
    }
}
