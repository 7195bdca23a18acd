package mai.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import mai.check.CheckOptions;
import mai.check.Observer;
import mai.diagnostics.Source;
import mai.project.StandardLibrary;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A program checks only the library code that it reaches, so all of it is checked here. */
class LibrarySourceTest {
    @ParameterizedTest
    @EnumSource
    void compilesWithoutWarnings(StandardLibrary library) {
        var source = new Source("test.mai", "import " + library.path());
        var everything = new CheckOptions(true, false, true, Observer.NONE);
        assertEquals(
                List.of(),
                Compiler.compile(loader -> loader.load(source), everything).warnings());
    }

    @ParameterizedTest
    @EnumSource
    void listsEveryFileOfItsFolder(StandardLibrary library) throws IOException {
        Path root = Outcome.ROOT.resolve("core/src/main/resources/pkg");
        try (var files = Files.list(root.resolve("mai/" + library.word()))) {
            Set<Path> listed = library.sources().stream()
                    .map(source -> root.resolve(source.name()))
                    .collect(Collectors.toSet());
            assertEquals(files.collect(Collectors.toSet()), listed);
        }
    }
}
