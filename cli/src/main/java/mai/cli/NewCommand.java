package mai.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import mai.diagnostics.Arguments;
import mai.diagnostics.Command;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Terminal;

/** {@code mai new}. */
final class NewCommand implements Command {
    private static final String MAIN = """
        package main

        def greeting(name: string): string = "Hello, $name!"

        def main(argv: array[string]) {
            println(greeting(if (argv.isEmpty) "world" else argv[0]))
        }
        """;

    private static final String TEST = """
        package main

        @Test
        def greetsByName() {
            assert(greeting("Mai") == "Hello, Mai!")
        }
        """;

    @Override
    public String help() {
        return """
            Usage: mai new PATH

            Makes a project with a program and a test. PATH must not exist yet, or be an empty folder.

            Example:
              mai new hello && mai run hello && mai test hello
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        Path root = Arguments.path(Arguments.parse(words).single("the path of the new project"));
        try {
            if (Files.exists(root, LinkOption.NOFOLLOW_LINKS) && !isEmptyFolder(root)) {
                throw new InputException(root + " already exists, and is not an empty folder");
            }
            Path folder = Files.createDirectories(root.resolve("src/main"));
            Files.writeString(folder.resolve("main.mai"), MAIN, StandardOpenOption.CREATE_NEW);
            Files.writeString(folder.resolve("main_test.mai"), TEST, StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw InputException.cannot("make " + root, e);
        }
        terminal.print("Made " + root + ". In it, try `mai run .` and `mai test`.\n");
        return ExitStatus.OK;
    }

    private static boolean isEmptyFolder(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return false;
        }
        try (Stream<Path> children = Files.list(path)) {
            return children.findAny().isEmpty();
        }
    }
}
