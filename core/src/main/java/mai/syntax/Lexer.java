package mai.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.Source;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/** Splits source text into tokens. It reports what it cannot read and goes on. */
public final class Lexer {
    /** The tokens, which end with {@link TokenKind#END}, and the comments between them. */
    public record Result(List<Token> tokens, List<Span> comments) {}

    private static final Map<String, TokenKind> KEYWORDS = new HashMap<>();
    /** For each ASCII character, the punctuation that starts with it, longest first. */
    private static final List<List<TokenKind>> PUNCTUATION = new ArrayList<>();

    static {
        for (int c = 0; c < 128; c++) {
            PUNCTUATION.add(new ArrayList<>());
        }
        for (int length = 3; length > 0; length--) {
            for (TokenKind kind : TokenKind.values()) {
                if (kind.isKeyword()) {
                    KEYWORDS.put(kind.spelling, kind);
                } else if (kind.spelling.length() == length) {
                    PUNCTUATION.get(kind.spelling.charAt(0)).add(kind);
                }
            }
        }
        KEYWORDS.put("spwan", TokenKind.SPAWN);
    }

    final String text;
    /** The same text. Until the JIT has compiled the lexer, an array is many times faster to read. */
    private final char[] chars;

    int at;
    private final Source source;
    private final Damage damage;
    private final List<Token> tokens = new ArrayList<>();
    private final List<Span> comments = new ArrayList<>();
    private final StringLexer strings = new StringLexer(this);
    private boolean startsLine = true;

    private Lexer(Source source, Damage damage) {
        this.source = source;
        this.text = source.text();
        this.chars = text.toCharArray();
        this.damage = damage;
    }

    public static Result scan(Source source, Diagnostics diagnostics) {
        return scan(source, new Damage(diagnostics));
    }

    static Result scan(Source source, Damage damage) {
        var lexer = new Lexer(source, damage);
        if (lexer.text.startsWith("#!")) {
            lexer.lineComment();
        }
        while (lexer.skipSpace()) {
            lexer.token();
        }
        lexer.startsLine = true;
        lexer.add(TokenKind.END, lexer.at, "");
        return new Result(lexer.tokens, lexer.comments);
    }

    char peek(int ahead) {
        return at + ahead < chars.length ? chars[at + ahead] : '\0';
    }

    /** Skips space and comments, and tells whether any text is left. */
    boolean skipSpace() {
        while (at < chars.length) {
            char c = chars[at];
            if (c == ' ' || c == '\t' || c == '\f' || c == '\n') {
                startsLine |= c == '\n';
                at++;
            } else if (c == '/' && peek(1) == '/') {
                lineComment();
            } else if (c == '/' && peek(1) == '*') {
                blockComment();
            } else if (c > 127 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT)) {
                at++;
                error(at - 1, "unexpected " + describe(c), "replace it with an ordinary space");
            } else {
                return true;
            }
        }
        return false;
    }

    private void lineComment() {
        int start = at;
        at = lineEnd();
        comments.add(source.span(start, at));
    }

    int lineEnd() {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    private void blockComment() {
        int start = at;
        int depth = 0;
        do {
            if (at >= text.length()) {
                unclosed(start, 2, "this comment is never closed", "end it with `*/`; comments nest");
                return;
            }
            int change = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
            startsLine |= peek(0) == '\n';
            depth += change;
            at += change == 0 ? 1 : 2;
        } while (depth > 0);
        comments.add(source.span(start, at));
    }

    void token() {
        int start = at;
        int c = chars[at] < 128 ? chars[at] : text.codePointAt(at);
        if (startsName(c) || c == '$') {
            String word = word();
            TokenKind kind = KEYWORDS.getOrDefault(word, TokenKind.NAME);
            add(kind, start, word);
        } else if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
            number();
        } else if (c == '"') {
            strings.string();
        } else if (c == '`') {
            strings.raw();
        } else if (c == '\'') {
            strings.character();
        } else if (c >= 128 || !punctuation(c)) {
            stray(c);
        }
    }

    static boolean startsName(int c) {
        return c < 128 ? c == '_' || ((c | ' ') >= 'a' && (c | ' ') <= 'z') : Character.isLetter(c);
    }

    private static boolean continuesName(int c) {
        if (c < 128) {
            return startsName(c) || isDigit(c);
        }
        int type = Character.getType(c);
        return Character.isLetterOrDigit(c)
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    String word() {
        int start = at;
        do {
            at += chars[at] < 128 ? 1 : Character.charCount(text.codePointAt(at));
            while (at < chars.length && chars[at] >= 'a' && chars[at] <= 'z') {
                at++;
            }
        } while (at < chars.length && continuesName(chars[at] < 128 ? chars[at] : text.codePointAt(at)));
        return text.substring(start, at);
    }

    /** Takes all that might belong to the number; {@link NumberLiterals} judges it. */
    private void number() {
        int start = at;
        boolean isFloat = false;
        if (!(peek(0) == '0' && "xXbB".indexOf(peek(1)) >= 0)) {
            digits();
            if (peek(0) == '.' && isDigit(peek(1))) {
                at++;
                digits();
                isFloat = true;
            }
            int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
            if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
                at += 1 + sign;
                digits();
                isFloat = true;
            }
            isFloat |= peek(0) == 'f' || peek(0) == 'd';
        }
        if (continuesName(peek(0))) {
            word();
        }
        add(isFloat ? TokenKind.FLOAT : TokenKind.INTEGER, start, text.substring(start, at));
    }

    private void digits() {
        while (isDigit(peek(0)) || peek(0) == '_') {
            at++;
        }
    }

    private boolean punctuation(int first) {
        for (TokenKind kind : PUNCTUATION.get(first)) {
            if (kind.spelling.length() == 1 || text.startsWith(kind.spelling, at)) {
                int start = at;
                at += kind.spelling.length();
                add(kind, start, kind.spelling);
                return true;
            }
        }
        return false;
    }

    private void stray(int c) {
        int start = at;
        at += Character.charCount(c);
        if (isCurlyQuote(c)) {
            error(start, "unexpected curly quote " + Character.toString(c), "use straight quotes: \"text\" or 'c'");
            while (at < text.length() && peek(0) != '\n' && peek(0) != '"' && !isCurlyQuote(peek(0))) {
                at++;
            }
            at += at < text.length() && peek(0) != '\n' ? 1 : 0;
        } else if (c == '#') {
            error(start, "unexpected character `#`", "a comment starts with `//`");
            at = lineEnd();
            return;
        } else {
            boolean fullWidth = c > 0xFF00 && c < 0xFF5F;
            error(start, "unexpected " + describe(c), fullWidth ? "use the ASCII `" + (char) (c - 0xFEE0) + "`" : null);
        }
        add(TokenKind.INVALID, start, "");
    }

    private static boolean isCurlyQuote(int c) {
        return c >= 0x2018 && c <= 0x201F;
    }

    private static String describe(int c) {
        if (c > ' ' && c < 127) {
            return "character `" + (char) c + "`";
        }
        String name = Character.getName(c);
        return String.format(Locale.ROOT, "%s (U+%04X)", name == null ? "character" : name.toLowerCase(Locale.ROOT), c);
    }

    void add(TokenKind kind, int start, String value) {
        tokens.add(new Token(kind, start, at, value, startsLine));
        startsLine = false;
    }

    int tokenCount() {
        return tokens.size();
    }

    boolean isInvalid(int index) {
        return tokens.get(index).kind() == TokenKind.INVALID;
    }

    /** Replaces the tokens from {@code index} on with one that covers them all. */
    void collapse(int index, TokenKind kind, String value) {
        Token first = tokens.get(index);
        tokens.subList(index, tokens.size()).clear();
        tokens.add(new Token(kind, first.start(), at, value, first.startsLine()));
    }

    void error(int start, String message, @Nullable String hint) {
        damage.report(source.span(start, at), message, hint);
    }

    /** Reports something that swallows the rest of the file. */
    void unclosed(int start, int length, String message, @Nullable String hint) {
        damage.report(source.span(start, start + length), message, hint);
        damage.garble();
        at = text.length();
    }
}
