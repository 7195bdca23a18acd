package mai.interpreter;

/** Decides which lines of one coroutine the debugger hears of. */
final class LineWatch {
    /** The line that the debugger was last told of, and the stretch of it that has run since. */
    private int toldDepth;

    private int toldLine;
    private int from;
    private int to;

    /** A jump within one line is news only if it repeats code that has run since the line was reported. */
    boolean isNews(int depth, int line, int pc) {
        boolean isNews = depth != toldDepth || line != toldLine || (from <= pc && pc <= to);
        from = isNews ? pc : Math.min(from, pc);
        to = pc;
        toldDepth = depth;
        toldLine = line;
        return isNews;
    }
}
