package mai.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import mai.runtime.ArrayValue;
import mai.runtime.ByteArray;
import mai.runtime.Coroutine;
import mai.runtime.Fault;
import mai.runtime.Image;
import mai.runtime.Instance;
import mai.runtime.LongArray;
import mai.runtime.MapValue;
import mai.runtime.PersistentMap;
import mai.runtime.RefArray;
import mai.runtime.Str;
import mai.types.Primitive;
import mai.types.Type;

/** Turns Java's values into Mai's and back, for the natives. */
final class Bridge {
    private static final Type.Builtin BYTES = Type.Container.ARRAY.of(Primitive.U8);

    private Bridge() {}

    /** Takes over the array. */
    static ByteArray bytes(byte[] data) {
        return new ByteArray(BYTES, data, data.length);
    }

    static byte[] copyOf(ByteArray bytes) {
        return Arrays.copyOf(bytes.data, bytes.length);
    }

    static Str lenientText(byte[] bytes, int length) {
        return Str.of(new String(bytes, 0, length, UTF_8));
    }

    static ArrayValue ints(long... values) {
        return new LongArray(Type.Container.ARRAY.of(Primitive.INT), values, values.length);
    }

    static ArrayValue sortedStrings(Stream<String> texts) {
        Object[] sorted = texts.map(Str::of).sorted().toArray();
        return new RefArray(Type.Container.ARRAY.of(Primitive.STRING), sorted, sorted.length);
    }

    static MapValue stringMap(Map<String, String> entries) {
        var map = new PersistentMap(Type.Container.MAP.of(Primitive.STRING, Primitive.STRING));
        for (Map.Entry<String, String> entry : entries.entrySet()) {
            map = map.with(Str.of(entry.getKey()), 0, Str.of(entry.getValue()));
        }
        return map;
    }

    static Map<String, String> entries(MapValue map) {
        var entries = new LinkedHashMap<String, String>();
        for (int at = map.next(MapValue.ABSENT); at != MapValue.ABSENT; at = map.next(at)) {
            entries.put(String.valueOf(map.keyRef(at)), String.valueOf(map.valueRef(at)));
        }
        return entries;
    }

    /** An instance of a class whose constructor does nothing but set these fields. */
    static Instance instance(Coroutine coroutine, Type type, Object... fields) {
        Image image = coroutine.execution.image;
        Instance instance = image.allocate(image.classOf(type));
        for (int i = 0; i < fields.length; i++) {
            instance.set(i, fields[i]);
        }
        return instance;
    }

    static int inRange(String what, long value, int least, int most) {
        if (value < least || value > most) {
            throw Fault.ARGUMENT.of(what + " must be from " + least + " to " + most + ", but is " + value);
        }
        return (int) value;
    }

    /** Milliseconds, where 0 is no limit. */
    static int timeout(long millis) {
        return inRange("a timeout", millis, 0, Integer.MAX_VALUE);
    }

    /** The milliseconds to give a wait of Java's that does not take 0 for no limit. */
    static long patience(int timeout) {
        return timeout == 0 ? Long.MAX_VALUE : timeout;
    }
}
