package mai.api;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mai.bytecode.ClassDef;
import mai.library.Representation;
import mai.runtime.ClassInfo;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;

/** Decides, when something is bound, whether the values of a Java type and of a Mai type can stand for each other. */
final class Fit {
    private final Script script;
    /** The pairs under way, which are taken to fit so that recursive types come to an end. */
    private final Set<List<Object>> assumed = new HashSet<>();

    Fit(Script script) {
        this.script = script;
    }

    boolean signature(List<java.lang.reflect.Type> parameters, java.lang.reflect.Type result, Type.Function type) {
        if (parameters.size() != type.parameters().size()) {
            return false;
        }
        for (int i = 0; i < parameters.size(); i++) {
            if (!value(parameters.get(i), type.parameters().get(i))) {
                return false;
            }
        }
        return value(result, type.result());
    }

    /** Whether each value is a number or a bool that both sides hold in the same bits. */
    static boolean needsNoConversion(
            List<? extends java.lang.reflect.Type> parameters, java.lang.reflect.Type result, Type.Function type) {
        boolean same = isSame(result, type.result());
        for (int i = 0; i < parameters.size(); i++) {
            same &= isSame(parameters.get(i), type.parameters().get(i));
        }
        return same;
    }

    private static boolean isSame(java.lang.reflect.Type java, Type type) {
        return type instanceof Primitive primitive
                && switch (primitive) {
                    case BOOL -> java.equals(boolean.class);
                    case VOID, I32, INT, UINT, F32, F64 -> java.equals(Representation.of(type));
                    default -> false;
                };
    }

    boolean method(java.lang.reflect.Type owner, Method method, Type.Function type) {
        java.lang.reflect.Type result = JavaTypes.result(owner, method);
        return signature(JavaTypes.parameters(owner, method), result.equals(void.class) ? Object.class : result, type);
    }

    boolean value(java.lang.reflect.Type java, Type type) {
        Class<?> raw = JavaTypes.erased(java);
        if (raw == Object.class || (type == Primitive.ANY && raw != void.class)) {
            return true;
        }
        return switch (type) {
            case Type.Optional optional -> !raw.isPrimitive() && value(java, optional.base());
            case Primitive primitive -> primitive(JavaTypes.boxed(raw), primitive);
            case Type.Builtin builtin -> builtin(java, raw, builtin);
            case Type.Function function -> {
                Method method = JavaTypes.functionOf(raw);
                yield method != null && method(java, method, function);
            }
            case Type.Named named -> !assumed.add(List.of(java, named)) || named(java, raw, named);
            default -> false;
        };
    }

    /** An integer of any width will do, since a value that is out of range is refused as it crosses. */
    private static boolean primitive(Class<?> box, Primitive type) {
        return switch (type) {
            case VOID -> box == Void.class;
            case BOOL -> box == Boolean.class;
            case STRING -> box == String.class || box == CharSequence.class;
            case CHAR -> box == Character.class || box == Integer.class;
            case F32, F64 -> box == Double.class || box == Float.class;
            case ANY, PID -> false;
            default -> box == Long.class || box == Integer.class || box == Short.class || box == Byte.class;
        };
    }

    private boolean builtin(java.lang.reflect.Type java, Class<?> raw, Type.Builtin type) {
        if (type.container().isMap()) {
            return raw == Map.class
                    && value(JavaTypes.argument(java, 0), type.key())
                    && value(JavaTypes.argument(java, 1), type.element());
        }
        if (raw == byte[].class) {
            return Conversions.isBytes(type);
        }
        boolean same = type.container().isArray()
                ? raw == List.class
                : raw == Channel.class && type.container() == Type.Container.CHANNEL;
        return same && value(JavaTypes.argument(java, 0), type.element());
    }

    private boolean named(java.lang.reflect.Type java, Class<?> raw, Type.Named type) {
        Class<?> opaque = script.host.opaqueClass(type.name());
        ClassInfo info = script.image.findClass(type);
        if (opaque != null || info == null) {
            return opaque != null && (raw.isAssignableFrom(opaque) || opaque.isAssignableFrom(raw));
        }
        if (raw.isRecord()) {
            for (RecordComponent component : raw.getRecordComponents()) {
                int field = Conversions.publicField(info, component.getName());
                if (field < 0
                        || !value(
                                component.getGenericType(),
                                info.fields.get(field).type())) {
                    return false;
                }
            }
            return info.fields.size() == raw.getRecordComponents().length && !info.definition.isInterface();
        }
        return raw.isInterface()
                && JavaTypes.abstractMethods(raw).stream().allMatch(method -> {
                    ClassDef.Method found = info.method(method.getName());
                    return found != null && found.access() == Access.PUBLIC && method(java, method, found.type());
                });
    }
}
