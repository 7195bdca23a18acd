package mai.cami;

import static mai.cami.machine.Printable.quote;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import mai.cami.machine.Printable;

/**
 * Why and where a run was stopped. {@link #toString} gives it as {@code mai cami run} prints it.
 *
 * @param cause what sort of thing stopped it
 * @param number the undefined behaviour's number in Annex J.2 of C23, or 0 for another cause
 * @param message what happened
 * @param notes other places that have a part in it
 * @param calls the innermost active calls, starting with the place where the run stopped
 * @param depth how many calls were active, which may be more than are listed
 */
public record Report(Cause cause, int number, String message, List<Note> notes, List<Location> calls, int depth) {
    /** What can stop a run. */
    public enum Cause {
        /** The C program is wrong. */
        UNDEFINED_BEHAVIOR,
        /** The bytecode asks for something that the machine cannot do. */
        FAULT,
        /** The run took too many steps, calls or bytes. */
        LIMIT
    }

    /** A place that has a part in the report, such as where an object was made. */
    public record Note(String text, Location location) {}

    /**
     * A place in the program.
     *
     * @param function its function, or empty outside of any
     * @param file the C source, or empty if it is not known
     * @param line the line in the C source, or 0 if it is not known
     * @param column the column in the C source, or 0 if it is not known
     * @param bytecodeFile the {@code .tbc} file
     * @param bytecodeLine the line in that
     */
    public record Location(String function, String file, int line, int column, String bytecodeFile, int bytecodeLine) {
        @Override
        public String toString() {
            String bytecode = bytecodeFile + ":" + bytecodeLine;
            String place = line == 0 ? bytecode : file + ":" + line + ":" + column + " (" + bytecode + ")";
            return (function.isEmpty() ? "" : "in " + function + " ") + "at " + place;
        }

        private String toJson() {
            return "{\"function\":" + quote(function) + ",\"file\":" + quote(file) + ",\"line\":" + line
                    + ",\"column\":" + column + ",\"bytecodeFile\":" + quote(bytecodeFile) + ",\"bytecodeLine\":"
                    + bytecodeLine + "}";
        }
    }

    /** Copies the lists. */
    public Report {
        notes = List.copyOf(notes);
        calls = List.copyOf(calls);
    }

    @Override
    public String toString() {
        var text = new StringJoiner("\n");
        text.add((cause == Cause.UNDEFINED_BEHAVIOR ? "undefined behavior: UB " + number + ": " : "error: ")
                + Printable.of(message));
        for (int i = 0; i < calls.size(); i++) {
            text.add((i == 0 ? "  " : "  called ") + Printable.of(calls.get(i).toString()));
        }
        if (depth > calls.size()) {
            text.add("  ... and " + (depth - calls.size()) + " more calls");
        }
        for (Note note : notes) {
            text.add(Printable.of("  note: " + note.text + " " + note.location));
        }
        return text.toString();
    }

    /** The report as one line of JSON, with a key for each component. */
    public String toJson() {
        var noteList = new StringJoiner(",", "[", "]");
        notes.forEach(note ->
                noteList.add("{\"text\":" + quote(note.text) + ",\"location\":" + note.location.toJson() + "}"));
        var callList = new StringJoiner(",", "[", "]");
        calls.forEach(call -> callList.add(call.toJson()));
        return "{\"cause\":" + quote(cause.name().toLowerCase(Locale.ROOT)) + ",\"number\":" + number + ",\"message\":"
                + quote(message) + ",\"notes\":" + noteList + ",\"calls\":" + callList + ",\"depth\":" + depth + "}";
    }
}
