package mai.syntax;

import org.jspecify.annotations.Nullable;

/** Recognises the syntax of other languages, so that an error can name Mai's form. */
final class Habits {
    private Habits() {}

    /** The keyword that Mai has for a word that starts a declaration elsewhere. */
    static @Nullable TokenKind keywordFor(String word) {
        return switch (word) {
            case "fun", "func", "fn", "function" -> TokenKind.DEF;
            case "let" -> TokenKind.VAL;
            case "struct" -> TokenKind.CLASS;
            case "trait" -> TokenKind.INTERFACE;
            case "impl" -> TokenKind.IMPLEMENTS;
            default -> null;
        };
    }

    /** Fails because the next token is not {@code what}. */
    static Tokens.Failure unexpected(Tokens in, String what) {
        return in.expected(what, hint(in));
    }

    private static @Nullable String hint(Tokens in) {
        return switch (in.kind()) {
            case QUESTION -> "Mai has no `c ? a : b`; write `if (c) a else b`";
            case COLON ->
                in.kind(1) == TokenKind.EQUAL ? "declare a variable with `val x = ...` or `var x = ...`" : null;
            case EQUAL ->
                in.kind(1) == TokenKind.GREATER
                        ? "a lambda is written `{ x -> x + 1 }`"
                        : "assignment is a statement; `==` compares, and arguments have no names";
            case BANG ->
                in.isWord(1) ? "negate the whole test: `!(x " + in.peek(1).text() + " ...)`" : null;
            case LEFT_BRACE -> "a lambda is passed inside the parentheses: `xs.map({ x -> x + 1 })`";
            case DOT_DOT -> "a range may stand only in `for (i in a..b)`";
            case ARROW -> "a lambda is written `{ x -> x + 1 }`";
            case NAME -> wordHint(in.peek().text());
            default -> null;
        };
    }

    private static @Nullable String wordHint(String word) {
        return switch (word) {
            case "and" -> "write `&&`";
            case "or" -> "write `||`";
            case "instanceof" -> "write `is`";
            case "elif", "elsif" -> "write `else if`";
            case "extends" -> "a base class follows a colon: `class Dog: Animal()`";
            case "until" -> "`a..b` already excludes its end";
            case "downTo" -> "count down with `a..b step -1`";
            default -> null;
        };
    }
}
