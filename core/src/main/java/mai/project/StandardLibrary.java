package mai.project;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import mai.diagnostics.Source;
import org.jspecify.annotations.Nullable;

/** The packages of the standard library. Their sources are resources, which cannot be listed, so each names its files. */
public enum StandardLibrary {
    LANG(false, "core", "errors", "text", "arrays", "maps", "coroutines"),
    RUNTIME(true, "runtime"),
    MATH(false, "math"),
    BASE(false, "collections", "text"),
    JSON(false, "json"),
    CSV(false, "csv"),
    REGEX(false, "regex"),
    TIME(false, "time"),
    RANDOM(false, "random"),
    IO(true, "files", "streams"),
    OS(true, "os"),
    NET(true, "net"),
    HTTP(true, "http");

    /** Whether the package reaches outside the program, so that a sandbox denies it unless it is granted. */
    public final boolean reachesOutside;

    private final String files;

    StandardLibrary(boolean reachesOutside, String... files) {
        this.reachesOutside = reachesOutside;
        this.files = String.join(" ", files);
    }

    /** Finds a package by {@code json} or by {@code mai.json}. */
    public static @Nullable StandardLibrary find(String path) {
        for (StandardLibrary library : values()) {
            if (path.equals(library.word()) || path.equals(library.path())) {
                return library;
            }
        }
        return null;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String path() {
        return "mai." + word();
    }

    public List<Source> sources() {
        var sources = new ArrayList<Source>();
        try (ZipFile jar = ownJar()) {
            for (String file : files.split(" ", -1)) {
                String name = "mai/" + word() + "/" + file + ".mai";
                ZipEntry entry = jar == null ? null : jar.getEntry("pkg/" + name);
                try (InputStream in = jar != null && entry != null
                        ? jar.getInputStream(entry)
                        : Objects.requireNonNull(StandardLibrary.class.getResourceAsStream("/pkg/" + name))) {
                    sources.add(Source.decode(name, in.readAllBytes()));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return sources;
    }

    /** A class loader would search every module of the JDK for a resource first, which takes a tenth of a script's start. */
    private static @Nullable ZipFile ownJar() throws IOException {
        CodeSource origin = StandardLibrary.class.getProtectionDomain().getCodeSource();
        if (origin == null
                || origin.getLocation() == null
                || !origin.getLocation().getProtocol().equals("file")) {
            return null;
        }
        var file = new File(origin.getLocation().getPath());
        return file.isFile() ? new ZipFile(file) : null;
    }
}
