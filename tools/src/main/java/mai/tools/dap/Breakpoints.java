package mai.tools.dap;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.lsp4j.debug.Breakpoint;

/** The breakpoints that the editor has asked for, which it may do before there is a program. Lines are as it counts them. */
final class Breakpoints {
    private final Map<Path, List<Breakpoint>> byFile = new LinkedHashMap<>();
    private int lastId;

    List<Breakpoint> replace(Path file, List<Integer> lines) {
        var made = new ArrayList<Breakpoint>();
        for (int line : lines) {
            var breakpoint = new Breakpoint();
            breakpoint.setId(++lastId);
            breakpoint.setLine(line);
            made.add(breakpoint);
        }
        byFile.put(file, made);
        return made;
    }

    List<Breakpoint> all() {
        return byFile.values().stream().flatMap(List::stream).toList();
    }

    /** Moves each one down to a line with code, and gives those lines. {@code shift} makes the editor's lines count from 1. */
    Set<Stepper.Line> bind(Target target, int shift) {
        var lines = new HashSet<Stepper.Line>();
        byFile.forEach((file, breakpoints) -> {
            for (Breakpoint breakpoint : breakpoints) {
                Stepper.Line line = target.lineFrom(file, breakpoint.getLine() + shift);
                breakpoint.setVerified(line != null);
                if (line == null) {
                    breakpoint.setMessage("the program has no code here");
                } else {
                    breakpoint.setLine(line.number() - shift);
                    lines.add(line);
                }
            }
        });
        return lines;
    }
}
