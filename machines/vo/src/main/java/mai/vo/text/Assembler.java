package mai.vo.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mai.diagnostics.AssemblyLexer;
import mai.diagnostics.AssemblyLexer.Token;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import mai.vo.code.Defect;
import mai.vo.code.Defect.Part;
import mai.vo.code.Defect.Site;
import mai.vo.code.Implied;
import mai.vo.code.Instruction;
import mai.vo.code.Opcode;
import mai.vo.code.Operand;
import mai.vo.code.Program;
import mai.vo.code.Unit;
import mai.vo.code.Verifier;

/** Turns {@code .vos} text into a verified module: declarations first, then instructions, then the verifier. */
public final class Assembler {
    private static final int MAX_ERRORS = 100;

    private final Source source;
    private final AssemblyLexer in;
    private final Diagnostics diagnostics = new Diagnostics();
    private final Declarations module;
    private final Map<Site, Span> places = new HashMap<>();

    private Assembler(Source source) {
        this.source = source;
        this.in = new AssemblyLexer(source, ";");
        this.module = new Declarations(in, diagnostics);
    }

    /** Gives the module, or throws an {@link InputException} whose errors point into the text. */
    public static Unit assemble(Source source) {
        return new Assembler(source).run();
    }

    private Unit run() {
        module.read();
        diagnostics.throwIfErrors();
        var functions = new ArrayList<Program.Function>();
        for (Body body : module.bodies) {
            functions.add(function(body, functions.size()));
        }
        List<Program.Dispatch> dispatch = dispatch();
        int entry = entry();
        diagnostics.throwIfErrors();
        var program = new Program(
                module.structs,
                module.interfaces,
                module.constants,
                module.globals,
                functions,
                module.externs,
                dispatch,
                entry);
        for (Program.Function function : functions) {
            fillImplied(program, function.code());
        }
        for (Defect defect : Verifier.check(program)) {
            diagnostics.error(places.getOrDefault(defect.site(), source.span(0, 0)), defect.message());
        }
        diagnostics.throwIfErrors();
        return new Unit(source.name(), program, places);
    }

    private Program.Function function(Body body, int id) {
        var code = new ArrayList<Instruction>();
        places.put(new Site(Part.FUNCTION, id), body.name.span());
        for (int i = 0; i < body.instructions.size() && diagnostics.errorCount() < MAX_ERRORS; i++) {
            places.put(new Site(Part.INSTRUCTION, id, i), body.instructions.get(i));
            try {
                code.add(new InstructionParser(in, module, body, i).parse());
            } catch (InputException e) {
                record(e);
            }
        }
        if (body.retSlots == 0
                && (body.endsWithLabel
                        || code.isEmpty()
                        || code.getLast().opcode().fallsThrough())) {
            places.put(new Site(Part.INSTRUCTION, id, code.size()), body.end);
            code.add(Instruction.of(Opcode.RETURN, 0));
        }
        return new Program.Function(
                body.name.text(), body.paramCount, body.paramSlots, body.slots.size(), body.retSlots, code, body.slots);
    }

    private void fillImplied(Program program, List<Instruction> code) {
        for (int i = 0; i < code.size(); i++) {
            for (Operand operand : code.get(i).opcode().operands()) {
                if (operand.role() == Operand.Role.IMPLIED) {
                    int value = Implied.value(program, module.types, code, i, operand.field());
                    code.set(i, code.get(i).with(operand.field(), value));
                }
            }
        }
    }

    private List<Program.Dispatch> dispatch() {
        var entries = new ArrayList<Program.Dispatch>();
        for (Declarations.Implementation written : module.implementations) {
            if (diagnostics.errorCount() >= MAX_ERRORS) {
                break;
            }
            places.put(new Site(Part.DISPATCH, entries.size()), written.type().span());
            try {
                List<Integer> methods =
                        written.methods().stream().map(module.functionIds::get).toList();
                entries.add(new Program.Dispatch(module.type(written.type()), module.type(written.face()), methods));
            } catch (InputException e) {
                record(e);
            }
        }
        return entries;
    }

    private int entry() {
        Token name = module.entry;
        Integer id = module.functionIds.find(name == null ? "main" : name.text());
        if (id != null) {
            places.put(new Site(Part.ENTRY, 0), module.bodies.get(id).name.span());
            return id;
        }
        if (name == null) {
            diagnostics.error(
                    source.span(0, 0), "there is no function `main`", "declare it, or name another with `entry`");
        } else {
            record(module.functionIds.unknown(name));
        }
        return 0;
    }

    private void record(InputException error) {
        error.diagnostics().forEach(diagnostics::add);
    }
}
