package mai.interpreter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mai.bytecode.BuiltinCode;
import mai.bytecode.Constant;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;
import mai.bytecode.Program;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** Chooses the steps for globals, fields, elements, boxes, calls and new objects. */
final class HeapSteps {
    /** What {@code NEW_ARRAY}, {@code NEW_MAP} or {@code NEW_STRING} makes, and the types of the values in its window. */
    record Recipe(Type type, List<Type> parts) {
        @Override
        public String toString() {
            return type + " of " + parts.size();
        }
    }

    private final FunctionDef function;
    private final InterpreterImage image;
    private final Registers registers;

    HeapSteps(FunctionDef function, InterpreterImage image, Registers registers) {
        this.function = function;
        this.image = image;
        this.registers = registers;
    }

    private Type typeAt(int constant) {
        return ((Constant.TypeRef) function.constants().get(constant)).type();
    }

    private static int pick(Instruction instruction, int forNumber, int forReference) {
        return instruction.opcode().type.kind() == Kind.REF ? forReference : forNumber;
    }

    Step compute(Instruction instruction) {
        int a = instruction.a();
        int b = instruction.b();
        return switch (instruction.operation()) {
            case LOAD_GLOBAL -> global(registers.emit(pick(instruction, Op.GET_GLOBAL, Op.GET_GLOBAL_REF)), a);
            case LOAD_FIELD -> field(b, pick(instruction, Op.GET_FIELD, Op.GET_FIELD_REF), Op.GET_FAR_FIELD, a);
            case LOAD_ELEMENT -> loadElement(instruction);
            case LENGTH -> registers.emit(Op.LENGTH, a);
            case IN -> registers.emitWith(Op.CONTAINS, registers.typeOf(a), registers.read(a), b);
            case IS -> registers.emitWith(Op.IS, typeAt(b), a);
            case CAST -> registers.emitWith(Op.CAST, typeAt(b), a);
            case BOX -> registers.emitWith(Op.BOX, registers.typeOf(a), registers.read(a));
            case UNWRAP ->
                registers.emit(registers.typeOf(a).withoutNil().kind() == Kind.REF ? Op.UNWRAP_REF : Op.UNBOX, a);
            case NEW_OBJECT -> registers.emitWith(Op.NEW_OBJECT, image.shapeOf(typeAt(a)));
            default -> call(instruction, instruction.slotsRead());
        };
    }

    private Step global(Step step, int index) {
        return step.index(index, image.program.globals().get(index).name());
    }

    /** A step on a field of the object in the first source. */
    private Step field(int field, int near, int far, int... sources) {
        Shape shape = image.shapeOf(registers.typeOf(sources[0]));
        String name = shape.info.fields.get(field).name();
        int offset = shape.offset(field);
        if (offset > Character.MAX_VALUE) {
            return registers.emit(far, sources).index(field, name);
        }
        Step step = registers.emit(near, sources).small(offset);
        step.note = name;
        return step;
    }

    private Step loadElement(Instruction instruction) {
        int op = switch (instruction.opcode().type) {
            case I8 -> Op.GET_BYTE;
            case I32 -> Op.GET_INT;
            case INT -> Op.GET_LONG;
            case F64 -> Op.GET_DOUBLE;
            case ANY -> Op.GET_REF;
            default -> Op.GET_ELEMENT;
        };
        Step step = registers.emit(op, instruction.a(), registers.read(instruction.b()));
        return ((Type.Builtin) registers.typeOf(instruction.a())).element() == Primitive.U8
                ? NumberSteps.wrap(registers, Primitive.U8, step.to(registers.accumulator).destination)
                : step;
    }

    void store(Instruction instruction, int value) {
        switch (instruction.operation()) {
            case STORE_GLOBAL ->
                global(registers.emit(pick(instruction, Op.SET_GLOBAL, Op.SET_GLOBAL_REF), value), instruction.a());
            case STORE_FIELD -> storeField(instruction.a(), instruction.b(), value);
            default -> {
                int op = switch (instruction.opcode().type) {
                    case I8 -> Op.SET_BYTE;
                    case I32 -> Op.SET_INT;
                    case INT -> Op.SET_LONG;
                    case F64 -> Op.SET_DOUBLE;
                    case ANY -> Op.SET_REF;
                    default -> Op.SET_ELEMENT;
                };
                registers.emit(op, instruction.a(), registers.read(instruction.b()), value);
            }
        }
    }

    private void storeField(int object, int field, int value) {
        Type type = image.classOf(registers.typeOf(object)).fields.get(field).type();
        int source = value;
        if (type instanceof Primitive narrow && (narrow.bits == 8 || narrow.bits == 16)) {
            source = NumberSteps.wrap(registers, narrow, value).to(registers.spare).destination;
        }
        field(field, type.kind() == Kind.REF ? Op.SET_FIELD_REF : Op.SET_FIELD, Op.SET_FAR_FIELD, object, source);
    }

    /** Does a call's work in its place, and gives true, if it only fills the fields of the object that was just made. */
    boolean fillNewObject(Instruction call) {
        int[] arguments = call.slotsRead();
        if (arguments.length == 0 || !registers.wasJustWritten(arguments[0], Op.NEW_OBJECT)) {
            return false;
        }
        List<Constructors.Store> stores =
                Constructors.storesOf(image.program.functions().get(call.a()));
        if (stores == null) {
            return false;
        }
        for (Constructors.Store store : stores) {
            storeField(arguments[0], store.field(), registers.read(arguments[store.parameter()]));
        }
        return true;
    }

    private Step call(Instruction instruction, int[] arguments) {
        int a = instruction.a();
        return switch (instruction.operation()) {
            case CALL ->
                registers
                        .call(Op.CALL, arguments)
                        .index(a, image.program.functions().get(a).name());
            case CALL_METHOD -> {
                String name = ((Constant.MethodRef) function.constants().get(a)).name();
                yield registers.call(Op.CALL_METHOD, arguments, arguments[0]).index(image.selector(name), name);
            }
            case CALL_CLOSURE ->
                registers.call(Op.CALL_CLOSURE, Arrays.copyOfRange(arguments, 1, arguments.length), arguments[0]);

            case CALL_NATIVE -> callNative(image.program.natives().get(a), arguments);
            case NEW_CLOSURE ->
                arguments.length == 0
                        ? registers.emitWith(Op.LOAD_OBJECT, image.function(a))
                        : registers.passWith(Op.NEW_CLOSURE, image.template(a, arguments.length), arguments);
            default -> newBuiltin(a, typeAt(instruction.b()), arguments);
        };
    }

    private Step callNative(Program.Native callee, int[] arguments) {
        int op = switch (callee.isLibrary() ? callee.name() : "") {
            case "mai.math.sqrt" -> Op.SQRT;
            case "mai.lang.string.length" -> Op.STRING_LENGTH;
            case "mai.lang.arrayStamp" -> Op.STAMP;
            case "mai.lang.arrayView", "mai.lang.mapView" -> Op.MOVE_REF;
            default -> callee.type().result().kind() == Kind.REF ? Op.CALL_NATIVE_REF : Op.CALL_NATIVE;
        };
        return op == Op.CALL_NATIVE || op == Op.CALL_NATIVE_REF
                ? registers.passWith(op, image.link(callee), arguments)
                : registers.emit(op, registers.read(arguments[0]));
    }

    private Step newBuiltin(int code, Type type, int[] arguments) {
        if (code == BuiltinCode.CHANNEL) {
            var maker =
                    new Program.Native("mai.lang.newChannel", new Type.Function(List.of(Primitive.INT), type), true);
            return callNative(maker, arguments);
        }
        var parts = new ArrayList<Type>();
        for (int argument : arguments) {
            parts.add(code == BuiltinCode.MAP ? type.parts().get(parts.size() % 2) : registers.typeOf(argument));
        }
        int op = code == BuiltinCode.ARRAY ? Op.NEW_ARRAY : code == BuiltinCode.MAP ? Op.NEW_MAP : Op.NEW_STRING;
        return registers.passWith(op, new Recipe(type, parts), arguments);
    }
}
