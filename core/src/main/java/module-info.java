/** The Mai language: its compiler, its engines and its standard library. */
@SuppressWarnings("module") // The modules that may read the internals are built after this one.
module mai.core {
    requires static org.jspecify;
    requires mai.diagnostics;
}
