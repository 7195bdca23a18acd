package mai.runtime;

/** One line of a backtrace. */
public record Frame(String function, String file, int line) {
    @Override
    public String toString() {
        return function + " (" + file + ":" + line + ")";
    }
}
