package mai.vo.text;

import java.util.ArrayList;
import java.util.List;
import mai.diagnostics.AssemblyLexer.Token;
import mai.diagnostics.Span;
import mai.vo.code.Program;
import mai.vo.code.SlotType;

/** What the first pass learns of a function. */
final class Body {
    final Token name;
    final Scope<Variable> variables = new Scope<>("variable", Program.MAX_COUNT);
    final Scope<Integer> labels = new Scope<>("label", Integer.MAX_VALUE);
    final List<SlotType> slots = new ArrayList<>();
    /** The mnemonic of each instruction, from which the second pass reads on. */
    final List<Span> instructions = new ArrayList<>();

    int paramCount;
    int paramSlots;
    int retSlots;
    boolean endsWithLabel;
    Span end;

    Body(Token name) {
        this.name = name;
        this.end = name.span();
    }
}
