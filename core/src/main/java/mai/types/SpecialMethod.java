package mai.types;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods that the language calls by itself when a class has them, public and in exactly this shape. */
public enum SpecialMethod {
    TO_STRING("toString"),
    EQUALS("equals"),
    HASH_CODE("hashCode");

    public final String word;

    SpecialMethod(String word) {
        this.word = word;
    }

    public Type.Function shape() {
        return switch (this) {
            case TO_STRING -> new Type.Function(List.of(), Primitive.STRING);
            case EQUALS -> new Type.Function(List.of(Primitive.ANY), Primitive.BOOL);
            case HASH_CODE -> new Type.Function(List.of(), Primitive.INT);
        };
    }

    /** The shape in which a method of this name is looked for, by the language or, for {@code jsonForm}, by {@code mai.json}. */
    public static Type.@Nullable Function shapeOf(String name) {
        if (name.equals("jsonForm")) {
            return new Type.Function(List.of(), Primitive.ANY);
        }
        for (SpecialMethod method : values()) {
            if (method.word.equals(name)) {
                return method.shape();
            }
        }
        return null;
    }
}
