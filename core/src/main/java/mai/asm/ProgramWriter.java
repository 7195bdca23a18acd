package mai.asm;

import mai.bytecode.ClassDef;
import mai.bytecode.Constant;
import mai.bytecode.FunctionDef;
import mai.bytecode.Program;
import mai.bytecode.Words;
import mai.diagnostics.BinaryWriter;
import mai.types.Access;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** Writes the body of a {@code .maib} file; {@link ProgramReader} mirrors it. */
final class ProgramWriter {
    private final BinaryWriter out = new BinaryWriter();

    private ProgramWriter() {}

    static byte[] write(Program program) {
        var writer = new ProgramWriter();
        writer.program(program);
        return writer.out.toByteArray();
    }

    private void program(Program program) {
        out.list(program.classes(), this::definition);
        out.list(program.globals(), global -> {
            out.string(global.name());
            type(global.type());
            out.bool(global.mutable());
        });
        out.list(program.natives(), function -> {
            out.string(function.name());
            signature(function.type());
            out.bool(function.isLibrary());
        });
        out.list(program.functions(), this::function);
        out.i32(program.initializer());
        out.i32(program.main());
    }

    private void type(Type type) {
        switch (type) {
            case Primitive _, Type.Special _, Type.Parameter _ -> out.u8(Tags.SIMPLE_TYPES.indexOf(type));
            case Type.Optional(Type base) -> {
                out.u8(Tags.OPTIONAL);
                type(base);
            }
            case Type.Function function -> {
                out.u8(Tags.FUNCTION);
                signature(function);
            }
            case Type.Named named -> {
                out.u8(Tags.NAMED);
                named(named);
            }
            case Type.Builtin(var container, var arguments) -> {
                out.u8(Tags.FIRST_CONTAINER + Tags.CONTAINERS.indexOf(container));
                arguments.forEach(this::type);
            }
        }
    }

    private void signature(Type.Function type) {
        out.list(type.parameters(), this::type);
        type(type.result());
    }

    private void named(Type.Named type) {
        out.string(type.name());
        out.list(type.arguments(), this::type);
    }

    private void access(Access access) {
        out.u8(Tags.ACCESSES.indexOf(access));
    }

    private void definition(ClassDef type) {
        named(type.type());
        out.bool(type.isInterface());
        Type.Named base = type.base();
        out.bool(base != null);
        if (base != null) {
            named(base);
        }
        out.list(type.interfaces(), this::named);
        out.list(type.fields(), field -> {
            out.string(field.name());
            type(field.type());
            access(field.access());
        });
        out.list(type.methods(), method -> {
            out.string(method.name());
            signature(method.type());
            access(method.access());
            out.i32(method.function());
        });
    }

    private void function(FunctionDef function) {
        out.string(function.name());
        out.string(function.title());
        String owner = function.owner();
        out.bool(owner != null);
        if (owner != null) {
            out.string(owner);
        }
        access(function.access());
        out.i32(function.parameterCount());
        type(function.result());
        out.list(function.slots(), this::type);
        words(function.code());
        out.list(function.constants(), this::constant);
        out.list(function.handlers(), handler -> {
            out.i32(handler.start());
            out.i32(handler.end());
            out.i32(handler.target());
        });
        out.string(function.file());
        words(function.lines());
        out.list(function.variables(), variable -> {
            out.string(variable.name());
            out.i32(variable.slot());
            out.i32(variable.start());
            out.i32(variable.end());
        });
    }

    private void words(Words words) {
        out.i32(words.size());
        for (int i = 0; i < words.size(); i++) {
            out.i32(words.get(i));
        }
    }

    private void constant(Constant constant) {
        switch (constant) {
            case Constant.Scalar(Kind kind, long bits) -> {
                out.u8(Tags.SCALARS.indexOf(kind));
                out.i64(bits);
            }
            case Constant.Text(String value) -> {
                out.u8(Tags.TEXT);
                out.string(value);
            }
            case Constant.TypeRef(Type type) -> {
                out.u8(Tags.TYPE);
                type(type);
            }
            case Constant.MethodRef(Type.Named owner, String name) -> {
                out.u8(Tags.METHOD);
                named(owner);
                out.string(name);
            }
        }
    }
}
