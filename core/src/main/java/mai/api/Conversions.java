package mai.api;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mai.runtime.ArrayValue;
import mai.runtime.Boxing;
import mai.runtime.ByteArray;
import mai.runtime.ChannelValue;
import mai.runtime.ClassInfo;
import mai.runtime.Closure;
import mai.runtime.Coroutine;
import mai.runtime.Fault;
import mai.runtime.Image;
import mai.runtime.Instance;
import mai.runtime.MapValue;
import mai.runtime.Meter;
import mai.runtime.Scalar;
import mai.runtime.Str;
import mai.runtime.TextBuilder;
import mai.runtime.Values;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Carries one value between Java and a context. What does not fit is a Mai error. */
final class Conversions {
    /** Also what ends the conversion of a value that contains itself. */
    private static final int MAX_NESTING = 200;

    /** A Java object in a script's hands. The wrapper keeps the runtime from taking it for one of its own values. */
    private record Opaque(Object value) {
        @Override
        @SuppressWarnings("ReferenceEquality") // The host's own `equals` is not exported.
        public boolean equals(@Nullable Object other) {
            return other instanceof Opaque that && that.value == value;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(value);
        }
    }

    private final Context context;
    private int nesting;

    private Conversions(Context context) {
        this.context = context;
    }

    static @Nullable Object toMai(Context context, @Nullable Object value, Type type) {
        return isSame(value, type) ? value : new Conversions(context).in(value, type);
    }

    /** The declared type tells the type arguments of a lambda's interface, which the lambda itself has lost. */
    static @Nullable Object toMai(Context context, @Nullable Object value, java.lang.reflect.Type declared, Type type) {
        Closure closure = value != null
                        && type.withoutNil() instanceof Type.Function function
                        && Facade.referenceBehind(value) == null
                ? new Conversions(context).functionIn(value, declared, function)
                : null;
        return closure != null ? closure : toMai(context, value, type);
    }

    private static boolean isSame(@Nullable Object value, Type type) {
        return (type == Primitive.INT && value instanceof Long) || (type == Primitive.F64 && value instanceof Double);
    }

    static @Nullable Object toJava(Context context, @Nullable Object value, java.lang.reflect.Type java) {
        boolean same =
                (java == long.class && value instanceof Long) || (java == double.class && value instanceof Double);
        return same ? value : new Conversions(context).out(value, java);
    }

    static boolean isBytes(Type.Builtin type) {
        return type.container().isArray() && (type.element() == Primitive.U8 || type.element() == Primitive.I8);
    }

    static int publicField(ClassInfo info, String name) {
        for (int i = 0; i < info.fields.size(); i++) {
            if (info.fields.get(i).name().equals(name) && info.fields.get(i).access() == Access.PUBLIC) {
                return i;
            }
        }
        return -1;
    }

    private void descend() {
        Meter.visit(0);
        if (++nesting > MAX_NESTING) {
            throw Fault.ARGUMENT.of(
                    "a value that contains itself, or nests over " + MAX_NESTING + " deep, cannot be converted");
        }
    }

    private @Nullable Object in(@Nullable Object value, Type type) {
        if (type == Primitive.VOID || (value == null && type.holdsNil())) {
            return null;
        }
        if (value == null) {
            throw Fault.NIL.of("the host gave null where " + type + " is needed");
        }
        ScriptObject own = value instanceof ScriptObject reference ? reference : Facade.referenceBehind(value);
        if (own != null && own.context.equals(context)) {
            return Values.cast(own.value, type);
        }
        Object converted = own != null && type != Primitive.ANY && !(type.withoutNil() instanceof Type.Function)
                ? null
                : switch (type == Primitive.ANY ? naturalType(value) : type.withoutNil()) {
                    case Primitive primitive -> primitiveIn(value, primitive);
                    case Type.Builtin builtin -> builtinIn(value, builtin);
                    case Type.Named named -> instanceIn(value, named);
                    case Type.Function function -> functionIn(value, function);
                    default -> null;
                };
        if (converted == null) {
            throw Fault.CAST.of("the host gave a " + value.getClass().getName() + " where " + type + " is needed");
        }
        return converted;
    }

    /** The type that a value has when it goes into an {@code any}. */
    private Type naturalType(Object value) {
        return switch (value) {
            case Long _, Integer _, Short _, Byte _ -> Primitive.INT;
            case Double _, Float _ -> Primitive.F64;
            case Boolean _ -> Primitive.BOOL;
            case Character _ -> Primitive.CHAR;
            case String _ -> Primitive.STRING;
            case byte[] _ -> Type.Container.ARRAY.of(Primitive.U8);
            case List<?> _ -> Type.Container.ARRAY.of(Primitive.ANY);
            case Map<?, ?> map ->
                Type.Container.MAP.of(
                        map.keySet().stream().allMatch(String.class::isInstance) ? Primitive.STRING : Primitive.ANY,
                        Primitive.ANY);
            default -> {
                var declared =
                        new Type.Named(HostPackage.NAME + "." + value.getClass().getSimpleName(), List.of());
                yield context.execution.image.findClass(declared) != null ? declared : Primitive.ANY;
            }
        };
    }

    private static @Nullable Object primitiveIn(Object value, Primitive type) {
        boolean whole =
                value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte;
        if (whole && (type.isInteger() || type == Primitive.CHAR)) {
            return integerIn(((Number) value).longValue(), type);
        }
        return switch (type) {
            case ANY -> new Opaque(value);
            case BOOL -> value instanceof Boolean ? value : null;
            case STRING -> value instanceof CharSequence text ? Str.of(text.toString()) : null;
            case CHAR -> value instanceof Character letter ? integerIn(letter, type) : null;
            case F64 -> value instanceof Number number ? Double.valueOf(number.doubleValue()) : null;
            case F32 -> value instanceof Number number ? Float.valueOf(number.floatValue()) : null;
            default -> null;
        };
    }

    private static Object integerIn(long value, Primitive type) {
        if (type == Primitive.CHAR ? !TextBuilder.isScalar(value) : type.wrap(value) != value) {
            throw Fault.ARGUMENT.of("the host gave " + value + ", which is out of range for " + type);
        }
        return Boxing.box(type.bits == Integer.SIZE ? (int) value : value, type);
    }

    private @Nullable Object builtinIn(Object value, Type.Builtin type) {
        descend();
        Object converted = null;
        if (value instanceof byte[] bytes && isBytes(type)) {
            converted = new ByteArray(type, bytes.clone(), bytes.length);
        } else if (value instanceof Collection<?> collection && type.container().isArray()) {
            @Nullable Object[] items = collection.toArray();
            ArrayValue array = ArrayValue.of(type, items.length);
            for (int i = 0; i < items.length; i++) {
                array.setBoxed(i, in(items[i], type.element()));
            }
            converted = array;
        } else if (value instanceof Map<?, ?> map && type.container().isMap()) {
            var items = new ArrayList<@Nullable Object>();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                items.add(in(entry.getKey(), type.key()));
                items.add(in(entry.getValue(), type.element()));
            }
            converted = MapValue.of(type, items.toArray());
        }
        nesting--;
        return converted;
    }

    private @Nullable Closure functionIn(Object value, Type.Function type) {
        for (Class<?> owner = value.getClass(); owner != null; owner = owner.getSuperclass()) {
            for (java.lang.reflect.Type declared : owner.getGenericInterfaces()) {
                Closure closure = functionIn(value, declared, type);
                if (closure != null) {
                    return closure;
                }
            }
        }
        return null;
    }

    private @Nullable Closure functionIn(Object value, java.lang.reflect.Type declared, Type.Function type) {
        Method method = JavaTypes.functionOf(JavaTypes.erased(declared));
        Integer maker = context.script.javaFunctions.makerOf(type);
        if (method == null || maker == null || !new Fit(context.script).method(declared, method, type)) {
            return null;
        }
        var function = new FunctionTemplate(
                FunctionTemplate.unreflect(method).bindTo(value),
                JavaTypes.parameters(declared, method),
                JavaTypes.result(declared, method));
        return (Closure)
                context.script.image.function(maker).apply(Coroutine.current(), new HostCalls.Lambda(function));
    }

    private @Nullable Object instanceIn(Object value, Type.Named type) {
        Image image = context.execution.image;
        ClassInfo info = image.classOf(type);
        Class<?> opaque = context.script.host.opaqueClass(type.name());
        if (opaque != null && opaque.isInstance(value)) {
            Instance wrapper = image.allocate(info);
            wrapper.set(0, new Opaque(value));
            return wrapper;
        }
        RecordComponent[] components = value.getClass().getRecordComponents();
        if (components == null || components.length != info.fields.size() || info.definition.isInterface()) {
            return null;
        }
        descend();
        Instance instance = image.allocate(info);
        for (RecordComponent component : components) {
            int field = publicField(info, component.getName());
            if (field < 0) {
                return null;
            }
            instance.set(
                    field,
                    in(
                            read(component.getAccessor(), value),
                            info.fields.get(field).type()));
        }
        nesting--;
        return instance;
    }

    private @Nullable Object read(Method accessor, Object target) {
        try {
            return JavaTypes.opened(accessor).invoke(target);
        } catch (ReflectiveOperationException e) {
            throw failure(e);
        }
    }

    private RuntimeException failure(ReflectiveOperationException e) {
        return HostCalls.translate(
                context, e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e);
    }

    private @Nullable Object out(@Nullable Object value, java.lang.reflect.Type java) {
        Class<?> raw = JavaTypes.erased(java);
        if (raw == void.class || (value == null && !raw.isPrimitive())) {
            return null;
        }
        Class<?> box = JavaTypes.boxed(raw);
        Object converted = switch (value) {
            case null -> null;
            case Str text -> text.toString();
            case Boolean flag -> flag;
            case Double _, Float _ -> floatOut((Number) value, box);
            case Number number -> integerOut(number.longValue(), box, number);
            case Scalar scalar -> scalarOut(scalar, box);
            case Opaque opaque -> opaque.value;
            case ArrayValue array -> arrayOut(array, java);
            case MapValue map -> mapOut(map, java);
            case ChannelValue channel -> new Channel<>(context, channel, JavaTypes.argument(java, 0));
            case Instance instance -> instanceOut(instance, java, raw);
            case Closure closure when raw.isInterface() -> Facade.ofClosure(context, closure, java);
            default -> new ScriptObject(context, value);
        };
        if (!box.isInstance(converted)) {
            throw Fault.CAST.of("the host needs a " + java.getTypeName() + ", and got " + Values.typeOf(value));
        }
        return converted;
    }

    private static Object floatOut(Number number, Class<?> box) {
        if (box == Float.class) {
            return number.floatValue();
        }
        return box == Double.class ? Double.valueOf(number.doubleValue()) : number;
    }

    private static Object scalarOut(Scalar scalar, Class<?> box) {
        long value = scalar.type().wrap(scalar.bits());
        boolean isChar = scalar.type() == Primitive.CHAR;
        return integerOut(value, box, isChar ? Character.toString((int) value) : Long.valueOf(value));
    }

    private static Object integerOut(long value, Class<?> box, Object natural) {
        Object narrow;
        long kept;
        if (box == Long.class) {
            return value;
        } else if (box == Integer.class) {
            narrow = (int) value;
            kept = (int) value;
        } else if (box == Short.class) {
            narrow = (short) value;
            kept = (short) value;
        } else if (box == Byte.class) {
            narrow = (byte) value;
            kept = (byte) value;
        } else if (box == Character.class) {
            narrow = (char) value;
            kept = (char) value;
        } else {
            return natural;
        }
        if (kept != value) {
            throw Fault.ARGUMENT.of(value + " is out of range for the host's " + box.getSimpleName());
        }
        return narrow;
    }

    private Object arrayOut(ArrayValue array, java.lang.reflect.Type java) {
        Meter.reserve(array.length);
        boolean asList = JavaTypes.erased(java) == List.class;
        if (array instanceof ByteArray bytes && isBytes(array.type()) && !asList) {
            return Arrays.copyOf(bytes.data, bytes.length);
        }
        descend();
        var items = new ArrayList<@Nullable Object>(array.length);
        Meter.made(items, 48 + 8L * array.length);
        for (int i = 0; i < array.length; i++) {
            items.add(out(array.boxedAt(i), asList ? JavaTypes.argument(java, 0) : Object.class));
        }
        nesting--;
        return Collections.unmodifiableList(items);
    }

    private Object mapOut(MapValue map, java.lang.reflect.Type java) {
        descend();
        java.lang.reflect.Type wanted = JavaTypes.erased(java) == Map.class ? java : Object.class;
        var entries = new LinkedHashMap<@Nullable Object, @Nullable Object>();
        Meter.made(entries, 64 + 48L * map.size());
        for (int at = map.next(MapValue.ABSENT); at != MapValue.ABSENT; at = map.next(at)) {
            entries.put(
                    out(map.boxedKey(at), JavaTypes.argument(wanted, 0)),
                    out(map.boxedValue(at), JavaTypes.argument(wanted, 1)));
        }
        nesting--;
        return Collections.unmodifiableMap(entries);
    }

    private @Nullable Object instanceOut(Instance instance, java.lang.reflect.Type java, Class<?> raw) {
        if (context.script.host.opaqueClass(instance.type().name()) != null) {
            if (instance.get(0) instanceof Opaque opaque) {
                return opaque.value;
            }
            throw Fault.STATE.of("only the host can make a " + instance.type());
        }
        if (raw.isRecord()) {
            return recordOut(instance, raw);
        }
        return raw.isInterface() ? Facade.ofInstance(context, instance, java) : new ScriptObject(context, instance);
    }

    private @Nullable Object recordOut(Instance instance, Class<?> type) {
        descend();
        RecordComponent[] components = type.getRecordComponents();
        var types = new Class<?>[components.length];
        @Nullable Object[] values = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            int field = publicField(instance.classInfo(), components[i].getName());
            if (field < 0) {
                return null;
            }
            types[i] = components[i].getType();
            values[i] = out(instance.get(field), components[i].getGenericType());
        }
        nesting--;
        try {
            return JavaTypes.opened(type.getDeclaredConstructor(types)).newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw failure(e);
        }
    }
}
