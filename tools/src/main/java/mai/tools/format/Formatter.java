package mai.tools.format;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;
import mai.syntax.Parser;
import mai.syntax.SourceFile;
import mai.syntax.TokenKind;
import org.jspecify.annotations.Nullable;

/**
 * Lays out source text in the one style. It sets indentation, spaces and blank lines, and keeps the author's line breaks,
 * which carry meaning in Mai. Strings and comments are copied as they are.
 */
public final class Formatter {
    private static final String INDENT = "    ";

    /** An open bracket, and the indentation of the line that it belongs to. */
    private record Open(TokenKind kind, int indent) {}

    private final Source source;
    private final Shape shape;
    private final List<Piece> pieces;
    private final Spacing spacing;
    private final StringBuilder out = new StringBuilder();
    private final Deque<Open> open = new ArrayDeque<>();
    /** The indentation given to each line of the source so far. */
    private final int[] indents;
    /** What a bracket opened here counts as its line's indentation; closing one from an earlier line goes back to that. */
    private int base;

    private Formatter(SourceFile file) {
        this.source = file.source();
        this.shape = new Shape(file);
        this.pieces = Piece.of(source);
        splitSendArrows();
        this.spacing = new Spacing(pieces, shape);
        this.indents = new int[source.lineCount() + 1];
    }

    /** The lexer reads the end of {@code send ch<--1} as a decrement. */
    private void splitSendArrows() {
        for (int i = 2; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            if (piece.kind() == TokenKind.MINUS_MINUS
                    && shape.endsSendTarget(pieces.get(i - 2).end())) {
                pieces.set(i, new Piece(TokenKind.MINUS, piece.start(), "-", 0));
                pieces.add(i + 1, new Piece(TokenKind.MINUS, piece.start() + 1, "-", 0));
            }
        }
    }

    /** The formatted text, or an {@link InputException} for a syntax error. Call it on a deep stack, as the compiler. */
    public static String format(Source source) {
        var diagnostics = new Diagnostics();
        SourceFile file = Parser.parse(source, diagnostics);
        diagnostics.throwIfErrors();
        var formatter = new Formatter(file);
        String text = formatter.run();
        if (!Piece.sameProgram(formatter.pieces, Piece.of(new Source(source.name(), text)))) {
            throw new InputException(
                    "formatting would change the meaning of " + source.name() + ", so it is left as it is");
        }
        return text;
    }

    private String run() {
        Piece lastCode = null;
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            if (piece.breaks() > 0 || i == 0) {
                startLine(i, lastCode);
            } else if (spacing.needsSpaceBefore(i)) {
                out.append(' ');
            }
            out.append(piece.text());
            track(piece);
            lastCode = piece.isComment() ? lastCode : piece;
        }
        return out.isEmpty() ? "" : out.append('\n').toString();
    }

    private void track(Piece piece) {
        if (piece.kind().opens()) {
            open.push(new Open(piece.kind(), base));
        } else if (piece.kind().closes()) {
            base = Math.min(base, open.pop().indent);
        }
    }

    private void startLine(int index, @Nullable Piece lastCode) {
        Piece piece = pieces.get(index);
        if (index > 0) {
            boolean atEdge =
                    pieces.get(index - 1).kind().opens() || piece.kind().closes();
            out.append(piece.breaks() > 1 && !atEdge ? "\n\n" : "\n");
        }
        int code = index;
        while (code < pieces.size() - 1 && pieces.get(code).isComment()) {
            code++;
        }
        // A comment stands with the code after it, unless that code steps out of the block.
        base = piece.isComment() && (pieces.get(code).isComment() || stepsOut(code))
                ? inner()
                : indentOf(code, lastCode);
        indents[source.lineOf(piece.start())] = base;
        out.repeat(INDENT, base);
    }

    private int inner() {
        return open.isEmpty() ? 0 : open.element().indent + 1;
    }

    private boolean stepsOut(int index) {
        TokenKind kind = pieces.get(index).kind();
        boolean isAccess = kind == TokenKind.PUBLIC || kind == TokenKind.PROTECTED || kind == TokenKind.PRIVATE;
        return kind.closes()
                || (isAccess && !open.isEmpty() && pieces.get(index + 1).kind() == TokenKind.COLON);
    }

    private int indentOf(int index, @Nullable Piece lastCode) {
        Piece piece = pieces.get(index);
        if (stepsOut(index)) {
            return open.element().indent;
        }
        Shape.Anchor anchor = shape.anchorOf(piece.start());
        if (anchor != null) {
            return indents[source.lineOf(anchor.owner())] + anchor.deeper();
        }
        boolean chains = piece.kind() == TokenKind.DOT || piece.kind() == TokenKind.QUESTION_DOT;
        boolean inBlock = open.isEmpty() || open.element().kind == TokenKind.LEFT_BRACE;
        boolean goesOn = inBlock
                && lastCode != null
                && (lastCode.kind() == TokenKind.EQUAL || shape.awaitsOperand(lastCode.start()));
        return inner() + (chains || goesOn ? 1 : 0);
    }
}
