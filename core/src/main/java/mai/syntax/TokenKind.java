package mai.syntax;

/** The kinds of token. Keywords and punctuation carry their spelling. */
public enum TokenKind {
    NAME(""),
    INTEGER(""),
    FLOAT(""),
    CHAR(""),
    /** A whole string that has no template. */
    STRING(""),
    /** The opening quote of a string with templates; text, names and <code>${ }</code> groups follow. */
    TEMPLATE_START(""),
    TEMPLATE_TEXT(""),
    TEMPLATE_OPEN(""),
    TEMPLATE_CLOSE(""),
    TEMPLATE_END(""),
    /** Text that the lexer has reported. */
    INVALID(""),
    END(""),

    AS("as"),
    BREAK("break"),
    CATCH("catch"),
    CLASS("class"),
    CONST("const"),
    CONTINUE("continue"),
    DEF("def"),
    DEFER("defer"),
    DEFINES("defines"),
    ELSE("else"),
    ERRDEFER("errdefer"),
    FALSE("false"),
    FINALLY("finally"),
    FOR("for"),
    FORK("fork"),
    IF("if"),
    IMPLEMENTS("implements"),
    IMPORT("import"),
    IN("in"),
    INTERFACE("interface"),
    IS("is"),
    MATCH("match"),
    NATIVE("native"),
    NIL("nil"),
    OBJECT("object"),
    PACKAGE("package"),
    PRIVATE("private"),
    PROTECTED("protected"),
    PUBLIC("public"),
    RECEIVE("receive"),
    RETURN("return"),
    RUN("run"),
    SELECT("select"),
    SELF("self"),
    SEND("send"),
    SPAWN("spawn"),
    SUPER("super"),
    THEN("then"),
    THROW("throw"),
    TRUE("true"),
    TRY("try"),
    VAL("val"),
    VAR("var"),
    WHEN("when"),
    WHILE("while"),

    LEFT_PAREN("("),
    RIGHT_PAREN(")"),
    LEFT_BRACKET("["),
    RIGHT_BRACKET("]"),
    LEFT_BRACE("{"),
    RIGHT_BRACE("}"),
    COMMA(","),
    SEMICOLON(";"),
    COLON(":"),
    AT("@"),
    DOT("."),
    DOT_DOT(".."),
    ELLIPSIS("..."),
    ARROW("->"),
    QUESTION("?"),
    QUESTION_DOT("?."),
    ELVIS("?:"),
    BANG("!"),
    BANG_BANG("!!"),
    TILDE("~"),
    PLUS_PLUS("++"),
    MINUS_MINUS("--"),
    PLUS("+"),
    MINUS("-"),
    STAR("*"),
    SLASH("/"),
    PERCENT("%"),
    SHIFT_LEFT("<<"),
    SHIFT_RIGHT(">>"),
    AMPERSAND("&"),
    CARET("^"),
    BAR("|"),
    LESS("<"),
    LESS_EQUAL("<="),
    GREATER(">"),
    GREATER_EQUAL(">="),
    EQUAL_EQUAL("=="),
    BANG_EQUAL("!="),
    AND_AND("&&"),
    BAR_BAR("||"),
    EQUAL("="),
    PLUS_EQUAL("+="),
    MINUS_EQUAL("-="),
    STAR_EQUAL("*="),
    SLASH_EQUAL("/="),
    PERCENT_EQUAL("%="),
    AMPERSAND_EQUAL("&="),
    CARET_EQUAL("^="),
    BAR_EQUAL("|="),
    SHIFT_LEFT_EQUAL("<<="),
    SHIFT_RIGHT_EQUAL(">>=");

    public final String spelling;

    TokenKind(String spelling) {
        this.spelling = spelling;
    }

    public boolean isKeyword() {
        return !spelling.isEmpty() && Character.isLetter(spelling.charAt(0));
    }

    public boolean opens() {
        return this == LEFT_PAREN || this == LEFT_BRACKET || this == LEFT_BRACE || this == TEMPLATE_OPEN;
    }

    public boolean closes() {
        return this == RIGHT_PAREN || this == RIGHT_BRACKET || this == RIGHT_BRACE || this == TEMPLATE_CLOSE;
    }

    /** The bracket that closes this opening one. */
    TokenKind closer() {
        return switch (this) {
            case LEFT_PAREN -> RIGHT_PAREN;
            case LEFT_BRACKET -> RIGHT_BRACKET;
            case LEFT_BRACE -> RIGHT_BRACE;
            default -> TEMPLATE_CLOSE;
        };
    }
}
