package mai.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import mai.runtime.ByteArray;
import mai.runtime.Coroutine;
import mai.runtime.Str;
import mai.runtime.TextForm;
import org.jspecify.annotations.Nullable;

/** The natives of {@code mai.io} that open, read and write streams. */
public final class StreamNatives {
    private StreamNatives() {}

    public static Object openSource(Coroutine coroutine, Str path, Str encoding) {
        Endpoint file = FileNatives.endpoint(path);
        Charset charset;
        try {
            charset = Charset.forName(encoding.toString());
        } catch (IllegalArgumentException _) {
            throw file.failure("read", "there is no encoding " + TextForm.brief(encoding));
        }
        return new Inflow(
                file, file.get(coroutine, "read", () -> Files.newInputStream(FileNatives.path(path))), charset);
    }

    public static Object openSink(Coroutine coroutine, Str path, boolean appends) {
        Endpoint file = FileNatives.endpoint(path);
        var mode = appends ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING;
        return file.get(
                coroutine,
                "write",
                () -> coroutine.execution.own(new FileOutflow(
                        file, Files.newOutputStream(FileNatives.path(path), StandardOpenOption.CREATE, mode))));
    }

    public static Object openDraft(Coroutine coroutine, Str path) {
        Endpoint file = FileNatives.endpoint(path);
        return file.get(coroutine, "write", () -> coroutine.execution.own(new Draft(file, FileNatives.path(path))));
    }

    public static Object draftSink(Draft draft) {
        return draft.out;
    }

    public static void commitDraft(Coroutine coroutine, Draft draft) {
        draft.endpoint.run(coroutine, "write", draft::commit);
    }

    public static void discardDraft(Coroutine coroutine, Draft draft) {
        coroutine.execution.disown(draft);
        draft.endpoint.run(coroutine, "write", draft::close);
    }

    public static Object standardSource(Coroutine coroutine) {
        return new Inflow(Endpoint.file("the standard input"), coroutine.execution.in.rest(), UTF_8);
    }

    public static Object standardSink(boolean isError) {
        return new Outflow.Standard(isError);
    }

    public static @Nullable Str sourceLine(Coroutine coroutine, Inflow source) {
        return source.line(coroutine);
    }

    public static Str sourceText(Coroutine coroutine, Inflow source) {
        return source.text(coroutine);
    }

    public static ByteArray sourceRead(Coroutine coroutine, Inflow source, long limit) {
        return source.some(coroutine, limit);
    }

    public static ByteArray sourceBytes(Coroutine coroutine, Inflow source) {
        return source.rest(coroutine);
    }

    public static void sourceClose(Inflow source) {
        source.close();
    }

    public static void sinkText(Coroutine coroutine, Outflow sink, Str text) {
        sink.write(coroutine, text.bytes, text.length);
    }

    public static void sinkBytes(Coroutine coroutine, Outflow sink, ByteArray bytes) {
        sink.write(coroutine, bytes.data, bytes.length);
    }

    public static void sinkFlush(Coroutine coroutine, Outflow sink) {
        sink.flush(coroutine);
    }

    public static void sinkClose(Coroutine coroutine, Outflow sink) {
        sink.close(coroutine);
    }
}
