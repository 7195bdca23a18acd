/** The {@code mai} command. */
module mai.cli {
    requires static org.jspecify;
    requires mai.cami;
    requires mai.diagnostics;
    requires jdk.jfr;
    requires mai.core;
    requires mai.tools;
    requires mai.proto;
    requires mai.vo;
}
