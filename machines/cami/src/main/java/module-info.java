/** The CAMI machine, which runs C abstract-machine bytecode and reports undefined behaviour. */
@SuppressWarnings("module") // mai.cli is built after this module.
module mai.cami {
    requires static org.jspecify;
    requires mai.diagnostics;

    exports mai.cami;
    exports mai.cami.cli to
            mai.cli;
}
