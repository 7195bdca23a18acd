package mai.proto.js;

import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import mai.diagnostics.InputException;
import mai.diagnostics.Source;

/** The parser's cursor. Where a token is out of place because its feature is outside the subset, it says so. */
final class Tokens {
    static final int MAX_NESTING = 1000;
    private static final Set<String> KEYWORDS = Set.of(
            "var function this new typeof if else while do for break continue return null true false".split(" "));
    private static final Set<String> FOREIGN_KEYWORDS = Set.of(
            "let const class extends super switch case default try catch finally throw delete void in instanceof with yield await import export debugger enum arguments"
                    .split(" "));
    private static final Map<String, String> FOREIGN_MARKS = Map.of(
            "=>",
            "arrow functions",
            "`",
            "template strings",
            "...",
            "spread and rest (`...`)",
            "**",
            "exponentiation (`**`)",
            "**=",
            "exponentiation (`**=`)",
            "??",
            "nullish coalescing (`??`)",
            "?.",
            "optional chaining (`?.`)",
            "&&=",
            "logical assignment",
            "||=",
            "logical assignment",
            "??=",
            "logical assignment");

    private final Lexer lexer;
    private Lexer.Token current;
    private int nesting;

    Tokens(Source source) {
        lexer = new Lexer(source);
        current = lexer.next();
    }

    Lexer.Token peek() {
        return current;
    }

    Lexer.Token next() {
        var token = current;
        current = lexer.next();
        return token;
    }

    boolean at(String text) {
        return current.is(text);
    }

    boolean at(Lexer.Kind kind) {
        return current.kind() == kind;
    }

    boolean accept(String text) {
        boolean found = at(text);
        if (found) {
            next();
        }
        return found;
    }

    void expect(String text) {
        if (!accept(text)) {
            throw expected("`" + text + "`");
        }
    }

    boolean atName() {
        return at(Lexer.Kind.WORD) && !KEYWORDS.contains(current.text()) && !FOREIGN_KEYWORDS.contains(current.text());
    }

    /** A name that is being declared. */
    Tree.Name name() {
        refuse("[", "destructuring");
        refuse("{", "destructuring");
        if (!atName() || at("undefined")) {
            throw expected("a name");
        }
        var token = next();
        return new Tree.Name(token.text(), token.span());
    }

    /** A semicolon may be left out at the end of a line or a block. */
    boolean atStatementEnd() {
        return at(";") || at("}") || current.startsLine();
    }

    void endStatement() {
        if (!atStatementEnd()) {
            throw expected("`;`");
        }
        accept(";");
    }

    void refuse(String text, String feature) {
        if (at(text)) {
            throw Lexer.unsupported(current.span(), feature);
        }
    }

    InputException expected(String what) {
        String text = current.text();
        if (!at(Lexer.Kind.STRING)) {
            String feature = FOREIGN_KEYWORDS.contains(text) ? "`" + text + "`" : FOREIGN_MARKS.get(text);
            if (feature != null) {
                return Lexer.unsupported(current.span(), feature);
            }
        }
        String found = switch (current.kind()) {
            case END -> "the end of the file";
            case STRING -> "a string";
            default -> "`" + text.substring(0, Math.min(40, text.length())) + "`";
        };
        return Lexer.error(current.span(), "expected " + what + ", but found " + found);
    }

    <T> T nested(Supplier<T> rule) {
        if (++nesting > MAX_NESTING) {
            throw Lexer.error(current.span(), "this is nested deeper than the limit of " + MAX_NESTING);
        }
        T result = rule.get();
        nesting--;
        return result;
    }
}
