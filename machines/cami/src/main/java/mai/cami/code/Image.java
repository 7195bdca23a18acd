package mai.cami.code;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mai.diagnostics.Span;

/** A linked program, which no run changes. Symbols are numbered with the globals first and the functions after them. */
public final class Image {
    /** An instruction's index fits this many bits, so that it can share a word with a time. */
    public static final int PC_BITS = 22;

    public final List<String> files;
    public final List<Span> typeDefinitions;
    public final List<Global> globals;
    public final List<Function> functions;
    public final int entry;

    /** The type u64. */
    public final Type word;

    /** The code of all functions, end to end. */
    public final Instruction[] code;

    private final Map<String, Integer> symbols;
    private final int[] starts;

    /** Every name that the code uses must be in {@code symbols}. */
    public Image(
            List<String> files,
            Types types,
            List<Global> globals,
            List<Function> functions,
            Map<String, Integer> symbols,
            String entry) {
        this.typeDefinitions = types.definitions();
        this.word = Objects.requireNonNull(types.basic("u64"));
        this.files = files;
        this.globals = globals;
        this.functions = functions;
        this.symbols = symbols;
        this.entry = Objects.requireNonNull(symbols.get(entry)) - globals.size();
        starts = new int[functions.size() + 1];
        for (int i = 0; i < functions.size(); i++) {
            starts[i + 1] = starts[i] + functions.get(i).code().size();
        }
        code = new Instruction[starts[functions.size()]];
        int pc = 0;
        for (Function function : functions) {
            int start = pc;
            for (Instruction instruction : function.code()) {
                String name = instruction.name();
                code[pc++] = name == null
                        ? instruction
                        : instruction.withNumber(
                                instruction.opcode() == Opcode.DSG
                                        ? Objects.requireNonNull(symbols.get(name))
                                        : start + instruction.number());
            }
        }
    }

    public int symbol(String name) {
        return Objects.requireNonNull(symbols.get(name));
    }

    public int start(int function) {
        return starts[function];
    }

    /** The index of the function that holds an instruction. */
    public int functionAt(int pc) {
        int found = Arrays.binarySearch(starts, pc);
        return found >= 0 ? found : -found - 2;
    }
}
