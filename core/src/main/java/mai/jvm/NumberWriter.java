package mai.jvm;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.OperatorInstruction;
import mai.bytecode.Operation;
import mai.library.Representation;
import mai.runtime.Arithmetic;
import mai.types.Kind;
import mai.types.Primitive;

/** Writes arithmetic and conversions: the JVM's own instruction where it means the same, else a call of {@link Arithmetic}. */
final class NumberWriter {
    private final ValueWriter values;
    private final Code code;
    private final CodeBuilder out;

    NumberWriter(ValueWriter values) {
        this.values = values;
        this.code = values.method.code;
        this.out = code.out;
    }

    private static Primitive typeOf(Tree tree) {
        return tree.instruction().opcode().type;
    }

    /** Writes the one of the JVM's instructions for int, long, float and double that suits the tree. */
    private void pick(Tree tree, Opcode... forEachKind) {
        int index = switch (typeOf(tree).kind()) {
            case I32 -> 0;
            case I64 -> 1;
            case F32 -> 2;
            default -> 3;
        };
        out.with(OperatorInstruction.of(forEachKind[index]));
    }

    void simple(Tree tree) {
        values.operands(tree);
        switch (tree.operation()) {
            case ADD -> pick(tree, Opcode.IADD, Opcode.LADD, Opcode.FADD, Opcode.DADD);
            case SUBTRACT -> pick(tree, Opcode.ISUB, Opcode.LSUB, Opcode.FSUB, Opcode.DSUB);
            case MULTIPLY -> pick(tree, Opcode.IMUL, Opcode.LMUL, Opcode.FMUL, Opcode.DMUL);
            case NEGATE -> pick(tree, Opcode.INEG, Opcode.LNEG, Opcode.FNEG, Opcode.DNEG);
            case OR -> pick(tree, Opcode.IOR, Opcode.LOR);
            case AND -> pick(tree, Opcode.IAND, Opcode.LAND);
            case XOR -> pick(tree, Opcode.IXOR, Opcode.LXOR);
            default -> {
                if (typeOf(tree).kind() == Kind.I32) {
                    out.iconst_m1().ixor();
                } else {
                    out.loadConstant(-1L).lxor();
                }
            }
        }
    }

    void divide(Tree tree) {
        Primitive type = typeOf(tree);
        boolean divides = tree.operation() == Operation.DIVIDE;
        values.operands(tree);
        if (type.isUnsigned() || (type.isSigned() && (int) values.known(tree.operand(1), 0) == 0)) {
            Class<?> number = Representation.of(type);
            code.callStatic(
                    Arithmetic.class,
                    (divides ? "divide" : "remainder") + (type.isUnsigned() ? "Unsigned" : ""),
                    number,
                    number,
                    number);
        } else if (divides) {
            pick(tree, Opcode.IDIV, Opcode.LDIV, Opcode.FDIV, Opcode.DDIV);
        } else {
            pick(tree, Opcode.IREM, Opcode.LREM, Opcode.FREM, Opcode.DREM);
        }
    }

    void shift(Tree tree) {
        Primitive type = typeOf(tree);
        boolean left = tree.operation() == Operation.SHIFT_LEFT;
        long count = values.known(tree.operand(1), -1);
        if (count < 0 || count >= type.bits) {
            Class<?> number = Representation.of(type);
            values.operands(tree);
            code.callStatic(
                    Arithmetic.class,
                    left ? "shiftLeft" : type.isSigned() ? "shiftRight" : "shiftRightUnsigned",
                    number,
                    number,
                    long.class);
            return;
        }
        values.push(tree.operand(0));
        out.loadConstant((int) count);
        if (left) {
            pick(tree, Opcode.ISHL, Opcode.LSHL);
        } else if (type.isSigned()) {
            pick(tree, Opcode.ISHR, Opcode.LSHR);
        } else {
            pick(tree, Opcode.IUSHR, Opcode.LUSHR);
        }
    }

    void convert(Tree tree) {
        Primitive from = typeOf(tree);
        Primitive to = tree.instruction().opcode().target;
        values.operands(tree);
        if (from == Primitive.I8) {
            out.i2b();
        } else if (from == Primitive.I16) {
            out.i2s();
        } else if (from.bits < 32 || to.bits < 32) {
            code.extendUnsigned(from.bits < 32 ? from : to);
        } else if (from == Primitive.U32) {
            out.i2l().loadConstant(0xFFFFFFFFL).land();
            standard(Primitive.INT, to);
        } else if (from == Primitive.UINT) {
            code.callStatic(
                    Arithmetic.class, to == Primitive.F32 ? "u64ToF32" : "u64ToF64", Representation.of(to), long.class);
        } else if (to.isUnsigned()) {
            standard(from, Primitive.F64);
            code.callStatic(
                    Arithmetic.class, to == Primitive.U32 ? "toU32" : "toU64", Representation.of(to), double.class);
        } else {
            standard(from, to);
        }
    }

    private void standard(Primitive from, Primitive to) {
        if (from != to) {
            out.conversion(Code.kindOf(from), Code.kindOf(to));
        }
    }
}
