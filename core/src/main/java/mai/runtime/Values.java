package mai.runtime;

import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** What can be asked of a value of any type: its type, equality and its hash. */
public final class Values {
    /** 2^64 over the golden ratio: multiplying by it spreads bits well. */
    static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private Values() {}

    public static Type typeOf(@Nullable Object value) {
        return switch (value) {
            case null -> Type.Special.NIL;
            case Typed typed -> typed.type();
            case Str _ -> Primitive.STRING;
            case Long _ -> Primitive.INT;
            case Double _ -> Primitive.F64;
            case Boolean _ -> Primitive.BOOL;
            case Float _ -> Primitive.F32;
            case Integer _ -> Primitive.I32;
            case Short _ -> Primitive.I16;
            case Byte _ -> Primitive.I8;
            default -> Primitive.ANY; // A handle that a native made.
        };
    }

    public static boolean is(@Nullable Object value, Type type) {
        if (value == null || type == Primitive.ANY) {
            return type.holdsNil();
        }
        Type wanted = type.withoutNil();
        if (value instanceof Instance instance) {
            return instance.classInfo().isA(wanted);
        }
        Type actual = typeOf(value);
        return actual.equals(wanted)
                || (wanted == Primitive.PID
                        && actual instanceof Type.Builtin task
                        && task.container() == Type.Container.TASK);
    }

    public static @Nullable Object cast(@Nullable Object value, Type type) {
        return cast(value, is(value, type), type);
    }

    /** As {@link #cast(Object, Type)}, for an engine that has made the test in its own way. */
    public static @Nullable Object cast(@Nullable Object value, boolean fits, Type type) {
        if (!fits) {
            throw Fault.CAST.of("expected " + type + ", found " + typeOf(value));
        }
        return value;
    }

    public static Object present(@Nullable Object value) {
        if (value == null) {
            throw Fault.NIL.of("the value is nil");
        }
        return value;
    }

    /** {@code a == b}. */
    public static boolean equal(@Nullable Object a, @Nullable Object b) {
        try {
            return equal(a, b, false);
        } catch (StackOverflowError overflow) {
            throw Thrown.tooDeep(overflow);
        }
    }

    /** Equality among keys, where NaN equals itself and the two zeros differ. */
    @SuppressWarnings("ReferenceEquality") // A key is always itself, and most look-ups use the very same string.
    public static boolean sameKey(@Nullable Object a, @Nullable Object b) {
        return a == b || (a instanceof Str text ? b instanceof Str other && text.sameBytes(other) : equal(a, b, true));
    }

    private static boolean equal(@Nullable Object a, @Nullable Object b, boolean asKeys) {
        if (a == null || b == null) {
            return a == null && b == null;
        }
        if (a instanceof Instance instance) {
            return instance.isEqualTo(b);
        }
        if (a instanceof ArrayValue x) {
            return b instanceof ArrayValue y && x.type().equals(y.type()) && equalArrays(x, y, asKeys);
        }
        if (a instanceof MapValue x) {
            return b instanceof MapValue y && x.type().equals(y.type()) && equalMaps(x, y, asKeys);
        }
        if (!asKeys && (a instanceof Double || a instanceof Float)) {
            return a.getClass() == b.getClass() && ((Number) a).doubleValue() == ((Number) b).doubleValue();
        }
        return a.equals(b);
    }

    private static boolean equalArrays(ArrayValue a, ArrayValue b, boolean asKeys) {
        if (a.length != b.length) {
            return false;
        }
        Meter.visit(a.length);
        boolean byBits =
                !(a instanceof RefArray) && (asKeys || !a.type().element().isFloat());
        for (int i = 0; i < a.length; i++) {
            if (byBits ? a.bitsAt(i) != b.bitsAt(i) : !equalParts(a.boxedAt(i), b.boxedAt(i), asKeys)) {
                return false;
            }
        }
        return true;
    }

    private static boolean equalMaps(MapValue a, MapValue b, boolean asKeys) {
        if (a.size() != b.size()) {
            return false;
        }
        Meter.visit(a.size());
        for (int at = a.next(MapValue.ABSENT); at != MapValue.ABSENT; at = a.next(at)) {
            int other = b.findBoxed(a.boxedKey(at));
            if (other == MapValue.ABSENT || !equalParts(a.boxedValue(at), b.boxedValue(other), asKeys)) {
                return false;
            }
        }
        return true;
    }

    /** A collection inside another is equal to itself, which ends the comparison of one that contains itself. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean equalParts(@Nullable Object a, @Nullable Object b, boolean asKeys) {
        return (a == b && (a instanceof ArrayValue || a instanceof MapValue)) || equal(a, b, asKeys);
    }

    public static long hash(@Nullable Object key) {
        if (key instanceof Str text) {
            // This pays for comparing it too. It is due even if the hash is known, or the steps would depend on earlier
            // runs.
            Meter.work(text.length);
            return text.hashCode();
        }
        long hash = 0;
        if (key instanceof Instance instance) {
            hash = instance.hash();
        } else if (key instanceof ArrayValue array) {
            Meter.visit(array.length);
            for (int i = 0; i < array.length; i++) {
                hash = mix(hash + GOLDEN + (array instanceof RefArray refs ? hash(refs.data[i]) : array.bitsAt(i)));
            }
        } else if (key instanceof MapValue map) {
            Meter.visit(map.size());
            for (int at = map.next(MapValue.ABSENT); at != MapValue.ABSENT; at = map.next(at)) {
                hash += mix(mix(map.keyBits(at)) + hash(map.boxedValue(at)));
            }
        } else if (key != null) {
            hash = key instanceof Number || key instanceof Scalar ? Boxing.bits(key) : key.hashCode();
        }
        return hash;
    }

    /** A one-to-one scrambling of the bits. */
    static long mix(long bits) {
        long spread = (bits ^ (bits >>> 32)) * GOLDEN;
        return spread ^ (spread >>> 32);
    }

    /** Through {@code any} or a type parameter, a mutable collection can get past the checker. */
    static @Nullable Object checkKey(@Nullable Object key) {
        if ((key instanceof ArrayValue || key instanceof MapValue)
                && typeOf(key) instanceof Type.Builtin type
                && type.container().isMutable()) {
            throw Fault.ARGUMENT.of("a " + type + " cannot be a key");
        }
        return key;
    }

    /** {@code item in container}. */
    public static boolean contains(@Nullable Object item, Object container) {
        if (container instanceof ArrayValue array) {
            return indexOf(array, item) >= 0;
        }
        return container instanceof MapValue map
                ? map.findBoxed(item) != MapValue.ABSENT
                : ((Str) container).indexOf((Str) present(item), 0) >= 0;
    }

    private static int indexOf(ArrayValue array, @Nullable Object item) {
        Meter.work(array.length);
        for (int i = 0; i < array.length; i++) {
            if (equal(array.boxedAt(i), item)) {
                return i;
            }
        }
        return -1;
    }
}
