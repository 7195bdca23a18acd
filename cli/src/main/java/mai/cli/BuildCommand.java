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
            Usage: mai build [--jar] PATH [-o FILE]

            Compiles a script, a file or a project folder to one bytecode file, which `mai run` runs without the source.

              -o FILE   where to write; by default the name of PATH with `.maib` or `.jar`, in the current folder
              --jar     make a jar that `java -jar` runs on any Java 25, with no Mai installed

            Example:
              mai build examples/hello.mai -o hello.maib
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        Arguments arguments = Arguments.parse(words, "-o=", "--jar");
        String path = arguments.single("the path of a program");
        if (arguments.has("--jar")) {
            Programs.save(Programs.runnable(path, terminal), path, arguments.value("-o"), ".jar", ProgramJar::around);
        } else {
            Programs.save(Programs.load(path, terminal), path, arguments.value("-o"));
        }
        return ExitStatus.OK;
    }
}
