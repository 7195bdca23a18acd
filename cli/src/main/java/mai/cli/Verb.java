package mai.cli;

import java.util.Locale;
import mai.cami.cli.CamiCommand;
import mai.diagnostics.Command;
import mai.proto.cli.ProtoCommand;
import mai.tools.dap.DapCommand;
import mai.tools.format.FormatCommand;
import mai.tools.lsp.LspCommand;
import mai.tools.repl.EvalCommand;
import mai.tools.repl.ReplCommand;
import mai.vo.cli.VoCommand;

/** The verbs of {@code mai}. A verb's classes load only when it runs, so none slows another's start. */
enum Verb {
    RUN("run a script or a project"),
    REPL("try Mai, one entry at a time"),
    EVAL("print the value of an expression"),
    CHECK("compile a program and report its errors"),
    TEST("run the tests of a project or a file"),
    NEW("make a project"),
    DOC("show the documentation of a package or a member"),
    BUILD("compile a program to a bytecode file"),
    DIS("print a program as assembly"),
    ASM("turn assembly into a bytecode file"),
    CAMI("run C abstract-machine bytecode and report undefined behaviour"),
    PROTO("run JavaScript or assembly on the Proto machine, and show its state"),
    VO("run, assemble or disassemble a module of the Vo machine"),
    FMT("format source files"),
    LSP("serve an editor, over the Language Server Protocol"),
    DAP("debug for an editor, over the Debug Adapter Protocol"),
    COMPLETION("print completion for bash or zsh"),
    HELP("show this list, or the help of one verb");

    final String summary;

    Verb(String summary) {
        this.summary = summary;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    Command command() {
        return switch (this) {
            case RUN -> new RunCommand();
            case REPL -> new ReplCommand();
            case EVAL -> new EvalCommand();
            case CHECK -> new CheckCommand();
            case TEST -> new TestCommand();
            case NEW -> new NewCommand();
            case DOC -> new DocCommand();
            case BUILD -> new BuildCommand();
            case DIS -> new DisCommand();
            case ASM -> new AsmCommand();
            case CAMI -> new CamiCommand();
            case PROTO -> new ProtoCommand();
            case VO -> new VoCommand();
            case FMT -> new FormatCommand();
            case LSP -> new LspCommand();
            case DAP -> new DapCommand();
            case COMPLETION -> new CompletionCommand();
            case HELP -> new HelpCommand();
        };
    }
}
