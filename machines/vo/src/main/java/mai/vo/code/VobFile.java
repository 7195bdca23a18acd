package mai.vo.code;

import java.util.List;
import mai.diagnostics.BinaryReader;
import mai.diagnostics.BinaryWriter;
import mai.diagnostics.InputException;

/** The {@code .vob} file format. Each module has one encoding, so reading and writing give back the same bytes. */
@SuppressWarnings("EnumOrdinal") // The order of SlotType is part of the format.
public final class VobFile {
    private static final byte[] MAGIC = {'V', 'O', 'B', 0};
    private static final int VERSION = 1;
    private static final Opcode[] OPCODES = Opcode.values();
    private static final SlotType[] SLOT_TYPES = SlotType.values();
    private static final ValueKind[] KINDS = ValueKind.values();

    private VobFile() {}

    public static boolean hasMagic(byte[] bytes) {
        return new BinaryReader("", bytes).accept(MAGIC);
    }

    /** Reads and verifies a module, or throws {@link InputException}. */
    public static Program read(String name, byte[] bytes) {
        var in = new BinaryReader(name, bytes);
        if (!in.accept(MAGIC)) {
            throw new InputException(name + " is not a Vo module: it does not start with the mark VOB");
        }
        int version = in.i32();
        if (version != VERSION) {
            throw new InputException(name + " has format version " + Integer.toUnsignedString(version)
                    + ", but this machine reads version " + VERSION);
        }
        Program program = readProgram(in);
        in.expectEnd();
        List<Defect> defects = Verifier.check(program);
        if (!defects.isEmpty()) {
            throw new InputException(
                    name + " is not a valid module: " + defects.getFirst().describe(program));
        }
        return program;
    }

    private static Program readProgram(BinaryReader in) {
        in.section("the struct types");
        var structs = in.list(
                8,
                () -> new Program.StructType(in.string(), in.list(6, () -> new Program.Member(in.string(), in.u16()))));
        in.section("the interface types");
        var interfaces = in.list(8, () -> new Program.InterfaceType(in.string(), in.list(4, in::string)));
        in.section("the constants");
        var constants = in.list(1, () -> readConstant(in));
        in.section("the globals");
        var globals =
                in.list(9, () -> new Program.Global(in.string(), in.u16(), in.choice(KINDS, "value kind"), in.u16()));
        in.section("the functions");
        var functions = in.list(20, () -> readFunction(in));
        in.section("the externs");
        var externs = in.list(8, () -> new Program.Extern(in.string(), in.u16(), in.u16()));
        in.section("the dispatch entries");
        var dispatch = in.list(8, () -> new Program.Dispatch(in.u16(), in.u16(), in.list(4, in::i32)));
        in.section("the entry");
        return new Program(structs, interfaces, constants, globals, functions, externs, dispatch, in.i32());
    }

    private static Constant readConstant(BinaryReader in) {
        ValueKind kind = in.choice(KINDS, "value kind");
        return switch (kind) {
            case NIL -> new Constant.Scalar(kind, 0);
            case BOOL -> new Constant.Scalar(kind, in.bool() ? 1 : 0);
            case INT, FLOAT -> new Constant.Scalar(kind, in.i64());
            case STRING -> new Constant.Text(in.bytes());
            default -> throw in.damaged("a constant cannot be of kind " + kind);
        };
    }

    private static Program.Function readFunction(BinaryReader in) {
        return new Program.Function(
                in.string(),
                in.u16(),
                in.u16(),
                in.u16(),
                in.u16(),
                in.list(8, () -> new Instruction(in.choice(OPCODES, "opcode"), in.u8(), in.u16(), in.u16(), in.u16())),
                in.list(1, () -> in.choice(SLOT_TYPES, "slot type")));
    }

    public static byte[] write(Program program) {
        var out = new BinaryWriter();
        out.raw(MAGIC);
        out.i32(VERSION);
        out.list(program.structs(), type -> {
            out.string(type.name());
            out.list(type.members(), member -> {
                out.string(member.name());
                out.u16(member.type());
            });
        });
        out.list(program.interfaces(), type -> {
            out.string(type.name());
            out.list(type.methods(), out::string);
        });
        out.list(program.constants(), constant -> writeConstant(out, constant));
        out.list(program.globals(), global -> {
            out.string(global.name());
            out.u16(global.slots());
            out.u8(global.kind().code());
            out.u16(global.type());
        });
        out.list(program.functions(), function -> writeFunction(out, function));
        out.list(program.externs(), extern -> {
            out.string(extern.name());
            out.u16(extern.paramSlots());
            out.u16(extern.retSlots());
        });
        out.list(program.dispatch(), entry -> {
            out.u16(entry.concreteType());
            out.u16(entry.interfaceType());
            out.list(entry.methods(), out::i32);
        });
        out.i32(program.entry());
        return out.toByteArray();
    }

    private static void writeConstant(BinaryWriter out, Constant constant) {
        switch (constant) {
            case Constant.Text text -> {
                out.u8(ValueKind.STRING.code());
                out.bytes(text.bytes());
            }
            case Constant.Scalar(var kind, long bits) -> {
                out.u8(kind.code());
                if (kind == ValueKind.BOOL) {
                    out.bool(bits != 0);
                } else if (kind != ValueKind.NIL) {
                    out.i64(bits);
                }
            }
        }
    }

    private static void writeFunction(BinaryWriter out, Program.Function function) {
        out.string(function.name());
        out.u16(function.paramCount());
        out.u16(function.paramSlots());
        out.u16(function.localSlots());
        out.u16(function.retSlots());
        out.list(function.code(), instruction -> out.i64(instruction.bits()));
        out.list(function.slotTypes(), type -> out.u8(type.ordinal()));
    }
}
