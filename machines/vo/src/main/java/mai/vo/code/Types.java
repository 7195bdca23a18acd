package mai.vo.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The types of a module by their 16-bit ids: built-in types, structs, nameless shapes, then interfaces. */
public final class Types {
    public static final int FIRST_STRUCT = 16;
    private static final int FIRST_SHAPE = 0x4000;
    public static final int FIRST_INTERFACE = 0x8000;
    /** The most structs of a module, and the most interfaces. */
    public static final int MAX_DECLARED = 16_000;

    private static final List<Layout> BUILT_IN = builtIn();

    private final List<Layout> structs = new ArrayList<>();
    private final List<Layout> shapes = new ArrayList<>();
    private final List<Layout> interfaces = new ArrayList<>();
    private final Map<List<SlotType>, Integer> shapeIds = new HashMap<>();

    public static Types of(Program program) {
        var types = new Types();
        for (Program.InterfaceType type : program.interfaces()) {
            types.add(type);
        }
        for (Program.StructType type : program.structs()) {
            types.add(type);
        }
        return types;
    }

    private static List<Layout> builtIn() {
        var layouts = new ArrayList<Layout>();
        for (ValueKind kind : ValueKind.values()) {
            layouts.add(Layout.of(kind.toString(), kind, List.of(kind)));
        }
        return layouts;
    }

    public static boolean isBuiltIn(int id) {
        return id > ValueKind.NIL.code() && id < ValueKind.STRUCT.code();
    }

    public int add(Program.StructType type) {
        var values = new ArrayList<ValueKind>();
        for (Program.Member member : type.members()) {
            values.add(get(member.type()).kind());
        }
        structs.add(Layout.of(type.name(), ValueKind.STRUCT, values));
        return FIRST_STRUCT + structs.size() - 1;
    }

    public int add(Program.InterfaceType type) {
        interfaces.add(Layout.of(type.name(), ValueKind.INTERFACE, List.of(ValueKind.INTERFACE)));
        return FIRST_INTERFACE + interfaces.size() - 1;
    }

    /** The id of a type for values of which only the slot types are known, or -1 if no id is left. */
    public int shape(List<SlotType> slots) {
        Integer known = shapeIds.get(slots);
        if (known != null) {
            return known;
        }
        List<ValueKind> values = ValueKind.plainest(slots);
        int id = values.size() == 1 ? values.getFirst().code() : FIRST_SHAPE + shapes.size();
        if (id == FIRST_INTERFACE) {
            return -1;
        }
        if (values.size() > 1) {
            shapes.add(Layout.of("struct", ValueKind.STRUCT, values));
        }
        shapeIds.put(slots, id);
        return id;
    }

    /** Whether a module may name this id. */
    public boolean has(int id) {
        return isBuiltIn(id)
                || (id >= FIRST_STRUCT && id - FIRST_STRUCT < structs.size())
                || (id >= FIRST_INTERFACE && id - FIRST_INTERFACE < interfaces.size());
    }

    public boolean isInterface(int id) {
        return has(id) && get(id).kind() == ValueKind.INTERFACE;
    }

    public Layout get(int id) {
        if (id < FIRST_SHAPE) {
            return id < FIRST_STRUCT ? BUILT_IN.get(id) : structs.get(id - FIRST_STRUCT);
        }
        return id < FIRST_INTERFACE ? shapes.get(id - FIRST_SHAPE) : interfaces.get(id - FIRST_INTERFACE);
    }

    /** A name for any number, since a running program can make up an id. */
    public String name(int id) {
        return has(id) ? get(id).name() : "type " + id;
    }
}
