package mai.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** The archive that the build made, unpacked into a read-only folder with a space in its name. */
final class Installed {
    record Result(int status, String out, String err) {}

    static final Path ROOT = Path.of(System.getProperty("mai.root"));

    final Path work;
    final Path command;

    Installed(Path folder) throws IOException, InterruptedException {
        this.work = folder;
        Path home = Files.createDirectory(folder.resolve("my mai"));
        this.command = home.resolve("bin/mai");
        Path archive = ROOT.resolve("cli/target/mai-" + System.getProperty("mai.version") + ".tar.gz");
        Result unpacked = shell("tar xzf '" + archive
                + "' -C 'my mai' --strip-components=1 && chmod -R a-w 'my mai' && ln -s 'my mai/bin/mai' mai");
        assertEquals(0, unpacked.status, unpacked.err);
    }

    /** The cache cannot be written unless a test says otherwise, so that no process outlives its test. */
    ProcessBuilder process(String... words) {
        var builder = new ProcessBuilder(words).directory(work.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("XDG_CACHE_HOME", "/dev/null/cache");
        builder.environment().put("MAI_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        return builder;
    }

    Result shell(String script) throws IOException, InterruptedException {
        Path out = work.resolve("out");
        Path err = work.resolve("err");
        Files.writeString(work.resolve("script.sh"), script);
        Process process = process("sh", "script.sh")
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        process.getOutputStream().close();
        boolean ended = process.waitFor(2, TimeUnit.MINUTES);
        process.destroyForcibly();
        assertTrue(ended, script);
        return new Result(
                process.exitValue(),
                new String(Files.readAllBytes(out), UTF_8),
                new String(Files.readAllBytes(err), UTF_8));
    }

    Path write(String name, String text) throws IOException {
        Path file = work.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
