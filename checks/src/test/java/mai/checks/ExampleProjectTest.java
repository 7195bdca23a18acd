package mai.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds and runs the example host with Maven, as a user would after {@code mvn install}. */
class ExampleProjectTest {
    private static final String VERSION = System.getProperty("mai.version");

    @TempDir
    Path folder;

    /** JUnit would warn of each link. */
    @AfterEach
    void removeLinks() throws IOException {
        try (var paths = Files.walk(folder)) {
            for (Path link : paths.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    @Test
    void mavenBuildsThePricingHostAgainstTheJars() throws Exception {
        Path repository = repositoryWithMai(folder.resolve("repository"));
        Path project = Installed.ROOT.resolve("examples/pricing");
        copy(project.resolve("pom.xml"), folder.resolve("pricing/pom.xml"));
        Files.createSymbolicLink(folder.resolve("pricing/src"), project.resolve("src"));

        String maven = Path.of(System.getProperty("mai.maven"), "bin", "mvn").toString();
        var builder = new ProcessBuilder(
                maven,
                "-B",
                "-q",
                "--offline",
                "-Dmaven.repo.local=" + repository,
                // Offline, Maven would refuse what this build fetched under other settings.
                "-Daether.enhancedLocalRepository.trackingFilename=untracked",
                "compile",
                "exec:exec");
        builder.environment().remove("MAVEN_BASEDIR");
        Process process = builder.directory(folder.resolve("pricing").toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertEquals(0, process.waitFor(), output);
        assertTrue(output.contains("810 cents: coupon\n11200 cents: large order\n"), output);
    }

    /** It borrows the plug-ins of this build, and leaves the user's own repository without a Mai that they did not install. */
    private static Path repositoryWithMai(Path repository) throws IOException {
        install(repository, "mai-parent", Installed.ROOT.resolve("pom.xml"), ".pom");
        for (String module : new String[] {"diagnostics", "core"}) {
            Path home = Installed.ROOT.resolve(module);
            install(repository, "mai-" + module, home.resolve("pom.xml"), ".pom");
            install(repository, "mai-" + module, home.resolve("target/mai-" + module + "-" + VERSION + ".jar"), ".jar");
        }
        try (var groups = Files.list(Path.of(System.getProperty("mai.repository")))) {
            for (Path group : groups.filter(path -> !path.endsWith("mai")).toList()) {
                Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
            }
        }
        return repository;
    }

    private static void install(Path repository, String artifact, Path file, String extension) throws IOException {
        copy(
                file,
                repository
                        .resolve("mai")
                        .resolve(artifact)
                        .resolve(VERSION)
                        .resolve(artifact + "-" + VERSION + extension));
    }

    private static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(to.getParent());
        Files.copy(from, to);
    }
}
