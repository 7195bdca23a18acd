package mai.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import mai.bytecode.BuiltinCode;
import mai.bytecode.ClassDef;
import mai.bytecode.Constant;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.bytecode.Program;
import mai.bytecode.Words;
import mai.bytecode.YieldCode;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** Checks the operands of each instruction, and says what it leaves in the accumulator. */
final class OperandRules {
    private final Context context;
    private final Program program;
    private final FunctionDef function;

    OperandRules(Context context, FunctionDef function) {
        this.context = context;
        this.program = context.program;
        this.function = function;
    }

    private Type slot(int index) {
        return context.element(function.slots(), index, "slot");
    }

    private Constant constant(int index) {
        return context.element(function.constants(), index, "constant");
    }

    private Type typeAt(int index) {
        if (constant(index) instanceof Constant.TypeRef(Type type)) {
            return type;
        }
        throw context.refuse("constant %s is no type", index);
    }

    private void checkSlot(Operation.Operand operand, int index, Opcode opcode) {
        switch (operand) {
            case SLOT -> context.requireFit(slot(index), opcode.type);
            case INT_SLOT -> context.requireFit(slot(index), Primitive.INT);
            case REF_SLOT ->
                context.require(slot(index).kind() == Kind.REF, "expected a reference, but found %s", slot(index));
            default -> {}
        }
    }

    /** Gives the type of the instruction's result, or {@code void}. */
    Type check(Instruction instruction, Type accumulator) {
        Opcode opcode = instruction.opcode();
        int a = instruction.a();
        int b = instruction.b();
        checkSlot(opcode.operation.a, a, opcode);
        checkSlot(opcode.operation.b, b, opcode);
        return switch (opcode.operation) {
            case LOAD -> slot(a);
            case FIXED -> opcode == Opcode.LDA_NIL ? Type.Special.NEVER : opcode.type;
            case CONSTANT -> loadConstant(opcode, a);
            case LOAD_GLOBAL, LOAD_FIELD, LOAD_ELEMENT -> location(instruction);
            case STORE_GLOBAL, STORE_FIELD, STORE_ELEMENT -> consume(accumulator, location(instruction));
            case STORE -> consume(accumulator, slot(a));
            case MOVE -> consume(slot(b), slot(a));
            case SMALL,
                    CONVERT,
                    ADD,
                    SUBTRACT,
                    MULTIPLY,
                    DIVIDE,
                    REMAINDER,
                    NEGATE,
                    OR,
                    AND,
                    XOR,
                    COMPLEMENT,
                    SHIFT_LEFT,
                    SHIFT_RIGHT -> opcode.target;
            case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, IS_NIL -> Primitive.BOOL;
            case IN -> contains(slot(a), slot(b));
            case IS -> {
                var _ = typeAt(b);
                yield Primitive.BOOL;
            }
            case LENGTH -> {
                var _ = array(slot(a));
                yield Primitive.INT;
            }
            case BOX -> {
                context.require(slot(a).kind() != Kind.REF, "%s is a reference already", slot(a));
                yield slot(a).orNil();
            }
            case UNWRAP -> slot(a).withoutNil();
            case CAST -> typeAt(b);
            case THROW -> consume(accumulator, Type.Named.EXCEPTION);
            case GOTO_IF_TRUE, GOTO_IF_FALSE -> consume(accumulator, Primitive.BOOL);
            case RETURN ->
                function.result() == Primitive.VOID ? Primitive.VOID : consume(accumulator, function.result());
            case YIELD -> {
                context.require(a <= YieldCode.RANDOM, "%s is no code of `Yield`", a);
                yield Primitive.VOID;
            }
            case CALL -> call(callee(a).typeAfter(0), instruction.arguments(), 0);
            case CALL_NATIVE ->
                call(context.element(program.natives(), a, "native").type(), instruction.arguments(), 0);
            case CALL_METHOD -> callMethod(a, instruction.arguments());
            case CALL_CLOSURE -> callClosure(instruction.arguments());
            case NEW_CLOSURE -> newClosure(callee(a), instruction.arguments());
            case NEW_BUILTIN -> newBuiltin(a, typeAt(b), instruction.arguments());
            case NEW_OBJECT -> {
                context.require(!context.lineage(typeAt(a)).definition.isInterface(), "%s is an interface", typeAt(a));
                yield typeAt(a);
            }
            case GOTO, JUMP_FORWARD, JUMP_BACKWARD, CHECK_STACK, ARGUMENT, WIDE -> Primitive.VOID;
        };
    }

    private Type consume(Type value, Type wanted) {
        context.requireFit(value, wanted);
        return Primitive.VOID;
    }

    private Type loadConstant(Opcode opcode, int index) {
        boolean fits = constant(index) instanceof Constant.Scalar scalar
                ? scalar.kind() == opcode.type.kind()
                : constant(index) instanceof Constant.Text && opcode == Opcode.LDAK_PTR;
        context.require(fits, "%s cannot load constant %s", opcode.mnemonic, index);
        return opcode == Opcode.LDAK_PTR ? Primitive.STRING : opcode.type;
    }

    /** The type of the global, field or element that the instruction loads or stores. */
    private Type location(Instruction instruction) {
        Operation operation = instruction.operation();
        boolean isGlobal = operation.a == Operation.Operand.GLOBAL;
        Type type;
        if (isGlobal) {
            type = context.element(program.globals(), instruction.a(), "global").type();
        } else if (operation.b == Operation.Operand.FIELD) {
            type = field(context.lineage(slot(instruction.a())), instruction.b());
        } else {
            Type.Builtin array = array(slot(instruction.a()));
            context.require(
                    operation == Operation.LOAD_ELEMENT || array.container().isMutable(), "%s is immutable", array);
            type = array.element();
        }
        Primitive moved = instruction.opcode().type;
        boolean fits = type.kind() == moved.kind()
                && (isGlobal || !(type instanceof Primitive scalar) || scalar.bits == moved.bits);
        context.require(fits, "%s does not suit the type %s", instruction.opcode().mnemonic, type);
        return type;
    }

    private Type field(Lineage type, int index) {
        context.require(index < type.fieldCount(), "%s has no field %s", type.definition.type(), index);
        Lineage owner = type.declaringField(index);
        ClassDef.Field field = owner.definition.fields().get(index - owner.firstField);
        context.requireAccess(function, field.access(), owner.definition.type().name(), field.name());
        return field.type();
    }

    private Type.Builtin array(Type type) {
        if (type instanceof Type.Builtin array && array.container().isArray()) {
            return array;
        }
        throw context.refuse("expected an array, but found %s", type);
    }

    private Type contains(Type item, Type container) {
        if (container == Primitive.STRING) {
            context.requireFit(item, container);
        } else {
            Type wanted =
                    container instanceof Type.Builtin map && map.container().isMap()
                            ? map.key()
                            : array(container).element();
            context.requireFit(item, wanted);
        }
        return Primitive.BOOL;
    }

    private FunctionDef callee(int index) {
        FunctionDef callee = context.element(program.functions(), index, "function");
        context.requireAccess(function, callee.access(), callee.owner(), callee.name());
        return callee;
    }

    private void pass(List<Type> parameters, Words arguments, int first) {
        context.require(
                parameters.size() == arguments.size() - first,
                "expected %s arguments, but found %s",
                parameters.size() + first,
                arguments.size());
        for (int i = 0; i < parameters.size(); i++) {
            context.requireFit(slot(arguments.get(first + i)), parameters.get(i));
        }
    }

    private Type call(Type.Function type, Words arguments, int first) {
        pass(type.parameters(), arguments, first);
        return type.result();
    }

    private Type receiver(Words arguments) {
        context.require(arguments.size() > 0, "the call lacks its first argument");
        return slot(arguments.get(0));
    }

    private Type callMethod(int index, Words arguments) {
        if (!(constant(index) instanceof Constant.MethodRef(Type.Named type, String name))) {
            throw context.refuse("constant %s is no method", index);
        }
        context.requireFit(receiver(arguments), type);
        Lineage owner = context.lineage(type).declaringMethod(name);
        ClassDef.Method method = Objects.requireNonNull(owner.methods.get(name));
        context.requireAccess(function, method.access(), owner.definition.type().name(), name);
        return call(method.type(), arguments, 1);
    }

    private Type callClosure(Words arguments) {
        if (receiver(arguments) instanceof Type.Function type) {
            return call(type, arguments, 1);
        }
        throw context.refuse("expected a function, but found %s", receiver(arguments));
    }

    private Type newClosure(FunctionDef callee, Words arguments) {
        pass(callee.parameters().subList(0, Math.min(arguments.size(), callee.parameterCount())), arguments, 0);
        return callee.typeAfter(arguments.size());
    }

    private Type newBuiltin(int code, Type type, Words arguments) {
        int count = arguments.size();
        var parameters = new ArrayList<Type>();
        Type.Container container = type instanceof Type.Builtin builtin ? builtin.container() : Type.Container.TASK;
        if (code == BuiltinCode.ARRAY && container.isArray()) {
            parameters.addAll(Collections.nCopies(count, type.parts().getFirst()));
        } else if (code == BuiltinCode.MAP && container.isMap()) {
            Collections.nCopies((count + 1) / 2, type.parts()).forEach(parameters::addAll);
        } else if (code == BuiltinCode.CHANNEL && container == Type.Container.CHANNEL) {
            parameters.add(Primitive.INT);
        } else {
            context.require(
                    code == BuiltinCode.STRING && type == Primitive.STRING, "code %s does not make a %s", code, type);
            for (int i = 0; i < count; i++) {
                parameters.add(slot(arguments.get(i)));
            }
        }
        pass(parameters, arguments, 0);
        return type;
    }
}
