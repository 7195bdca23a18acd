package mai.bytecode;

import java.util.List;
import mai.types.Access;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * A class or an interface, with its type arguments filled in, and the members that it declares itself.
 *
 * @param interfaces those of the program that it matches, and that its base does not
 * @param methods those that can be called by name; a method with an inherited one's name overrides it
 */
public record ClassDef(
        Type.Named type,
        boolean isInterface,
        Type.@Nullable Named base,
        List<Type.Named> interfaces,
        List<Field> fields,
        List<Method> methods) {

    /** The name of the generic class whose one field holds a variable that closures share. */
    public static final String CELL = "mai.lang.Cell";

    public record Field(String name, Type type, Access access) {}

    /** The type leaves out {@code self}. In an interface the function is {@link Program#NONE}. */
    public record Method(String name, Type.Function type, Access access, int function) {}
}
