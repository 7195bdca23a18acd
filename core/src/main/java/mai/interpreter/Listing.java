package mai.interpreter;

import mai.bytecode.FunctionDef;

/** The register code as text, which the encoder adds to step by step. */
final class Listing {
    private final StringBuilder text = new StringBuilder();
    private int lastLine;

    /** A step at {@code pc} units from the start of its function. */
    void add(FunctionDef function, int line, int pc, String step) {
        if (pc == 0) {
            text.append(text.isEmpty() ? "" : "\n").append(function.name() + "  ; " + function.file() + "\n");
        }
        String label = pc == 0 || line != lastLine ? "line " + line : "";
        lastLine = line;
        text.append(String.format("  %-10s %5d  %s\n", label, pc, step));
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
