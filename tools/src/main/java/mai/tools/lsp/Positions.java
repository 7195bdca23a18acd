package mai.tools.lsp;

import mai.diagnostics.Source;
import mai.diagnostics.Span;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** The protocol counts lines from 0 and columns in UTF-16 units, as offsets do, so line ends make no difference. */
final class Positions {
    private Positions() {}

    /** A position past the end of its line or of the text means that end. */
    static int offset(Source source, Position position) {
        if (position.getLine() >= source.lineCount()) {
            return source.text().length();
        }
        int line = Math.max(position.getLine(), 0) + 1;
        return Math.clamp(
                (long) source.lineStart(line) + position.getCharacter(), source.lineStart(line), source.lineEnd(line));
    }

    static Position position(Source source, int offset) {
        int line = source.lineOf(offset);
        return new Position(line - 1, offset - source.lineStart(line));
    }

    static Range range(Span span) {
        return new Range(position(span.source(), span.start()), position(span.source(), span.end()));
    }
}
