/** The tools around Mai. They are reached through the {@code mai} command, and export nothing to anyone else. */
@SuppressWarnings({"module", "requires-automatic"}) // The command is built later, and LSP4J has no module descriptors.
module mai.tools {
    requires static org.jspecify;
    requires transitive mai.diagnostics;
    requires mai.core;
    requires java.logging;
    requires com.google.gson;
    requires org.eclipse.lsp4j;
    requires org.eclipse.lsp4j.jsonrpc;
    requires org.eclipse.lsp4j.debug;
    requires org.eclipse.lsp4j.jsonrpc.debug;
    requires org.jline.reader;
    requires org.jline.terminal;

    exports mai.tools.dap to
            mai.cli;
    exports mai.tools.format to
            mai.cli;
    exports mai.tools.repl to
            mai.cli;
    exports mai.tools.lsp to
            mai.cli;
}
