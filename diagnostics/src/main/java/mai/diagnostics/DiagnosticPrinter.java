package mai.diagnostics;

import java.util.List;

/** Prints diagnostics: the headline, the source line with carets under the span, and the hint. */
public final class DiagnosticPrinter {
    /** A generated file can have an error on every line; nobody reads past this many. */
    private static final int MAX_SHOWN = 200;
    /** How much of a very long line is shown on each side of the error. */
    private static final int CONTEXT = 100;

    private static final int TAB_WIDTH = 4;
    private static final String BOLD = "1";
    private static final String RED = "1;31";
    private static final String YELLOW = "1;33";
    private static final String BLUE = "1;34";

    private final boolean colour;
    private final StringBuilder out = new StringBuilder();

    private DiagnosticPrinter(boolean colour) {
        this.colour = colour;
    }

    public static String render(List<Diagnostic> diagnostics, boolean colour) {
        var printer = new DiagnosticPrinter(colour);
        for (Diagnostic diagnostic : diagnostics.subList(0, Math.min(diagnostics.size(), MAX_SHOWN))) {
            printer.print(diagnostic);
        }
        if (diagnostics.size() > MAX_SHOWN) {
            printer.out
                    .append("... and ")
                    .append(diagnostics.size() - MAX_SHOWN)
                    .append(" more\n");
        }
        return printer.out.toString();
    }

    private void print(Diagnostic diagnostic) {
        String tint = diagnostic.severity() == Diagnostic.Severity.ERROR ? RED : YELLOW;
        Span span = diagnostic.span();
        if (span != null) {
            paint(BOLD, span + ": ");
        }
        paint(tint, diagnostic.severity().label() + ": ");
        paint(BOLD, visible(diagnostic.message()));
        out.append('\n');
        String gutter =
                " ".repeat(span == null ? 1 : Integer.toString(span.line()).length() + 1);
        if (span != null && !span.source().text().isEmpty()) {
            printExcerpt(span, gutter, tint);
        }
        if (diagnostic.hint() != null) {
            paint(BLUE, gutter + " = hint: ");
            out.append(visible(diagnostic.hint())).append('\n');
        }
    }

    private void printExcerpt(Span span, String gutter, String tint) {
        Source source = span.source();
        String text = source.text();
        int line = span.line();
        int lineStart = source.lineStart(line);
        int lineEnd = source.lineEnd(line);
        int from = boundary(text, Math.max(lineStart, span.start() - CONTEXT));
        int to = boundary(text, Math.min(lineEnd, span.start() + 2 * CONTEXT));
        String before = (from > lineStart ? "..." : "") + visible(text.substring(from, span.start()));
        String marked = visible(text.substring(span.start(), Math.min(span.end(), to)));
        String after = visible(text.substring(Math.min(span.end(), to), to)) + (to < lineEnd ? "..." : "");
        paint(BLUE, " " + line + " | ");
        out.append(before).append(marked).append(after).append('\n');
        paint(BLUE, gutter + " | ");
        out.append(" ".repeat(TextWidth.of(before)));
        paint(tint, "^".repeat(Math.max(1, TextWidth.of(marked))));
        out.append('\n');
    }

    private static int boundary(String text, int at) {
        return at > 0 && at < text.length() && Character.isLowSurrogate(text.charAt(at)) ? at - 1 : at;
    }

    /** Tabs become spaces so that carets line up, and control characters must not steer the terminal. */
    private static String visible(String text) {
        var shown = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\t') {
                shown.repeat(' ', TAB_WIDTH);
            } else {
                boolean steers = Character.isISOControl(c) || (c >= 0x202A && c <= 0x202E);
                shown.append(steers && c != '\n' ? '\uFFFD' : c);
            }
        }
        return shown.toString();
    }

    private void paint(String code, String text) {
        out.append(colour ? "\u001B[" + code + "m" + text + "\u001B[0m" : text);
    }
}
