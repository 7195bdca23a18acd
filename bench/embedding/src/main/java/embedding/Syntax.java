package embedding;

/** How a language writes a function {@code f} of one integer {@code n}, and the statements in it. */
record Syntax(String frame, String local, String counting, String condition) {
    static final Syntax MAI =
            new Syntax("def f(n: int): int {\n%s\n}", "var", "for (i in 0..n) { %s }", "if (%s) { %s }");
    static final Syntax JAVA =
            new Syntax("long f(long n) {\n%s\n}", "long", "for (long i = 0; i < n; i++) { %s }", "if (%s) { %s }");
    static final Syntax JS =
            new Syntax("function f(n) {\n%s\n}", "var", "for (var i = 0; i < n; i++) { %s }", "if (%s) { %s }");
    static final Syntax LUA =
            new Syntax("function f(n)\n%s\nend", "local", "for i = 0, n - 1 do %s end", "if %s then %s end");

    String function(String body) {
        return frame.formatted(body);
    }

    String loop(String update) {
        return function(local + " s = 0\n" + counting.formatted("s = " + update) + "\nreturn s");
    }

    /** Ten lines. */
    String rule(long serial) {
        var body = new StringBuilder(local + " s = n + " + serial + "\n");
        for (int tier = 1; tier <= 6; tier++) {
            body.append(condition.formatted("n > " + 100 * tier, "s = s - " + tier))
                    .append('\n');
        }
        return function(body + "return s");
    }
}
