package mai.proto.js;

import java.util.Locale;
import mai.diagnostics.Source;

/**
 * The parts of JavaScript that no instruction gives, written in the subset itself from the parameters on. Each is a function that a program
 * gets only if it needs it. They use no operator that would need them in turn.
 */
enum Support {
    /** Whether two values, of which neither is the less, are numbers. */
    LEVEL("(a, b) { return (a < 1 || 0 < a) && (b < 1 || 0 < b); }"),
    /** {@code ==} for values of different types. */
    EQUAL("""
        (a, b) {
          if (a == null || b == null) return a == null && b == null;
          if (typeof a !== "number" && typeof a !== "string") a = "" + a;
          if (typeof b !== "number" && typeof b !== "string") b = "" + b;
          return a === b || typeof a !== typeof b && !(a < b || b < a) && (a < 1 || 0 < a) && (b < 1 || 0 < b);
        }\
        """),
    /** Runs before {@code length} is assigned. */
    TRUNCATE("""
        (array, length) {
          if (array.constructor === [].constructor) for (var i = length; i < array.length; i++) array[i] = undefined;
        }\
        """),
    PUSH("(value) { this[this.length] = value; return this.length; }"),
    POP("""
        () {
          if (!this.length) return;
          var last = this[this.length - 1];
          this[this.length - 1] = undefined;
          this.length = this.length - 1;
          return last;
        }\
        """);

    private final String text;

    Support(String text) {
        this.text = text;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The global variable that holds the function. No program can spell its name. */
    String variable() {
        return "%" + word();
    }

    boolean isArrayMethod() {
        return this == PUSH || this == POP;
    }

    Tree.Function parse() {
        var tokens = new Tokens(new Source(word(), text));
        return Parser.function(tokens, word(), tokens.peek().span());
    }
}
