package mai.syntax;

/**
 * One token, by its offsets in the source.
 *
 * @param text a name or number as written, or the value of a string or char
 * @param startsLine whether a line ends between the token before and this one
 */
public record Token(TokenKind kind, int start, int end, String text, boolean startsLine) {}
