package mai.asm;

import java.util.List;
import mai.types.Access;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** The numbers by which a file names things. They are places in these lists, which may therefore grow only at the end. */
final class Tags {
    /** How deep the parts of a type may nest. The compiler stays below it. */
    static final int MAX_TYPE_DEPTH = 10_000;

    static final List<Type> SIMPLE_TYPES = List.of(
            Primitive.VOID,
            Primitive.BOOL,
            Primitive.I8,
            Primitive.I16,
            Primitive.I32,
            Primitive.INT,
            Primitive.U8,
            Primitive.U16,
            Primitive.U32,
            Primitive.UINT,
            Primitive.F32,
            Primitive.F64,
            Primitive.CHAR,
            Primitive.STRING,
            Primitive.ANY,
            Primitive.PID,
            Type.Special.NIL);

    static final int OPTIONAL = 32;
    static final int FUNCTION = 33;
    static final int NAMED = 34;
    static final int FIRST_CONTAINER = 40;
    static final List<Type.Container> CONTAINERS = List.of(
            Type.Container.ARRAY,
            Type.Container.MUTABLE_ARRAY,
            Type.Container.MAP,
            Type.Container.MUTABLE_MAP,
            Type.Container.CHANNEL,
            Type.Container.TASK);

    static final List<Access> ACCESSES = List.of(Access.PUBLIC, Access.PROTECTED, Access.PRIVATE);

    static final List<Kind> SCALARS = List.of(Kind.I32, Kind.I64, Kind.F32, Kind.F64);
    static final int TEXT = 8;
    static final int TYPE = 9;
    static final int METHOD = 10;

    private Tags() {}
}
