package mai.cami.load;

import mai.diagnostics.Span;

/**
 * One token.
 *
 * @param text as written, except that a string or a byte sequence has its bytes here, one to a character
 */
record Token(Sort sort, String text, Span span) {
    enum Sort {
        WORD,
        STRING,
        BYTES,
        INTEGER,
        FLOAT,
        SECTION,
        SYMBOL,
        END
    }

    /** Whether this is the given word or punctuation. */
    boolean is(String wanted) {
        return (sort == Sort.WORD || sort == Sort.SYMBOL) && text.equals(wanted);
    }

    String describe() {
        if (sort == Sort.END) {
            return "the end of the file";
        }
        String written = span.text().lines().findFirst().orElse("");
        return "`" + (written.length() > 40 ? written.substring(0, 40) + "..." : written) + "`";
    }
}
