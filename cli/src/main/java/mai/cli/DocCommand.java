package mai.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import mai.diagnostics.Arguments;
import mai.diagnostics.Command;
import mai.diagnostics.Diagnostics;
import mai.diagnostics.ExitStatus;
import mai.diagnostics.InputException;
import mai.diagnostics.Spelling;
import mai.diagnostics.Terminal;
import mai.driver.DeepStack;
import mai.project.ProjectLoader;
import mai.project.StandardLibrary;

/** {@code mai doc}. */
final class DocCommand implements Command {
    @Override
    public String help() {
        return """
            Usage: mai doc [NAME] [--markdown]

            Shows the signatures and /// comments of a package or a member. With no NAME it lists the packages.
            It knows the standard library, and the project in this folder.

              --markdown   write the whole standard library as one Markdown page

            Examples:
              mai doc json
              mai doc base.Set.add
              mai doc string.split
            """;
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
        Arguments arguments = Arguments.parse(words, "--markdown");
        if (arguments.has("--markdown")) {
            if (!arguments.operands().isEmpty()) {
                throw new InputException("`--markdown` writes the whole library, and takes no name");
            }
            terminal.print(markdown());
            return ExitStatus.OK;
        }
        var packages = new ArrayList<>(DeepStack.run(DeepStack.FOR_COMPILER, DocCommand::project));
        packages.addAll(library());
        if (arguments.operands().isEmpty()) {
            packages.forEach(home -> terminal.print(
                    String.format("%-9s %s", home.name(), home.summary()).stripTrailing() + "\n"));
        } else {
            terminal.print(describe(arguments.single("the name of a package or a member"), packages));
        }
        return ExitStatus.OK;
    }

    private static List<PackageDoc> library() {
        return Stream.of(StandardLibrary.values())
                .map(library -> PackageDoc.of(library.word(), ProjectLoader.library(library)))
                .toList();
    }

    private static List<PackageDoc> project() {
        if (!Files.isDirectory(Path.of("src/main"))) {
            return List.of();
        }
        try {
            return new ProjectLoader(new Diagnostics())
                    .withMaiPath().withEveryPackage().load(Path.of(".")).packages().stream()
                            .filter(home -> !home.isLibrary())
                            .map(home -> PackageDoc.of(home.path(), home))
                            .toList();
        } catch (InputException _) {
            return List.of(); // Projects in other languages have a src/main too.
        }
    }

    private static String describe(String typed, List<PackageDoc> packages) {
        String name = typed.replaceFirst("^mai\\.", "");
        var known = new ArrayList<String>();
        var text = new StringJoiner("\n");
        for (PackageDoc home : packages) {
            if (home.name().equals(name)) {
                return "package " + name + "\n" + home.comment().indent(4) + "\n" + PackageDoc.text(home.entries());
            }
            known.add(home.name());
            var found = new ArrayList<PackageDoc.Entry>();
            for (PackageDoc.Entry entry : home.entries()) {
                String full = home.name() + "." + entry.name();
                known.addAll(List.of(full, entry.name()));
                if (("." + full).endsWith("." + name)
                        || ("." + home.name() + "." + entry.owner()).endsWith("." + name)) {
                    found.add(entry);
                }
            }
            if (!found.isEmpty()) {
                text.add("package " + home.name() + "\n\n" + PackageDoc.text(found));
            }
        }
        if (text.length() == 0) {
            String hint = Objects.requireNonNullElse(Spelling.hint(name, known), "`mai doc` lists the packages");
            throw new InputException("there is no package or member `" + typed + "`", hint);
        }
        return text.toString();
    }

    private static String markdown() {
        var page = new StringBuilder("""
            # The standard library

            `import json` finds `mai.json`; `lang` needs no import. `mai doc NAME` shows any part of this page, which
            `mai doc --markdown` writes from the `///` comments of the sources. Waiting for a file, a program or the network
            parks only the coroutine that waits. A sandbox denies the packages that reach outside the program.

            | Package | Reaches outside | Holds |
            |---|---|---|
            """);
        List<PackageDoc> packages = library();
        for (PackageDoc home : packages) {
            boolean outside = Objects.requireNonNull(StandardLibrary.find(home.name())).reachesOutside;
            page.append("| [" + home.name() + "](#" + home.name() + ") | " + (outside ? "yes" : "no") + " | "
                    + home.summary() + " |\n");
        }
        for (PackageDoc home : packages) {
            page.append("\n## " + home.name() + "\n\n" + home.comment() + "\n\n");
            for (PackageDoc.Entry entry : home.entries()) {
                page.append(entry.owner().isEmpty() ? "- `" : "  - `")
                        .append(entry.signature())
                        .append('`');
                page.append(
                                entry.comment().isEmpty()
                                        ? ""
                                        : ": " + entry.comment().replace('\n', ' '))
                        .append('\n');
            }
        }
        return page.toString();
    }
}
