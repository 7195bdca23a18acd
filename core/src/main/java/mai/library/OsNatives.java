package mai.library;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import mai.runtime.Coroutine;
import mai.runtime.Fault;
import mai.runtime.Instance;
import mai.runtime.MapValue;
import mai.runtime.RefArray;
import mai.runtime.Str;
import mai.types.Type;

/** The natives of {@code mai.os}. */
public final class OsNatives {
    private static final int MAX_OUTPUT = 256 << 20;

    private OsNatives() {}

    /** The launcher may have set the locale for Java's sake, and then keeps the user's in another variable. */
    private static Map<String, String> asTheUserSetIt(Map<String, String> variables) {
        String outer = variables.remove("MAI_OUTER_LC_ALL");
        if (outer != null && outer.isEmpty()) {
            variables.remove("LC_ALL");
        } else if (outer != null) {
            variables.put("LC_ALL", outer);
        }
        return variables;
    }

    public static MapValue environment() {
        return Bridge.stringMap(asTheUserSetIt(new TreeMap<>(System.getenv())));
    }

    public static Str workingFolder() {
        return Str.of(Path.of("").toAbsolutePath().toString());
    }

    public static Instance runProcess(
            Coroutine coroutine,
            Type result,
            RefArray command,
            long timeout,
            Str input,
            Str folder,
            MapValue variables) {
        if (command.length == 0) {
            throw Fault.ARGUMENT.of("a command needs the name of a program");
        }
        long patience = Bridge.patience(Bridge.timeout(timeout));
        List<String> words = Arrays.stream(command.data, 0, command.length)
                .map(String::valueOf)
                .toList();
        var program = new Endpoint(words.getFirst(), "mai.os.ProcessError", "mai.os.TimeoutError");
        var builder = new ProcessBuilder(words).directory(new File(folder.toString()));
        try {
            asTheUserSetIt(builder.environment()).putAll(Bridge.entries(variables));
        } catch (IllegalArgumentException _) {
            throw program.failure("run", "a variable has `=` in its name, or a NUL character");
        }
        return program.get(coroutine, "run", () -> {
            Process process = start(builder);
            try {
                Thread.startVirtualThread(() -> feed(process, input));
                CompletableFuture<Str> output = collect(process, process.getInputStream());
                CompletableFuture<Str> errors = collect(process, process.getErrorStream());
                CompletableFuture.allOf(output, errors, process.onExit()).get(patience, TimeUnit.MILLISECONDS);
                return Bridge.instance(coroutine, result, (long) process.exitValue(), output.get(), errors.get());
            } catch (TimeoutException _) {
                throw program.timedOut("finish");
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
            } finally {
                kill(process);
            }
        });
    }

    private static Process start(ProcessBuilder builder) throws IOException {
        if (!builder.directory().isDirectory()) {
            throw new IOException("there is no folder " + builder.directory());
        }
        try {
            return builder.start();
        } catch (IOException e) {
            String reason =
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
            throw new IOException(reason.replaceFirst("^.*error[=:] ?\\d+,? \\(?([^)]*).*", "$1"), e);
        }
    }

    private static void kill(Process process) {
        if (process.isAlive()) {
            List<ProcessHandle> descendants = process.descendants().toList();
            process.toHandle().destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private static void feed(Process process, Str input) {
        try (OutputStream stream = process.getOutputStream()) {
            stream.write(input.bytes, 0, input.length);
        } catch (IOException _) {
            // A program need not read its input.
        }
    }

    /** Each stream has a thread, so that a child that fills one pipe is never left waiting. */
    private static CompletableFuture<Str> collect(Process process, InputStream stream) {
        var text = new CompletableFuture<Str>();
        Thread.ofPlatform().daemon().start(() -> {
            try (stream) {
                byte[] bytes = stream.readNBytes(MAX_OUTPUT + 1);
                if (bytes.length > MAX_OUTPUT) {
                    throw new IOException("it wrote more than 256 MiB");
                }
                text.complete(Bridge.lenientText(bytes, bytes.length));
            } catch (IOException | OutOfMemoryError e) {
                kill(process);
                text.completeExceptionally(e);
            }
        });
        return text;
    }
}
