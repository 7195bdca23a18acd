package mai.asm;

import java.util.List;
import mai.bytecode.ClassDef;
import mai.bytecode.Constant;
import mai.bytecode.FunctionDef;
import mai.bytecode.Program;
import mai.bytecode.Words;
import mai.diagnostics.BinaryReader;
import mai.types.Access;
import mai.types.Type;

/** Reads the body of a {@code .maib} file. Whether the parts fit together is the verifier's question. */
final class ProgramReader {
    private final BinaryReader in;
    private int depth;

    ProgramReader(BinaryReader in) {
        this.in = in;
    }

    Program program() {
        in.section("the classes");
        List<ClassDef> classes = in.list(1, this::definition);
        in.section("the globals");
        List<Program.Global> globals = in.list(1, () -> new Program.Global(in.string(), type(), in.bool()));
        in.section("the natives");
        List<Program.Native> natives = in.list(1, () -> new Program.Native(in.string(), signature(), in.bool()));
        in.section("the functions");
        var program = new Program(classes, globals, natives, in.list(1, this::function), in.i32(), in.i32());
        in.expectEnd();
        return program;
    }

    private <T> T pick(List<T> choices, int index, String what) {
        if (index < 0 || index >= choices.size()) {
            throw in.damaged("it names an unknown " + what);
        }
        return choices.get(index);
    }

    private Type type() {
        if (++depth > Tags.MAX_TYPE_DEPTH) {
            throw in.damaged("a type nests more than " + Tags.MAX_TYPE_DEPTH + " deep");
        }
        int tag = in.u8();
        Type type = switch (tag) {
            case Tags.OPTIONAL -> new Type.Optional(type());
            case Tags.FUNCTION -> signature();
            case Tags.NAMED -> named();
            default ->
                tag < Tags.FIRST_CONTAINER
                        ? pick(Tags.SIMPLE_TYPES, tag, "type")
                        : builtin(pick(Tags.CONTAINERS, tag - Tags.FIRST_CONTAINER, "type"));
        };
        depth--;
        return type;
    }

    private Type builtin(Type.Container container) {
        return container.arity == 1 ? container.of(type()) : container.of(type(), type());
    }

    private Type.Function signature() {
        return new Type.Function(in.list(1, this::type), type());
    }

    private Type.Named named() {
        return new Type.Named(in.string(), in.list(1, this::type));
    }

    private Access access() {
        return pick(Tags.ACCESSES, in.u8(), "access");
    }

    private ClassDef definition() {
        return new ClassDef(
                named(),
                in.bool(),
                in.bool() ? named() : null,
                in.list(1, this::named),
                in.list(1, () -> new ClassDef.Field(in.string(), type(), access())),
                in.list(1, () -> new ClassDef.Method(in.string(), signature(), access(), in.i32())));
    }

    private FunctionDef function() {
        return new FunctionDef(
                in.string(),
                in.string(),
                in.bool() ? in.string() : null,
                access(),
                in.i32(),
                type(),
                in.list(1, this::type),
                words(),
                in.list(1, this::constant),
                in.list(3 * Integer.BYTES, () -> new FunctionDef.Handler(in.i32(), in.i32(), in.i32())),
                in.string(),
                words(),
                in.list(1, () -> new FunctionDef.Variable(in.string(), in.i32(), in.i32(), in.i32())));
    }

    private Words words() {
        var words = new Words.Builder();
        for (int left = in.count(Integer.BYTES); left > 0; left--) {
            words.add(in.i32());
        }
        return words.build();
    }

    private Constant constant() {
        int tag = in.u8();
        return switch (tag) {
            case Tags.TEXT -> new Constant.Text(in.string());
            case Tags.TYPE -> new Constant.TypeRef(type());
            case Tags.METHOD -> new Constant.MethodRef(named(), in.string());
            default -> new Constant.Scalar(pick(Tags.SCALARS, tag, "kind of constant"), in.i64());
        };
    }
}
