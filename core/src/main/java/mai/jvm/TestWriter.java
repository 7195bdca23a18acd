package mai.jvm;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.OperatorInstruction;
import mai.bytecode.Operation;
import mai.library.Representation;
import mai.runtime.Scalar;
import mai.runtime.Str;
import mai.runtime.Values;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** Writes comparisons and type tests, fused with the jump that uses them where there is one. */
final class TestWriter {
    private final ValueWriter values;
    private final Code code;
    private final CodeBuilder out;

    TestWriter(ValueWriter values) {
        this.values = values;
        this.code = values.method.code;
        this.out = code.out;
    }

    void asValue(Tree test) {
        Label no = out.newLabel();
        Label end = out.newLabel();
        branch(test, false, no);
        out.iconst_1().goto_(end).labelBinding(no).iconst_0().labelBinding(end);
    }

    /** Jumps if the tree's value is {@code when}. */
    void branch(Tree test, boolean when, Label target) {
        switch (test.operation()) {
            case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL -> compare(test, when, target);
            case IS_NIL -> {
                values.operands(test);
                out.branch(when ? Opcode.IFNULL : Opcode.IFNONNULL, target);
            }
            default -> {
                values.push(test);
                out.branch(when ? Opcode.IFNE : Opcode.IFEQ, target);
            }
        }
    }

    private void compare(Tree test, boolean when, Label target) {
        Primitive type = test.instruction().opcode().type;
        Operation relation = when ? test.operation() : opposite(test.operation());
        values.operands(test);
        if (type == Primitive.ANY) {
            out.branch(relation == Operation.EQUAL ? Opcode.IF_ACMPEQ : Opcode.IF_ACMPNE, target);
        } else if (type == Primitive.STRING && (relation == Operation.EQUAL || relation == Operation.NOT_EQUAL)) {
            code.callVirtual(Str.class, "sameText", boolean.class, Str.class);
            out.branch(relation == Operation.EQUAL ? Opcode.IFNE : Opcode.IFEQ, target);
        } else {
            order(type, test.operation() == Operation.LESS || test.operation() == Operation.LESS_EQUAL);
            out.branch(jump(relation, type == Primitive.I32), target);
        }
    }

    /** Leaves an int to compare with zero, but for two plain ints. NaN must fail the test, so it counts as the other way. */
    private void order(Primitive type, boolean testsLess) {
        switch (type) {
            case INT -> out.lcmp();
            case F32 -> out.with(OperatorInstruction.of(testsLess ? Opcode.FCMPG : Opcode.FCMPL));
            case F64 -> out.with(OperatorInstruction.of(testsLess ? Opcode.DCMPG : Opcode.DCMPL));
            case STRING -> code.callVirtual(Str.class, "compareTo", int.class, Str.class);
            case U32, UINT -> {
                Class<?> number = Representation.of(type);
                code.callStatic(
                        type == Primitive.U32 ? Integer.class : Long.class,
                        "compareUnsigned",
                        int.class,
                        number,
                        number);
            }
            default -> {}
        }
    }

    private static Operation opposite(Operation relation) {
        return switch (relation) {
            case EQUAL -> Operation.NOT_EQUAL;
            case NOT_EQUAL -> Operation.EQUAL;
            case LESS -> Operation.GREATER_EQUAL;
            case LESS_EQUAL -> Operation.GREATER;
            case GREATER -> Operation.LESS_EQUAL;
            default -> Operation.LESS;
        };
    }

    private static Opcode jump(Operation relation, boolean twoInts) {
        return switch (relation) {
            case EQUAL -> twoInts ? Opcode.IF_ICMPEQ : Opcode.IFEQ;
            case NOT_EQUAL -> twoInts ? Opcode.IF_ICMPNE : Opcode.IFNE;
            case LESS -> twoInts ? Opcode.IF_ICMPLT : Opcode.IFLT;
            case LESS_EQUAL -> twoInts ? Opcode.IF_ICMPLE : Opcode.IFLE;
            case GREATER -> twoInts ? Opcode.IF_ICMPGT : Opcode.IFGT;
            default -> twoInts ? Opcode.IF_ICMPGE : Opcode.IFGE;
        };
    }

    void contains(Tree tree) {
        values.push(tree.operand(0));
        code.box(tree.operand(0).type());
        values.push(tree.operand(1));
        values.method.at(tree.instruction());
        code.callStatic(Values.class, "contains", boolean.class, Object.class, Object.class);
    }

    /** Replaces the reference on the stack with whether it is of the type. */
    void is(Type type) {
        if (type instanceof Type.Named || type instanceof Type.Function || type == Primitive.STRING) {
            out.instanceOf(code.layout.descriptor(type));
        } else if (type.kind() != Kind.REF && Code.boxOf((Primitive) type) != Scalar.class) {
            out.instanceOf(Layout.of(Code.boxOf((Primitive) type)));
        } else {
            code.loadType(type).callStatic(Values.class, "is", boolean.class, Object.class, Type.class);
        }
    }
}
