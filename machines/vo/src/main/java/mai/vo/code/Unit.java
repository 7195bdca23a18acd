package mai.vo.code;

import java.util.Map;
import mai.diagnostics.Span;

/** A verified module with its name and, if it came from text, the places of its parts there. Neither is saved. */
public record Unit(String name, Program program, Map<Defect.Site, Span> places) {
    /** An instruction as a backtrace shows it: {@code fib+3 (fib.vos:12)}. */
    public String locate(int function, int instruction) {
        Span place = places.get(new Defect.Site(Defect.Part.INSTRUCTION, function, instruction));
        return program.functions().get(function).name() + "+" + instruction + " (" + name
                + (place == null ? "" : ":" + place.line()) + ")";
    }
}
