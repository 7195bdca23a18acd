package mai.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import mai.diagnostics.InputException;
import mai.driver.JarMain;

/** Packs a bytecode file together with Mai's own runtime into one jar for {@code java -jar}. */
final class ProgramJar {
    /** One time for all entries, so that the same source gives the same jar. */
    private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private ProgramJar() {}

    static byte[] around(byte[] bytecode) {
        var bytes = new ByteArrayOutputStream();
        try (var jar = new ZipOutputStream(bytes)) {
            String manifest = "Manifest-Version: 1.0\nMain-Class: " + JarMain.class.getName()
                    + "\nAdd-Exports: java.base/jdk.internal.vm\n";
            add(jar, "META-INF/MANIFEST.MF", manifest.getBytes(UTF_8));
            add(jar, JarMain.PROGRAM, bytecode);
            for (Class<?> member : List.of(JarMain.class, InputException.class)) {
                addModule(
                        jar,
                        Path.of(member.getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toURI()));
            }
        } catch (IOException e) {
            throw InputException.cannot("read Mai's own jars", e);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
        return bytes.toByteArray();
    }

    private static void addModule(ZipOutputStream jar, Path module) throws IOException {
        try (var archive = FileSystems.newFileSystem(module);
                var files = Files.walk(archive.getPath("/"))) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String name = file.toString().substring(1);
                if (!name.startsWith("META-INF/") && !name.equals("module-info.class")) {
                    add(jar, name, Files.readAllBytes(file));
                }
            }
        }
    }

    private static void add(ZipOutputStream jar, String name, byte[] content) throws IOException {
        var entry = new ZipEntry(name);
        entry.setTimeLocal(TIME);
        jar.putNextEntry(entry);
        jar.write(content);
    }
}
