/** The Vo machine: a register machine for Go-like languages. Start at {@link mai.vo.VoMachine}. */
@SuppressWarnings("module") // mai.cli is built after this module.
module mai.vo {
    requires static org.jspecify;
    requires mai.diagnostics;

    exports mai.vo;
    exports mai.vo.cli to
            mai.cli;
}
