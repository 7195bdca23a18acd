package mai.lower;

import java.util.List;
import mai.bytecode.Opcode;
import mai.typed.Hierarchy;
import mai.typed.Node;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** Lowers conversions and type tests. With type arguments filled in, many turn out to be nothing. */
final class Coercions {
    private final FunctionLowering function;
    private final CodeBuilder code;
    private final Hierarchy hierarchy;

    Coercions(FunctionLowering function) {
        this.function = function;
        this.code = function.code;
        this.hierarchy = function.program.hierarchy;
    }

    private int slot(Node operand, Node at) {
        int slot = function.operations.slot(operand, false);
        code.at(at.span());
        return slot;
    }

    boolean isFree(Node.Widen widen) {
        return isFree(function.typeOf(widen.operand()), function.typeOf(widen));
    }

    /** Bytecode knows which interfaces a class matches, but not which interface includes another, so that takes a cast. */
    private boolean isFree(Type from, Type to) {
        boolean betweenInterfaces = to != Primitive.ANY
                && hierarchy.isInterface(from.withoutNil())
                && !from.withoutNil().equals(to.withoutNil());
        return from.equals(to) || (from.kind() == Kind.REF && from != Type.Special.NIL && !betweenInterfaces);
    }

    void widen(Node.Widen widen) {
        Type from = function.typeOf(widen.operand());
        if (isFree(widen)) {
            function.operations.load(widen.operand());
        } else if (from == Type.Special.NIL) {
            if (!(widen.operand() instanceof Node.Constant)) {
                function.control.effect(widen.operand());
            }
            code.emit(Opcode.LDA_NIL);
        } else if (from.kind() != Kind.REF) {
            code.emit(Opcode.BOX, slot(widen.operand(), widen));
        } else {
            code.emit(Opcode.CAST, slot(widen.operand(), widen), code.constant(function.typeOf(widen)));
        }
    }

    void narrow(Node.Narrowed narrowed) {
        Type from = function.typeOf(narrowed.operand());
        if (from instanceof Type.Optional(Type base) && base.equals(function.typeOf(narrowed))) {
            code.emit(Opcode.UNWRAP, slot(narrowed.operand(), narrowed));
        } else {
            cast(narrowed.operand(), narrowed);
        }
    }

    void unwrap(Node.Unwrap unwrap) {
        Type from = function.typeOf(unwrap.operand());
        if (!from.holdsNil()) {
            function.operations.load(unwrap.operand());
            return;
        }
        code.emit(Opcode.UNWRAP, slot(unwrap.operand(), unwrap));
        if (from.withoutNil().kind() != function.typeOf(unwrap).kind()) {
            code.emit(Opcode.BOX, code.spill(from.withoutNil())); // The T of a T? may itself be an int?.
        }
    }

    void cast(Node operand, Node node) {
        Type to = function.typeOf(node);
        if (hierarchy.isSubtype(function.typeOf(operand), to)) {
            widen(new Node.Widen(operand, node.type(), node.span()));
        } else {
            code.emit(Opcode.CAST, slot(reference(operand), node), code.constant(to));
        }
    }

    private Node reference(Node operand) {
        return function.typeOf(operand).kind() == Kind.REF
                ? operand
                : new Node.Widen(operand, Primitive.ANY, operand.span());
    }

    void test(Node.Is is) {
        Type from = function.typeOf(is.operand());
        Type tested = function.concrete(is.tested());
        if (from.kind() == Kind.REF) {
            code.emit(Opcode.TEST_IS, slot(is.operand(), is), code.constant(tested));
        } else {
            function.control.effect(is.operand());
            code.loadInteger(hierarchy.isSubtype(from, tested) ? 1 : 0, Primitive.BOOL);
        }
    }

    /** Brings a 32-bit result back into the range of a narrower type. */
    void wrapToWidth(Primitive type) {
        if (type.isInteger() && type.bits < 32) {
            Opcode opcode =
                    type.isSigned() ? Opcode.conversion(type, Primitive.I32) : Opcode.conversion(Primitive.I32, type);
            code.emit(opcode, code.spill(Primitive.I32));
        }
    }

    void convert(Node.Convert convert) {
        int slot = slot(convert.operand(), convert);
        var from = (Primitive) function.typeOf(convert.operand());
        var to = (Primitive) convert.type();
        if (to == Primitive.CHAR) {
            convert(slot, from, Primitive.INT);
            function.invocations.builtin("checkedChar", List.of(), code.spill(Primitive.INT));
        } else {
            convert(slot, from == Primitive.CHAR ? Primitive.U32 : from, to);
        }
    }

    private void convert(int slot, Primitive from, Primitive to) {
        if (from.isInteger() && to.isInteger()) {
            resize(slot, from, to);
        } else if (to.bits < 32) {
            code.emit(Opcode.conversion(from, Primitive.I32), slot);
            int value = code.spill(Primitive.I32);
            long least = to.isSigned() ? -(1L << (to.bits - 1)) : 0;
            function.invocations.builtin(
                    "saturate", List.of(), value, constant(least), constant(least + (1L << to.bits) - 1));
        } else {
            code.emit(Opcode.conversion(from.bits < 32 ? Primitive.I32 : from, to), slot);
        }
    }

    private int constant(long value) {
        code.loadInteger(value, Primitive.I32);
        return code.spill(Primitive.I32);
    }

    private void resize(int slot, Primitive from, Primitive to) {
        boolean dropsSign = from.isSigned() && to.isUnsigned() && to.bits > from.bits;
        if (dropsSign && from.bits < 32) {
            code.emit(from.bits == 8 ? Opcode.ZERO_EXTEND8_TO32 : Opcode.ZERO_EXTEND16_TO32, slot);
            if (to.bits == 64) {
                code.emit(Opcode.ZERO_EXTEND32_TO64, code.spill(Primitive.I32));
            }
        } else if (from.bits < 64 && to.bits == 64) {
            code.emit(dropsSign || from == Primitive.U32 ? Opcode.ZERO_EXTEND32_TO64 : Opcode.SIGN_EXTEND32_TO64, slot);
        } else {
            if (from.bits == 64 && to.bits < 64) {
                code.emit(Opcode.TRUNCATE64_TO32, slot);
            } else {
                code.load(slot);
            }
            if (!to.holds(from)) {
                wrapToWidth(to);
            }
        }
    }
}
