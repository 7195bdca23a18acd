/** The Proto machine: prototype objects and closures in visible memory. It is used through {@code mai proto}. */
@SuppressWarnings("module") // mai.cli is built after this module.
module mai.proto {
    requires static org.jspecify;
    requires mai.diagnostics;

    exports mai.proto.cli to
            mai.cli;
}
