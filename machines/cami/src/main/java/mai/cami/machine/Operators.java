package mai.cami.machine;

import mai.cami.code.Kind;
import mai.cami.code.Opcode;
import mai.cami.code.Type;

/** The operators and casts: picks the rule that fits the kinds on top of the operand stack. */
final class Operators {
    private final Operands stack;
    private final Memory memory;

    Operators(Operands stack, Memory memory) {
        this.stack = stack;
        this.memory = memory;
    }

    void unary(Opcode opcode) {
        int slot = stack.pop();
        int kind = Numbers.promote(stack.kinds[slot]);
        long bits = stack.bits[slot];
        if (kind == Kind.UNDEFINED) {
            stack.push(kind, 0);
        } else if (opcode == Opcode.NOT) {
            stack.push(Kind.I32, stack.isSet(slot) ? 0 : 1);
        } else if (opcode == Opcode.CPL && Kind.isInteger(kind)) {
            stack.push(kind, Kind.wrap(kind, ~bits));
        } else if (opcode != Opcode.CPL && Kind.isArithmetic(kind)) {
            stack.push(kind, opcode == Opcode.NEG ? Numbers.negate(kind, bits) : bits);
        } else {
            throw Stop.fault("`" + opcode.word() + "` cannot be applied to " + stack.show(slot));
        }
    }

    void binary(Opcode opcode) {
        int right = stack.pop();
        int left = stack.pop();
        int leftKind = stack.kinds[left];
        int rightKind = stack.kinds[right];
        int kind = Numbers.common(leftKind, rightKind);
        if (kind == Kind.UNDEFINED) {
            stack.push(kind, 0);
        } else if (kind == Kind.POINTER) {
            onPointers(opcode, left, right);
        } else if (opcode == Opcode.LS || opcode == Opcode.RS) {
            if (!Kind.isInteger(kind)) {
                throw mismatch(opcode, left, right);
            }
            int shifted = Numbers.promote(leftKind);
            stack.push(
                    shifted,
                    Numbers.shift(opcode == Opcode.LS, shifted, stack.bits[left], rightKind, stack.bits[right]));
        } else if (Kind.isArithmetic(kind)) {
            long result = Numbers.apply(
                    opcode,
                    kind,
                    Numbers.convert(leftKind, stack.bits[left], kind),
                    Numbers.convert(rightKind, stack.bits[right], kind));
            stack.push(Numbers.isComparison(opcode) ? Kind.I32 : kind, result);
        } else {
            throw mismatch(opcode, left, right);
        }
    }

    private void onPointers(Opcode opcode, int left, int right) {
        if (stack.kinds[left] == stack.kinds[right]) {
            if (opcode == Opcode.SUB) {
                stack.push(Kind.I64, Pointers.difference(stack.pointer(left), stack.pointer(right)));
            } else if (Numbers.isComparison(opcode)) {
                stack.push(Kind.I32, Pointers.compare(opcode, stack.pointer(left), stack.pointer(right)) ? 1 : 0);
            } else {
                throw mismatch(opcode, left, right);
            }
            return;
        }
        int number = stack.kinds[left] == Kind.POINTER ? right : left;
        Pointer pointer = stack.pointer(number == left ? right : left);
        boolean integer = Kind.isInteger(stack.kinds[number]);
        if (integer && (opcode == Opcode.ADD || (opcode == Opcode.SUB && number == right))) {
            stack.push(Pointers.move(pointer, stack.kinds[number], stack.bits[number], opcode == Opcode.SUB));
        } else if (integer && stack.bits[number] == 0 && (opcode == Opcode.SEQ || opcode == Opcode.SNE)) {
            stack.push(Kind.I32, Pointers.compare(opcode, pointer, Pointer.unbound(pointer.pointee, 0)) ? 1 : 0);
        } else {
            throw mismatch(opcode, left, right);
        }
    }

    private Stop mismatch(Opcode opcode, int left, int right) {
        return Stop.fault(
                "`" + opcode.word() + "` cannot be applied to " + stack.show(left) + " and " + stack.show(right));
    }

    void cast(Type type) {
        int slot = stack.pop();
        int from = stack.kinds[slot];
        int to = type.kind;
        if (from == Kind.UNDEFINED || to == Kind.VOID) {
            stack.push(Kind.UNDEFINED, 0);
        } else if (Kind.isArithmetic(from) && Kind.isArithmetic(to)) {
            stack.push(to, Numbers.convert(from, stack.bits[slot], to));
        } else if (Kind.isInteger(from) && to == Kind.POINTER) {
            stack.push(memory.pointerTo(stack.bits[slot], type.inner()));
        } else if (from == Kind.POINTER && to == Kind.POINTER) {
            stack.push(Pointers.convert(stack.pointer(slot), type.inner()));
        } else if (from == Kind.POINTER && Kind.isInteger(to)) {
            stack.push(to, address(stack.pointer(slot), to));
        } else if (from == Kind.POINTER
                && to == Kind.NULL
                && stack.pointer(slot).isNull()) {
            stack.size++;
        } else if (from == Kind.RECORD
                && ((Operands.Aggregate) stack.reference(slot)).content().type.resembles(type)) {
            stack.size++;
        } else {
            throw Stop.fault(stack.show(slot) + " cannot be cast to " + type);
        }
    }

    private static long address(Pointer pointer, int to) {
        if (to == Kind.BOOL) {
            return pointer.isNull() ? 0 : 1;
        }
        if (to != Kind.U64 && (pointer.address < 0 || Kind.wrap(to, pointer.address) != pointer.address)) {
            throw Stop.undefined(
                            16, "the address 0x" + Long.toHexString(pointer.address) + " does not fit " + Kind.name(to))
                    .about(pointer.object);
        }
        return pointer.address;
    }
}
