/** What Mai's compilers, assemblers and commands share. It is no part of the public API. */
@SuppressWarnings("module") // The modules that may read this one are built after it.
module mai.diagnostics {
    requires static org.jspecify;

    exports mai.diagnostics to
            mai.core,
            mai.tools,
            mai.cli,
            mai.vo,
            mai.cami,
            mai.proto;
}
