package mai.runtime;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import mai.bytecode.ClassDef;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** The text form of values, as {@code print} and templates show them. */
public final class TextForm {
    private final TextBuilder out;
    /** The values that are being written, to notice one that contains itself. */
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>(4));

    TextForm(TextBuilder out) {
        this.out = out;
    }

    /** The form that a value has inside a collection, where strings and chars are quoted. */
    public static String quoted(@Nullable Object value) {
        var text = new TextBuilder();
        new TextForm(text).write(value, true);
        return text.build().toString();
    }

    /** As {@link #quoted}, but cut to a length that suits a message. */
    public static String brief(@Nullable Object value) {
        String text = quoted(value);
        return text.length() <= 100 ? text : text.substring(0, text.offsetByCodePoints(0, 48)) + "...";
    }

    void write(@Nullable Object value, boolean inside) {
        Type type = Values.typeOf(value);
        if (value == null) {
            out.add("nil");
        } else if (value instanceof Str text) {
            text(text, inside, '"');
        } else if (type == Primitive.CHAR) {
            text(new TextBuilder().addChar((int) Boxing.bits(value)).build(), inside, '\'');
        } else if (type instanceof Primitive scalar && scalar.bits > 0) {
            out.add(Boxing.bits(value), scalar);
        } else if (value instanceof ArrayValue || value instanceof MapValue || value instanceof Instance) {
            compound(value);
        } else {
            out.add(value instanceof Closure ? "<function>" : value instanceof Typed ? value.toString() : "<handle>");
        }
    }

    private void compound(Object value) {
        Meter.visit(0);
        if (!open.add(value)) {
            out.add("...");
            return;
        }
        if (value instanceof ArrayValue array) {
            array(array);
        } else if (value instanceof MapValue map) {
            map(map);
        } else {
            instance((Instance) value);
        }
        open.remove(value);
    }

    private void array(ArrayValue array) {
        out.addChar('[');
        for (int i = 0; i < array.length; i++) {
            separate(i > 0);
            write(array.boxedAt(i), true);
        }
        out.addChar(']');
    }

    private void map(MapValue map) {
        out.addChar('{');
        int first = map.next(MapValue.ABSENT);
        for (int at = first; at != MapValue.ABSENT; at = map.next(at)) {
            separate(at != first);
            write(map.boxedKey(at), true);
            out.addChar(':').addChar(' ');
            write(map.boxedValue(at), true);
        }
        out.addChar('}');
    }

    private void instance(Instance instance) {
        Str own = instance.text();
        if (own != null) {
            out.add(own);
            return;
        }
        if (instance.classInfo().isA(Type.Named.EXCEPTION)) {
            out.add(instance.type().simpleName()).add(": ").addValue(instance.get(Thrown.MESSAGE));
            return;
        }
        out.add(instance.type().simpleName()).addChar('(');
        List<ClassDef.Field> fields = instance.classInfo().fields;
        int shown = 0;
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).access() == Access.PUBLIC) {
                separate(shown++ > 0);
                out.add(fields.get(i).name()).add(": ");
                write(instance.get(i), true);
            }
        }
        out.addChar(')');
    }

    private void separate(boolean needed) {
        if (needed) {
            out.addChar(',').addChar(' ');
        }
    }

    private void text(Str text, boolean inQuotes, char quote) {
        if (!inQuotes) {
            out.add(text);
            return;
        }
        out.addChar(quote);
        for (int at = 0; at < text.length; at += text.widthAt(at)) {
            int c = text.charAt(at);
            int escape = "\n\r\t\0".indexOf(c);
            if (escape >= 0) {
                out.addChar('\\').addChar("nrt0".charAt(escape));
            } else if (Character.isISOControl(c)) {
                out.add(c < 0x10 ? "\\x0" : "\\x").add(Integer.toHexString(c));
            } else if (c == quote
                    || c == '\\'
                    || (c == '$' && at + 1 < text.length && startsTemplate(text.charAt(at + 1)))) {
                out.addChar('\\').addChar(c);
            } else {
                out.addChar(c);
            }
        }
        out.addChar(quote);
    }

    private static boolean startsTemplate(int c) {
        return c == '{' || c == '_' || Character.isLetter(c);
    }
}
