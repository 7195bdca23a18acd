package mai.vo.run;

import java.util.Arrays;
import java.util.List;
import mai.vo.code.Program;
import mai.vo.code.Types;
import mai.vo.code.ValueKind;

/**
 * Interface values: a header slot, then the data. A header of zero is a nil {@code any}.
 *
 * <pre>| interface type:16 | concrete type:16 | kind of the data:8 |</pre>
 */
final class Interfaces {
    private final Program program;
    private final Types types;
    /** The dispatch entries, sorted: the two types above the entry's index. */
    private final long[] dispatch;

    Interfaces(Program program, Types types) {
        this.program = program;
        this.types = types;
        this.dispatch = new long[program.dispatch().size()];
        for (int i = 0; i < dispatch.length; i++) {
            Program.Dispatch entry = program.dispatch().get(i);
            dispatch[i] = key(entry.concreteType(), entry.interfaceType()) | i;
        }
        Arrays.sort(dispatch);
    }

    static long header(int interfaceType, int concreteType, int kind) {
        return (long) interfaceType << 24 | (long) concreteType << 8 | kind;
    }

    /** A header that names no kind of data counts as nil. */
    static ValueKind kind(long header) {
        ValueKind kind = ValueKind.of((int) header & 0xFF);
        return kind != null && kind.isScalar() ? kind : ValueKind.NIL;
    }

    static boolean isNil(long header) {
        return kind(header) == ValueKind.NIL;
    }

    static int concreteType(long header) {
        return (char) (header >>> 8);
    }

    static int interfaceType(long header) {
        return (char) (header >>> 24);
    }

    /** What two interfaces must share to be equal: all but the interface type. */
    static long dynamicType(long header) {
        return isNil(header) ? 0 : header & 0xFF_FFFF;
    }

    private static long key(int concreteType, int interfaceType) {
        return (long) concreteType << 48 | (long) interfaceType << 32;
    }

    /** The index of the dispatch entry, or -1. */
    private int find(int concreteType, int interfaceType) {
        long key = key(concreteType, interfaceType);
        int found = Arrays.binarySearch(dispatch, key);
        int at = found >= 0 ? found : -found - 1;
        return at < dispatch.length && (dispatch[at] ^ key) >>> 32 == 0 ? (int) dispatch[at] : -1;
    }

    /** The id of the function for a method of the value with this header. */
    int method(long header, int index) {
        if (isNil(header)) {
            throw new Fault("nil dereference: a method was called on a nil interface");
        }
        int face = interfaceType(header);
        if (face < Types.FIRST_INTERFACE) {
            throw new Fault("a method was called on an `any`: use IfaceInit or IfaceAssert to choose an interface");
        }
        int entry = find(concreteType(header), face);
        if (entry < 0) {
            throw new Fault(types.name(concreteType(header)) + " does not implement " + types.name(face));
        }
        List<Integer> methods = program.dispatch().get(entry).methods();
        if (index >= methods.size()) {
            throw new Fault(types.name(face) + " has no method " + index);
        }
        return methods.get(index);
    }

    private boolean holds(long header, int type) {
        if (isNil(header)) {
            return false;
        }
        if (!types.isInterface(type)) {
            return concreteType(header) == type;
        }
        return type < Types.FIRST_INTERFACE
                || program.interfaces()
                        .get(type - Types.FIRST_INTERFACE)
                        .methods()
                        .isEmpty()
                || find(concreteType(header), type) >= 0;
    }

    /** Go's {@code x.(type)}. A failure is a fault, unless {@code ok} is a slot and not {@link Fiber#NO_SLOT}. */
    void assertType(long[] slots, int target, int source, int type, int ok) {
        long header = slots[source];
        long data = slots[source + 1];
        boolean holds = holds(header, type);
        if (!holds && ok == Fiber.NO_SLOT) {
            String found = isNil(header) ? "nil" : types.name(concreteType(header));
            throw new Fault("interface conversion: the value is " + found + ", not " + types.name(type));
        }
        if (types.isInterface(type)) {
            slots[target] = header(type, 0, 0) | (holds ? dynamicType(header) : 0);
            slots[target + 1] = holds ? data : 0;
        } else {
            slots[target] = holds ? data : 0;
        }
        if (ok != Fiber.NO_SLOT) {
            slots[ok] = holds ? 1 : 0;
        }
    }
}
