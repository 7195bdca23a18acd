package mai.cami.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mai.cami.code.Type.Layout;
import mai.cami.code.Type.Member;
import mai.diagnostics.Diagnostic;
import mai.diagnostics.InputException;
import mai.diagnostics.Span;
import org.jspecify.annotations.Nullable;

/** The types of all files of a program. A tag may be used before its definition, so sizes come last, in {@link #layOut}. */
public final class Types {
    public static final int MAX_DEPTH = 1000;
    public static final int MAX_SIZE = 1 << 30;

    private record Definition(List<Type> members, Span span) {}

    private final Map<List<Object>, Type> known = new HashMap<>();
    private final Map<String, Type> basics = new HashMap<>();
    private final Map<Type, Span> firstUses = new LinkedHashMap<>();
    private final Map<Type, Definition> definitions = new LinkedHashMap<>();
    private final Set<Type> inProgress = new HashSet<>();

    public Types() {
        for (int kind = 0; kind <= Kind.NULL; kind++) {
            Type type = family(kind, Kind.name(kind), null, 0, List.of());
            int size = Kind.size(kind);
            setLayout(type, new Layout(size, Math.clamp(size, 1, 8), size, 0, List.of()));
            basics.put(Kind.name(kind), type);
        }
        for (Type type : basics.values()) {
            Type signed = basics.getOrDefault(Kind.name(Kind.signed(type.kind)), type);
            setForms(type, type.kind == Kind.CHAR ? signed : type, signed);
        }
    }

    public static InputException tooDeep(Span span) {
        return error(span, "this type is nested more than " + MAX_DEPTH + " deep");
    }

    public @Nullable Type basic(String name) {
        return basics.get(name);
    }

    /** The struct or union of a name such as {@code struct Node}. */
    public Type tagged(String name, Span span) {
        return intern(Kind.RECORD, name, null, 0, List.of(), span);
    }

    public Type pointer(Type target, Span span) {
        return intern(Kind.POINTER, "", target, 0, List.of(), span);
    }

    public Type array(Type element, long length, Span span) {
        return intern(Kind.ARRAY, "", element.unqualified(), length, List.of(), span)
                .qualified(element.qualifiers);
    }

    public Type function(List<Type> parameters, Type result, Span span) {
        boolean none = parameters.size() == 1 && parameters.getFirst().kind == Kind.VOID;
        return intern(Kind.FUNCTION, "", result, 0, none ? List.of() : parameters, span);
    }

    /** Several files may define one tag, as they do when they include one header, but they must agree. */
    public void define(Type record, List<Type> members, Span span) {
        Definition earlier = definitions.putIfAbsent(record, new Definition(members, span));
        if (earlier != null && !earlier.members.equals(members)) {
            throw error(span, "`" + record + "` is defined with other members at " + earlier.span);
        }
    }

    public List<Span> definitions() {
        var spans = new ArrayList<Span>();
        for (Definition definition : definitions.values()) {
            spans.add(definition.span);
        }
        return spans;
    }

    private Type intern(int kind, String name, @Nullable Type inner, long length, List<Type> parameters, Span span) {
        List<Object> key = List.of(kind, inner == null ? name : inner, length, parameters);
        Type type = known.get(key);
        if (type != null) {
            return type;
        }
        type = family(kind, name, inner, length, parameters);
        if (type.depth > MAX_DEPTH) {
            throw tooDeep(span);
        }
        known.put(key, type);
        firstUses.put(type, span);
        if (inner == null) {
            setForms(type, type, type);
            return type;
        }
        var plain = new ArrayList<Type>();
        var loose = new ArrayList<Type>();
        for (Type parameter : parameters) {
            plain.add(parameter.plain);
            loose.add(parameter.loose);
        }
        setForms(
                type,
                intern(kind, name, inner.plain, length, plain, span),
                intern(kind, name, inner.loose, length, loose, span));
        return type;
    }

    private static Type family(int kind, String name, @Nullable Type inner, long length, List<Type> parameters) {
        var variants = new Type[4];
        for (int qualifiers = 0; qualifiers < variants.length; qualifiers++) {
            Type part = inner != null && kind == Kind.ARRAY ? inner.qualified(qualifiers) : inner;
            variants[qualifiers] = new Type(kind, qualifiers, variants, name, part, length, parameters);
        }
        return variants[0];
    }

    private static void setForms(Type type, Type plain, Type loose) {
        for (int qualifiers = 0; qualifiers < 4; qualifiers++) {
            type.qualified(qualifiers).plain = plain;
            type.qualified(qualifiers).loose = loose;
        }
    }

    private static void setLayout(Type type, Layout layout) {
        for (int qualifiers = 0; qualifiers < 4; qualifiers++) {
            type.qualified(qualifiers).layout = layout;
        }
    }

    /** Gives every type its size, once all files are read. */
    public void layOut() {
        for (var use : firstUses.entrySet()) {
            layOut(use.getKey(), use.getValue());
        }
    }

    private Layout layOut(Type type, Span use) {
        Definition definition = definitions.get(type);
        if (type.size() > 0 || type.kind == Kind.FUNCTION || (type.kind == Kind.RECORD && definition == null)) {
            return type.layout;
        }
        Span span = definition != null ? definition.span : firstUses.getOrDefault(type, use);
        if (!inProgress.add(type)) {
            throw error(span, "`" + type + "` contains itself");
        }
        if (inProgress.size() > MAX_DEPTH + 1) {
            throw tooDeep(span);
        }
        Layout layout = definition != null
                ? recordLayout(type, definition)
                : type.kind == Kind.ARRAY ? arrayLayout(type, span) : new Layout(16, 8, 16, 0, List.of());
        if (layout.height() > MAX_DEPTH) {
            throw tooDeep(span);
        }
        inProgress.remove(type);
        setLayout(type, layout);
        return layout;
    }

    private Layout arrayLayout(Type type, Span span) {
        Layout element = part(type.inner(), span);
        if (type.length < 0 || type.length > MAX_SIZE / element.size()) {
            throw tooLarge(span);
        }
        return new Layout(
                (int) type.length * element.size(),
                element.alignment(),
                element.grain(),
                element.height() + 1,
                List.of());
    }

    private Layout recordLayout(Type type, Definition definition) {
        var members = new ArrayList<Member>();
        long size = 0;
        int alignment = 1;
        int grain = 8;
        int height = 0;
        for (Type member : definition.members) {
            Layout part = part(member, definition.span);
            long offset = type.isUnion() ? 0 : align(size, part.alignment());
            size = Math.max(size, offset + part.size());
            if (size > MAX_SIZE) {
                throw tooLarge(definition.span);
            }
            members.add(new Member(member, (int) offset));
            alignment = Math.max(alignment, part.alignment());
            grain = Math.min(grain, part.grain());
            height = Math.max(height, part.height());
        }
        return new Layout((int) align(size, alignment), alignment, grain, height + 1, members);
    }

    private Layout part(Type type, Span span) {
        Layout layout = layOut(type.unqualified(), span);
        requireSize(type, span);
        return layout;
    }

    public static void requireSize(Type type, Span span) {
        if (type.size() == 0) {
            throw error(
                    span,
                    "no object can have the type `" + type + "`: "
                            + (type.kind == Kind.RECORD ? "it is never defined" : "it has no size"));
        }
    }

    public static long align(long address, int alignment) {
        return (address + alignment - 1) & -alignment;
    }

    private static InputException tooLarge(Span span) {
        return error(span, "this type is larger than the limit of 1 GiB");
    }

    private static InputException error(Span span, String message) {
        return new InputException(Diagnostic.error(span, message));
    }
}
