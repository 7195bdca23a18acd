package mai.diagnostics;

/** A stretch of source text, as offsets into {@link Source#text()}; the end is excluded. */
public record Span(Source source, int start, int end) {
    /** The span from the start of this one to the end of {@code last}. */
    public Span to(Span last) {
        return new Span(source, start, Math.max(end, last.end));
    }

    public int line() {
        return source.lineOf(start);
    }

    public int column() {
        return source.columnOf(start);
    }

    public String text() {
        return source.text().substring(start, end);
    }

    @Override
    public String toString() {
        return source.name() + ":" + line() + ":" + column();
    }
}
