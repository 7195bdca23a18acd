package mai.library;

import mai.runtime.Closure;
import mai.runtime.Coroutine;
import mai.runtime.Meter;
import mai.runtime.RefArray;
import mai.runtime.Str;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The natives of {@code mai.json}. */
public final class JsonNatives {
    private static final int MAX_INDENT = 16;

    private JsonNatives() {}

    public static @Nullable Object parse(Coroutine coroutine, Str text) {
        Meter.work(text.length);
        var scanner = new JsonScanner(text);
        Object value = new JsonTrees(scanner, coroutine).value();
        scanner.expectEnd();
        return value;
    }

    public static @Nullable Object read(Coroutine coroutine, Type type, Str text, RefArray constructors) {
        Meter.work(text.length);
        var scanner = new JsonScanner(text);
        Object value = new JsonDecoder(scanner, coroutine, constructors).value(type);
        scanner.expectEnd();
        return value;
    }

    public static Str write(Coroutine coroutine, @Nullable Object value, long indent, Closure formOf) {
        return new JsonWriter(coroutine, Bridge.inRange("the indent", indent, 0, MAX_INDENT), formOf).text(value);
    }
}
