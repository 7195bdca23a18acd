package mai.cami.load;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.cami.code.Bytes;
import mai.cami.code.Function;
import mai.cami.code.Global;
import mai.cami.code.Image;
import mai.cami.code.Instruction;
import mai.cami.code.Opcode;
import mai.cami.code.Reference;
import mai.cami.code.Type;
import mai.cami.code.Types;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.Span;
import mai.diagnostics.Spelling;
import org.jspecify.annotations.Nullable;

/** Joins files into one program, and checks what needs all of them: names and sizes. */
final class Linker {
    /** A hint looks at every symbol, so a flood of errors must not each get one. */
    private static final int MAX_HINTS = 20;

    private final Types types;
    private final List<Unit> units;
    private final List<Global> globals = new ArrayList<>();
    private final List<Function> functions = new ArrayList<>();
    private final Map<String, Integer> symbols = new HashMap<>();
    private final List<Span> definitions = new ArrayList<>();
    private final Diagnostics diagnostics = new Diagnostics();
    private int instructions;

    Linker(Types types, List<Unit> units) {
        this.types = types;
        this.units = units;
    }

    Image link() {
        types.layOut();
        for (Global.Segment segment : Global.Segment.values()) {
            for (Unit unit : units) {
                for (Global global : unit.globals()) {
                    if (global.segment() == segment) {
                        globals.add(global);
                        define(global.name(), global.span());
                    }
                }
            }
        }
        for (Unit unit : units) {
            for (Function function : unit.functions()) {
                functions.add(function);
                define(function.name(), function.span());
            }
        }
        for (Global global : globals) {
            check(global);
        }
        for (Function function : functions) {
            check(function);
        }
        String entry = entry();
        diagnostics.throwIfErrors();
        var files = new ArrayList<String>();
        for (Unit unit : units) {
            files.add(unit.source().name());
        }
        return new Image(files, types, globals, functions, symbols, entry);
    }

    private void define(String name, Span span) {
        Integer earlier = symbols.putIfAbsent(name, definitions.size());
        definitions.add(span);
        if (earlier != null) {
            diagnostics.error(
                    span, "`" + name + "` is defined twice", "it is also defined at " + definitions.get(earlier));
        }
    }

    private void require(String name, Span span) {
        if (!symbols.containsKey(name)) {
            String hint = diagnostics.errorCount() < MAX_HINTS ? Spelling.hint(name, symbols.keySet()) : null;
            diagnostics.error(span, "no linked file defines `" + name + "`", hint);
        }
    }

    private void check(Global global) {
        checkObject(global.type(), global.value(), global.span());
        Reference relocation = global.relocation();
        if (relocation != null) {
            require(relocation.name(), relocation.span());
            if (global.type().size() < Long.BYTES) {
                diagnostics.error(relocation.span(), "`" + global.name() + "` is too small to hold an address");
            }
        }
    }

    private void check(Function function) {
        instructions += function.code().size();
        if (instructions >= 1 << Image.PC_BITS) {
            throw Tokens.error(
                    function.span(), "the program reaches the limit of " + (1 << Image.PC_BITS) + " instructions");
        }
        for (List<Function.Local> block : function.blocks()) {
            for (Function.Local local : block) {
                checkObject(local.type(), local.value(), local.span());
            }
        }
        for (Instruction instruction : function.code()) {
            if (instruction.opcode() == Opcode.DSG && instruction.name() != null) {
                require(instruction.name(), instruction.span());
            } else if (instruction.opcode() == Opcode.NEW) {
                Types.requireSize(instruction.type(), instruction.span());
            }
        }
    }

    private void checkObject(Type type, @Nullable Bytes value, Span span) {
        Types.requireSize(type, span);
        if (value != null && value.length() != type.size()) {
            diagnostics.error(
                    value.span(),
                    "`" + type + "` takes " + type.size() + " bytes, but the value has " + value.length());
        }
    }

    private String entry() {
        Reference chosen = null;
        for (Unit unit : units) {
            for (Reference entry : unit.entries()) {
                if (chosen == null) {
                    chosen = entry;
                } else if (!chosen.name().equals(entry.name())) {
                    diagnostics.error(
                            entry.span(), "a program has one ENTRY, and there is another at " + chosen.span());
                }
            }
        }
        if (chosen == null) {
            diagnostics.error(
                    units.getFirst().source().span(0, 0),
                    "no file has an ENTRY",
                    "a library must be given together with a program");
            return "";
        }
        require(chosen.name(), chosen.span());
        if (symbols.getOrDefault(chosen.name(), globals.size()) < globals.size()) {
            diagnostics.error(chosen.span(), "the entry `" + chosen.name() + "` is an object, not a function");
        }
        return chosen.name();
    }
}
