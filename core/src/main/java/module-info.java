/** The Mai language: its compiler, its engines and its standard library. */
@SuppressWarnings("module") // The modules that may read the internals are built after this one.
module mai.core {
    requires static org.jspecify;
    requires java.net.http;
    requires java.scripting;
    requires jdk.httpserver;
    requires transitive mai.diagnostics;

    exports mai.api;
    exports mai.asm to
            mai.cli,
            mai.tools;
    exports mai.bytecode to
            mai.cli,
            mai.tools;
    exports mai.check to
            mai.cli,
            mai.tools;
    exports mai.driver to
            mai.cli,
            mai.tools;
    exports mai.interpreter to
            mai.cli,
            mai.tools;
    exports mai.jvm to
            mai.cli,
            mai.tools;
    exports mai.project to
            mai.cli,
            mai.tools;
    exports mai.runtime to
            mai.cli,
            mai.tools;
    exports mai.syntax to
            mai.cli,
            mai.tools;
    exports mai.typed to
            mai.cli,
            mai.tools;
    exports mai.types to
            mai.cli,
            mai.tools;

    provides javax.script.ScriptEngineFactory with
            mai.script.MaiScriptEngineFactory;
}
