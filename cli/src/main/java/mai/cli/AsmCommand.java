package mai.cli;

import java.util.List;
import mai.diagnostics.Arguments;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.Terminal;

/** {@code mai asm}. */
final class AsmCommand implements Command {
    @Override
    public String help() {
        return """
            Usage: mai asm FILE [-o FILE]

            Assembles and verifies the text that `mai dis` prints, or that was written by hand, and writes a bytecode file.

              -o FILE   where to write; by default the name of the input with `.maib`, in the current folder

            Example:
              mai asm hello.mais -o hello.maib
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        Arguments arguments = Arguments.parse(words, "-o=");
        String path = arguments.single("the path of an assembly file");
        Programs.save(Programs.assemble(Arguments.path(path)), path, arguments.value("-o"));
        return ExitStatus.OK;
    }
}
