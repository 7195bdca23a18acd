package mai.cami.machine;

import java.util.ArrayList;
import java.util.List;
import mai.cami.Report;
import mai.cami.Report.Location;
import mai.cami.Report.Note;
import mai.cami.code.FullExpression.Position;
import mai.cami.code.Function;
import mai.cami.code.Image;
import mai.cami.code.Instruction;
import mai.cami.code.Opcode;
import mai.diagnostics.Span;

/** Turns a {@link Stop} into a report, by finding the places of its instructions in the C source. */
final class Reporter {
    private static final int MAX_CALLS = 32;
    private static final Position UNKNOWN = new Position(0, 0);

    private final Image image;

    Reporter(Image image) {
        this.image = image;
    }

    Report report(Stop stop, List<Frame> frames, int pc) {
        var notes = new ArrayList<Note>();
        for (Stop.Remark remark : stop.remarks) {
            notes.add(new Note(remark.text(), locate(remark.pc())));
        }
        Storage object = stop.subject;
        if (object != null && object.declaration != null) {
            Span span = object.declaration;
            notes.add(new Note(
                    object + " is defined",
                    new Location("", "", 0, 0, span.source().name(), span.line())));
        }
        if (object != null && object.madeAt >= 0) {
            notes.add(new Note(object + " was made", locate(object.madeAt)));
        }
        if (object != null && object.isDead()) {
            notes.add(new Note("its lifetime ended", locate(object.endedAt)));
        }
        var calls = new ArrayList<Location>(List.of(locate(pc)));
        for (int i = frames.size() - 1; i > 0 && calls.size() < MAX_CALLS; i--) {
            calls.add(locate(frames.get(i).callSite));
        }
        return new Report(stop.cause, stop.number, stop.text, notes, calls, Math.max(1, frames.size()));
    }

    private Location locate(int pc) {
        int index = image.functionAt(pc);
        Function function = image.functions.get(index);
        Position position = position(function, pc - image.start(index));
        Span span = image.code[pc].span();
        return new Location(
                function.name(),
                function.fileName(),
                position.line(),
                position.column(),
                span.source().name(),
                span.line());
    }

    /** Only events have positions, so any other instruction takes that of the event before it in its full expression. */
    private static Position position(Function function, int index) {
        int event = Instruction.NONE;
        int entry = Instruction.NONE;
        for (int i = index; i >= 0; i--) {
            Instruction instruction = function.code().get(i);
            if (instruction.opcode() == Opcode.FE) {
                entry = instruction.number();
                break;
            }
            if (event == Instruction.NONE && instruction.opcode().hasEvent()) {
                event = instruction.number();
            }
        }
        if (entry == Instruction.NONE && event == Instruction.NONE) {
            return UNKNOWN;
        }
        List<Position> positions = function.expression(Math.max(entry, 0)).positions;
        return positions.isEmpty() ? UNKNOWN : positions.get(Math.clamp(event, 0, positions.size() - 1));
    }
}
