package mai.library;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
import mai.diagnostics.InputException;
import mai.runtime.Coroutine;
import mai.runtime.Thrown;
import org.jspecify.annotations.Nullable;

/** A file, an address or a program, by the name that messages give it, with the class of the Mai exception for its failures. */
record Endpoint(String name, String errorClass, String timeoutClass) {
    /** Work that may block its thread. */
    interface Work<T extends @Nullable Object> {
        T run() throws IOException, InterruptedException;
    }

    /** {@link Work} with no result. */
    interface Action {
        void run() throws IOException, InterruptedException;
    }

    static Endpoint file(String name) {
        return new Endpoint(name, "mai.io.IOError", "mai.io.IOError");
    }

    /** Does the work while other coroutines run. A failure reads "cannot {@code verb} name: reason". */
    <T extends @Nullable Object> T get(Coroutine coroutine, String verb, Work<T> work) {
        return coroutine.blocking(() -> {
            try {
                return work.run();
            } catch (IOException e) {
                throw failure(verb, e);
            } catch (UncheckedIOException e) {
                throw failure(verb, Objects.requireNonNull(e.getCause()));
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
                throw failure(verb, "interrupted");
            }
        });
    }

    void run(Coroutine coroutine, String verb, Action action) {
        get(coroutine, verb, () -> {
            action.run();
            return true;
        });
    }

    Thrown failure(String verb, String reason) {
        return new Thrown(errorClass, "cannot " + verb + " " + name + ": " + reason);
    }

    Thrown timedOut(String verb) {
        return new Thrown(timeoutClass, "cannot " + verb + " " + name + ": timed out");
    }

    Thrown failure(String verb, IOException cause) {
        return switch (cause) {
            case SocketTimeoutException _ -> timedOut(verb);
            case UnknownHostException _ -> failure(verb, "unknown host");
            case DirectoryNotEmptyException _ -> failure(verb, "the folder is not empty");
            case NotDirectoryException _ -> failure(verb, "it is not a folder");
            case FileAlreadyExistsException _ -> failure(verb, "a file is in the way");
            default -> failure(verb, InputException.reason(cause));
        };
    }
}
