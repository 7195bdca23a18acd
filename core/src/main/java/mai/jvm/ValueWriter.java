package mai.jvm;

import static java.lang.classfile.Opcode.GETFIELD;
import static java.lang.classfile.Opcode.GETSTATIC;
import static java.lang.classfile.Opcode.PUTFIELD;
import static java.lang.classfile.Opcode.PUTSTATIC;
import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import mai.bytecode.Constant;
import mai.bytecode.Instruction;
import mai.bytecode.Opcode;
import mai.library.Representation;
import mai.runtime.ArrayValue;
import mai.runtime.ClassInfo;
import mai.runtime.Coroutine;
import mai.runtime.RefArray;
import mai.runtime.Str;
import mai.runtime.Values;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** Writes the JVM code that leaves a tree's value on the stack, and the loads and stores of the heap. */
final class ValueWriter {
    final MethodWriter method;
    final TestWriter tests;

    private final Code code;
    private final CodeBuilder out;
    private final NumberWriter numbers;
    private final CallWriter calls;

    ValueWriter(MethodWriter method) {
        this.method = method;
        this.code = method.code;
        this.out = code.out;
        this.tests = new TestWriter(this);
        this.numbers = new NumberWriter(this);
        this.calls = new CallWriter(this);
    }

    /** Pushes the operands, and marks what follows as the tree's own line. */
    void operands(Tree tree) {
        for (Tree operand : tree.operands()) {
            push(operand);
        }
        method.at(tree.instruction());
    }

    void push(Tree tree) {
        Instruction instruction = tree.instruction();
        switch (tree.operation()) {
            case LOAD -> method.load(instruction.a());
            case FIXED, SMALL, CONSTANT -> constant(tree);
            case LOAD_GLOBAL, STORE_GLOBAL -> global(tree);
            case LOAD_FIELD, STORE_FIELD -> field(tree);
            case LOAD_ELEMENT, STORE_ELEMENT -> element(tree);
            case LENGTH -> {
                operands(tree);
                out.getfield(Layout.of(ArrayValue.class), "length", CD_int).i2l();
            }
            case CONVERT -> numbers.convert(tree);
            case ADD, SUBTRACT, MULTIPLY, NEGATE, OR, AND, XOR, COMPLEMENT -> numbers.simple(tree);
            case DIVIDE, REMAINDER -> numbers.divide(tree);
            case SHIFT_LEFT, SHIFT_RIGHT -> numbers.shift(tree);
            case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, IS_NIL -> tests.asValue(tree);
            case IN -> tests.contains(tree);
            case IS -> {
                operands(tree);
                tests.is(method.plan.typeAt(instruction.b()));
            }
            case BOX -> {
                operands(tree);
                code.box(tree.operand(0).type());
            }
            case UNWRAP -> unwrap(tree);
            case CAST -> cast(tree);
            case CALL -> calls.function(tree);
            case CALL_NATIVE -> calls.nativeFunction(tree);
            case CALL_METHOD -> calls.method(tree);
            case CALL_CLOSURE -> calls.closure(tree);
            case NEW_CLOSURE -> calls.newClosure(tree);
            case NEW_BUILTIN -> calls.newBuiltin(tree);
            case NEW_OBJECT -> {
                ClassInfo info = code.unit.image.classOf(method.plan.typeAt(instruction.a()));
                code.construct(Layout.classOf(info)).reportMade(info.bytes());
            }
            case STORE,
                    MOVE,
                    THROW,
                    YIELD,
                    GOTO,
                    JUMP_FORWARD,
                    JUMP_BACKWARD,
                    GOTO_IF_TRUE,
                    GOTO_IF_FALSE,
                    RETURN,
                    CHECK_STACK,
                    ARGUMENT,
                    WIDE -> throw new IllegalStateException(instruction + " has no value");
        }
    }

    /** The integer, or the bits of the float, that a tree is known to give; or else {@code otherwise}. */
    long known(Tree tree, long otherwise) {
        Instruction instruction = tree.instruction();
        return switch (tree.operation()) {
            case SMALL -> instruction.a();
            case FIXED -> instruction.opcode() == Opcode.LDA_TRUE ? 1 : 0;
            case CONSTANT ->
                method.plan.function.constants().get(instruction.a()) instanceof Constant.Scalar scalar
                        ? scalar.bits()
                        : otherwise;
            default -> otherwise;
        };
    }

    private void constant(Tree tree) {
        Instruction instruction = tree.instruction();
        long bits = known(tree, 0);
        switch (instruction.opcode().type.kind()) {
            case I32 -> out.loadConstant((int) bits);
            case I64 -> out.loadConstant(bits);
            case F32 -> out.loadConstant(Float.intBitsToFloat((int) bits));
            case F64 -> out.loadConstant(Double.longBitsToDouble(bits));
            default -> {
                if (instruction.opcode() == Opcode.LDA_NIL) {
                    out.aconst_null();
                } else {
                    code.loadConstant(
                            Str.of(((Constant.Text)
                                            method.plan.function.constants().get(instruction.a()))
                                    .value()),
                            Str.class);
                }
            }
        }
    }

    private void global(Tree tree) {
        int index = tree.instruction().a();
        ClassDesc owner = Layout.globalsOf(index);
        ClassDesc type = code.layout.descriptor(
                code.unit.image.program.globals().get(index).type());
        boolean stores = !tree.operands().isEmpty();
        boolean isStatic = !code.layout.passesCoroutine();
        if (!isStatic) {
            code.loadCoroutine()
                    .out
                    .getfield(Layout.of(Coroutine.class), "globals", Layout.of(Object.class))
                    .checkcast(owner);
        }
        operands(tree);
        var access = isStatic ? stores ? PUTSTATIC : GETSTATIC : stores ? PUTFIELD : GETFIELD;
        out.fieldAccess(access, owner, Layout.fieldName(index), type);
    }

    private void field(Tree tree) {
        int index = tree.instruction().b();
        ClassInfo owner = code.unit.image.classOf(tree.operand(0).type());
        Type type = owner.fields.get(index).type();
        operands(tree);
        if (tree.operands().size() == 2) {
            out.putfield(Layout.classOf(owner), Layout.fieldName(index), code.layout.fieldDescriptor(type));
        } else {
            out.getfield(Layout.classOf(owner), Layout.fieldName(index), code.layout.fieldDescriptor(type));
            code.extendUnsigned(type);
        }
    }

    /** The Java type in which an array holds its elements. */
    static Class<?> storageOf(Type element) {
        if (element.kind() == Kind.REF) {
            return Object.class;
        }
        int bits = ((Primitive) element).bits;
        return bits == 8 ? byte.class : bits == 16 ? short.class : Representation.of(element);
    }

    private void element(Tree tree) {
        Type array = tree.operand(0).type();
        Type element = array.parts().getFirst();
        Class<?> owner = Representation.of(array);
        operands(tree);
        if (tree.operands().size() == 3) {
            code.callVirtual(owner, "set", void.class, long.class, storageOf(element));
            return;
        }
        code.callVirtual(owner, "get", storageOf(element), long.class);
        if (owner == RefArray.class) {
            code.assume(element);
        }
        code.extendUnsigned(element);
    }

    private void unwrap(Tree tree) {
        Type base = tree.operand(0).type().withoutNil();
        operands(tree);
        out.dup();
        code.callStatic(Values.class, "present", Object.class, Object.class).out.pop();
        if (base.kind() != Kind.REF) {
            code.unbox(base);
        }
    }

    private void cast(Tree tree) {
        Type type = method.plan.typeAt(tree.instruction().b());
        operands(tree);
        out.dup();
        tests.is(type);
        code.loadType(type).callStatic(Values.class, "cast", Object.class, Object.class, boolean.class, Type.class);
        code.unbox(type);
    }
}
