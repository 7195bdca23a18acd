package mai.cli;

import java.util.List;
import mai.diagnostics.Arguments;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.Terminal;

/** {@code mai build}. */
final class BuildCommand implements Command {
    @Override
    public String help() {
        return """
            Usage: mai build PATH [-o FILE]

            Compiles a script, a file or a project folder to one bytecode file, which `mai run` runs without the source.

              -o FILE   where to write; by default the name of PATH with `.maib`, in the current folder

            Example:
              mai build examples/hello.mai -o hello.maib
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        Arguments arguments = Arguments.parse(words, "-o=");
        String path = arguments.single("the path of a program");
        Programs.save(Programs.load(path, terminal), path, arguments.value("-o"));
        return ExitStatus.OK;
    }
}
