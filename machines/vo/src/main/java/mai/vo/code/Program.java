package mai.vo.code;

import java.util.List;

/** A Vo module: all that a {@code .vob} file holds. Nothing here is trusted until {@link Verifier} has passed it. */
public record Program(
        List<StructType> structs,
        List<InterfaceType> interfaces,
        List<Constant> constants,
        List<Global> globals,
        List<Function> functions,
        List<Extern> externs,
        List<Dispatch> dispatch,
        int entry) {
    /** The most entries of a table, and the most slots of a frame or of all globals: operands have 16 bits. */
    public static final int MAX_COUNT = 0xFFFF;

    public record StructType(String name, List<Member> members) {}

    /** A field of a struct. Its type is built in or an interface; a compiler flattens nested structs. */
    public record Member(String name, int type) {}

    public record InterfaceType(String name, List<String> methods) {}

    /** One or more values of a type, in {@code slots} slots. */
    public record Global(String name, int slots, ValueKind kind, int type) {}

    /** The parameters are the first {@code paramSlots} of the {@code localSlots} slots of the frame. */
    public record Function(
            String name,
            int paramCount,
            int paramSlots,
            int localSlots,
            int retSlots,
            List<Instruction> code,
            List<SlotType> slotTypes) {}

    public record Extern(String name, int paramSlots, int retSlots) {}

    /** The functions that give a type the methods of an interface, in the interface's order. */
    public record Dispatch(int concreteType, int interfaceType, List<Integer> methods) {}
}
