package mai.check;

/**
 * What a program is checked for.
 *
 * @param needsMain whether a package {@code main} without a function {@code main} is an error
 * @param hosted whether a host looks on: then every variable of a script stays a global, and the top level gives the
 *     value of its last expression as an {@code any}, and no exit status
 * @param wholeLibrary whether to check also the library code that the program does not reach
 * @param explainsAsserts whether an {@code assert} with no message reports its condition and the values that it compared
 */
public record CheckOptions(
        boolean needsMain, boolean hosted, boolean wholeLibrary, boolean explainsAsserts, Observer observer) {
    public static final CheckOptions COMMAND = new CheckOptions(true, false, false, Observer.NONE);

    /** Options under which {@code assert} is an ordinary function. */
    public CheckOptions(boolean needsMain, boolean hosted, boolean wholeLibrary, Observer observer) {
        this(needsMain, hosted, wholeLibrary, false, observer);
    }
}
