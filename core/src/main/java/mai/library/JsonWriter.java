package mai.library;

import java.util.HexFormat;
import java.util.List;
import mai.bytecode.ClassDef;
import mai.runtime.ArrayValue;
import mai.runtime.ClassInfo;
import mai.runtime.Closure;
import mai.runtime.Coroutine;
import mai.runtime.Instance;
import mai.runtime.MapValue;
import mai.runtime.Scalar;
import mai.runtime.Str;
import mai.runtime.TextBuilder;
import mai.runtime.TextForm;
import mai.runtime.Values;
import mai.types.Access;
import mai.types.Primitive;
import org.jspecify.annotations.Nullable;

/** Writes a value as JSON. */
final class JsonWriter {
    private final TextBuilder out = new TextBuilder();
    private final JsonPath path = new JsonPath();
    private final Coroutine coroutine;
    private final int indent;
    private final Closure formOf;

    /** {@code formOf} gives what to write for an instance, which is that instance unless it has a {@code jsonForm}. */
    JsonWriter(Coroutine coroutine, int indent, Closure formOf) {
        this.formOf = formOf;
        this.coroutine = coroutine;
        this.indent = indent;
    }

    Str text(@Nullable Object value) {
        write(value);
        return out.build();
    }

    private @Nullable Object form(@Nullable Object given) {
        Object value = given;
        for (int turns = 0; value instanceof Instance instance; turns++) {
            if (turns == JsonPath.MAX_DEPTH) {
                throw path.error("the `jsonForm` of `" + instance.type() + "` never ends", "");
            }
            value = formOf.apply(coroutine, instance);
            if (instance.equals(value)) {
                break;
            }
        }
        return value;
    }

    private void write(@Nullable Object given) {
        coroutine.step();
        Object value = form(given);
        switch (value) {
            case null -> out.add("null");
            case Str text -> string(text);
            case Scalar scalar
            when scalar.type() == Primitive.CHAR ->
                string(new TextBuilder().addValue(scalar).build());
            case Number number
            when !Double.isFinite(number.doubleValue()) -> throw path.error(number + " has no JSON form", "");
            case Number _, Boolean _, Scalar _ -> out.addValue(value);
            case ArrayValue array -> array(array);
            case MapValue map -> map(map);
            case Instance instance when isData(instance.classInfo()) -> instance(instance);
            default -> throw path.error("`" + Values.typeOf(value) + "` has no JSON form", "");
        }
    }

    /** A class of the library that keeps all its state private, such as a lock, would be written as {@code {}} and lost. */
    private static boolean isData(ClassInfo info) {
        return !info.type().name().startsWith("mai.")
                || info.fields.stream().anyMatch(field -> field.access() == Access.PUBLIC);
    }

    private void array(ArrayValue array) {
        open('[');
        int count = 0;
        for (; count < array.length; count++) {
            separate(count);
            path.at(count);
            write(array.boxedAt(count));
        }
        close(']', count);
    }

    private void map(MapValue map) {
        open('{');
        int count = 0;
        for (int at = map.next(MapValue.ABSENT); at != MapValue.ABSENT; at = map.next(at)) {
            Object key = map.boxedKey(at);
            if (!(key instanceof Str) && !Values.typeOf(key).isInteger()) {
                path.between();
                throw path.error("the key " + TextForm.brief(key) + " is neither a string nor an integer", "");
            }
            member(
                    count++,
                    key instanceof Str text
                            ? text
                            : new TextBuilder().addValue(key).build(),
                    map.boxedValue(at));
        }
        close('}', count);
    }

    private void instance(Instance instance) {
        open('{');
        int count = 0;
        List<ClassDef.Field> fields = instance.classInfo().fields;
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).access() == Access.PUBLIC) {
                member(count++, Str.of(fields.get(i).name()), instance.get(i));
            }
        }
        close('}', count);
    }

    private void member(int number, Str key, @Nullable Object value) {
        separate(number);
        path.at(key);
        string(key);
        out.addChar(':');
        if (indent > 0) {
            out.addChar(' ');
        }
        write(value);
    }

    private void open(char bracket) {
        if (!path.enter()) {
            throw path.error("the value contains itself, or is nested more than " + JsonPath.MAX_DEPTH + " deep", "");
        }
        out.addChar(bracket);
    }

    private void separate(int number) {
        if (number > 0) {
            out.addChar(',');
        }
        breakLine();
    }

    private void close(char bracket, int count) {
        path.leave();
        if (count > 0) {
            breakLine();
        }
        out.addChar(bracket);
    }

    private void breakLine() {
        if (indent > 0) {
            out.addChar('\n').add(" ".repeat(indent * path.depth()));
        }
    }

    private void string(Str text) {
        out.addChar('"');
        int from = 0;
        for (int i = 0; i < text.length; i++) {
            byte unit = text.bytes[i];
            if (!JsonScanner.isPlain(unit)) {
                int simple = "\"\\\b\f\n\r\t".indexOf(unit);
                out.add(text, from, i).addChar('\\');
                out.add(
                        simple >= 0
                                ? "\"\\bfnrt".substring(simple, simple + 1)
                                : "u00" + HexFormat.of().toHexDigits(unit));
                from = i + 1;
            }
        }
        out.add(text, from, text.length).addChar('"');
    }
}
