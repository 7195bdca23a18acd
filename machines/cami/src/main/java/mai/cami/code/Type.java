package mai.cami.code;

import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A type of one program. {@link Types} makes each only once, so identity is equality. A type is born together with its
 * const and volatile variants, and nothing changes once the program is linked.
 */
public final class Type {
    public static final int CONST = 1;
    public static final int VOLATILE = 2;

    public final int kind;

    /** An array has the qualifiers of its elements. */
    public final int qualifiers;

    public final long length;
    final List<Type> parameters;
    final String name;
    final int depth;
    private final Type[] variants;
    private final @Nullable Type inner;

    /** This type with no qualifier at any level, and with i8 for char. */
    Type plain = this;

    /** As {@link #plain}, and with every integer signed. */
    Type loose = this;

    Layout layout = Layout.INCOMPLETE;

    /**
     * How a type lies in memory.
     *
     * @param grain a power of two such that no two scalars share an aligned stretch of that many bytes
     * @param height how deep objects nest in it
     */
    record Layout(int size, int alignment, int grain, int height, List<Member> members) {
        static final Layout INCOMPLETE = new Layout(0, 1, 1, 0, List.of());
    }

    public record Member(Type type, int offset) {}

    Type(
            int kind,
            int qualifiers,
            Type[] variants,
            String name,
            @Nullable Type inner,
            long length,
            List<Type> parameters) {
        this.kind = kind;
        this.qualifiers = qualifiers;
        this.variants = variants;
        this.name = name;
        this.inner = inner;
        this.length = length;
        this.parameters = parameters;
        int deepest = inner == null ? 0 : inner.depth;
        for (Type parameter : parameters) {
            deepest = Math.max(deepest, parameter.depth);
        }
        this.depth = inner == null ? 0 : deepest + 1;
    }

    /** An array's element, a pointer's target or a function's result. */
    public Type inner() {
        return Objects.requireNonNull(inner);
    }

    public Type qualified(int more) {
        return variants[qualifiers | more];
    }

    public Type unqualified() {
        return variants[0];
    }

    public boolean is(int qualifier) {
        return (qualifiers & qualifier) != 0;
    }

    public boolean isUnion() {
        return name.startsWith("union ");
    }

    /** The size in bytes, or 0 if no object can have this type. */
    public int size() {
        return layout.size;
    }

    public int alignment() {
        return layout.alignment;
    }

    public int grain() {
        return layout.grain;
    }

    public List<Member> members() {
        return layout.members;
    }

    /** Whether the types are the same up to qualifiers and signedness. */
    public boolean resembles(Type other) {
        return loose == other.loose;
    }

    /** Whether the types are the same up to qualifiers, with char taken for i8. */
    public boolean matches(Type other) {
        return plain == other.plain;
    }

    @Override
    public String toString() {
        var text = new StringBuilder();
        write(text);
        return text.toString();
    }

    private void write(StringBuilder text) {
        if (kind == Kind.FUNCTION) {
            var list = new StringJoiner(", ", "((", ") -> ");
            for (Type parameter : parameters) {
                list.add(parameter.toString());
            }
            inner().write(text.append(list));
            text.append(')');
        } else if (inner != null) {
            inner.write(text);
            text.append(kind == Kind.ARRAY ? "[" + length + "]" : "*");
        } else {
            text.append(name);
        }
        if (kind != Kind.ARRAY) {
            text.append(is(CONST) ? " const" : "").append(is(VOLATILE) ? " volatile" : "");
        }
    }
}
