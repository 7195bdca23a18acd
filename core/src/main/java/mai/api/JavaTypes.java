package mai.api;

import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What reflection says of the host's types. */
final class JavaTypes {
    private JavaTypes() {}

    static Class<?> erased(Type type) {
        return switch (type) {
            case Class<?> plain -> plain;
            case ParameterizedType generic -> erased(generic.getRawType());
            case WildcardType wildcard -> erased(wildcard.getUpperBounds()[0]);
            case GenericArrayType array ->
                erased(array.getGenericComponentType()).arrayType();
            default -> Object.class;
        };
    }

    static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    /** The type argument at the index, or {@code Object} if the type has none. */
    static Type argument(Type type, int index) {
        return type instanceof ParameterizedType generic ? generic.getActualTypeArguments()[index] : Object.class;
    }

    /** A type in a member of {@code owner}, with the owner's type argument if it is one of its type parameters. */
    static Type within(Type owner, Type member) {
        int index = member instanceof TypeVariable<?>
                ? List.of(erased(owner).getTypeParameters()).indexOf(member)
                : -1;
        return index < 0 ? member : argument(owner, index);
    }

    static List<Type> parameters(Type owner, Method method) {
        return Arrays.stream(method.getGenericParameterTypes())
                .map(type -> within(owner, type))
                .toList();
    }

    static Type result(Type owner, Method method) {
        return within(owner, method.getGenericReturnType());
    }

    /** What a class that implements the interface must supply, by name. */
    static List<Method> abstractMethods(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()) && !isOfObject(method))
                .sorted(Comparator.comparing(Method::getName))
                .toList();
    }

    private static boolean isOfObject(Method method) {
        return switch (method.getName()) {
            case "equals" -> Arrays.equals(method.getParameterTypes(), new Class<?>[] {Object.class});
            case "hashCode", "toString" -> method.getParameterCount() == 0;
            default -> false;
        };
    }

    static @Nullable Method functionOf(Class<?> type) {
        List<Method> methods = type.isInterface() ? abstractMethods(type) : List.of();
        return methods.size() == 1 ? methods.getFirst() : null;
    }

    static List<Method> exported(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.isAnnotationPresent(Export.class) && !method.isBridge())
                .sorted(Comparator.comparing(Method::getName))
                .toList();
    }

    static String exportedName(Method method) {
        Export export = method.getAnnotation(Export.class);
        return export == null || export.value().isEmpty() ? method.getName() : export.value();
    }

    static <T extends Executable> T opened(T member) {
        JavaTypes.class.getModule().addReads(member.getDeclaringClass().getModule());
        if (!member.trySetAccessible()) {
            throw new IllegalArgumentException("cannot reach " + member
                    + ": make it public in an exported package, or open its package to mai.core");
        }
        return member;
    }
}
