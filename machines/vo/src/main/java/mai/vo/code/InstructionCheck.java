package mai.vo.code;

import java.util.List;

/** Verifies one instruction: each operand by its role, then what its opcode asks of the operands together. */
final class InstructionCheck {
    private static final int MAX_DEFER_SLOTS = 8;

    private final Program program;
    private final Types types;
    private final int globalSlots;
    private final Program.Function function;
    private final int index;
    private final Instruction instruction;

    InstructionCheck(Program program, Types types, int globalSlots, Defect.Site site) {
        this.program = program;
        this.types = types;
        this.globalSlots = globalSlots;
        this.function = program.functions().get(site.index());
        this.index = site.instruction();
        this.instruction = function.code().get(index);
    }

    void run() {
        long unused = instruction.bits();
        for (Operand operand : instruction.opcode().operands()) {
            if (!operand.isAbsentIn(instruction)) {
                checkOperand(operand, instruction.get(operand.field()));
            }
            unused = operand.count().put(operand.field().put(unused, 0), 0);
        }
        require(unused == instruction.opcode().code(), "a field that is not used must be zero");
        checkTogether(instruction.a(), instruction.b(), instruction.c(), instruction.flags());
    }

    private void checkOperand(Operand operand, int value) {
        switch (operand.role()) {
            case SLOT, BASE -> checkSlots(value, 1);
            case REF, CLOSURE -> checkRef(value);
            case IFACE -> checkInterface(value);
            case RANGE -> checkRange(operand, value, instruction.get(operand.count()));
            case CONSTANT -> Rejection.checkIndex(value, program.constants().size(), "constant");
            case GLOBAL ->
                Rejection.checkIndex(value + Math.max(0, instruction.flags() - 1), globalSlots, "global slot");
            case FUNCTION -> Rejection.checkIndex(value, program.functions().size(), "function");
            case EXTERN -> Rejection.checkIndex(value, program.externs().size(), "extern");
            case TYPE -> require(types.has(value), "the type is not declared");
            case KIND -> kind(value);
            case LABEL -> {
                long target = instruction.target(index);
                require(target >= 0 && target < function.code().size(), "the jump leaves the function");
            }
            case IMPLIED -> {
                int wanted = Implied.value(program, types, function.code(), index, operand.field());
                if (value != wanted) {
                    throw new Rejection("the " + Implied.meaning(instruction.opcode(), operand.field()) + " is " + value
                            + ", but must be " + wanted);
                }
            }
            case INTEGER, NUMBER, SIZE, LINE, OFFSET, METHOD -> {}
        }
    }

    private void checkTogether(int a, int b, int c, int flags) {
        switch (instruction.opcode()) {
            case LOAD_CONST -> {
                if (program.constants().get(b) instanceof Constant.Text) {
                    checkRef(a);
                }
            }
            case STR_NEW ->
                require(program.constants().get(b) instanceof Constant.Text, "the constant must be a string");
            case PTR_NEW ->
                require(c > 0 && c % types.get(b).width() == 0, "the size must be a multiple of the type's");
            case CALL, CALL_EXTERN, CALL_CLOSURE, GO_CALL -> checkArguments(b, Math.max(c, flags));
            case CALL_IFACE -> checkArguments(c, Math.max(instruction.low(), instruction.high()));
            case DEFER_PUSH, ERR_DEFER_PUSH -> {
                require(c <= MAX_DEFER_SLOTS, "a deferred call takes at most 8 argument slots");
                checkArguments(b, c);
            }
            case RETURN -> {
                if (b != function.retSlots()) {
                    throw new Rejection("the function returns " + function.retSlots() + " slots, not " + b);
                }
            }
            case MAP_NEW -> checkMap(types.get(b), types.get(c));
            case SELECT_BEGIN -> {
                require(b <= 1, "the default is 0 or 1");
                checkEnd(a, Opcode.SELECT_END);
            }
            case ASSERT_BEGIN -> checkEnd(b, Opcode.ASSERT_END);
            case SELECT_SEND, SELECT_RECV, SELECT_END -> checkInside(Opcode.SELECT_BEGIN);
            case ASSERT_END -> checkInside(Opcode.ASSERT_BEGIN);
            case ASSERT_ARG -> {
                checkInside(Opcode.ASSERT_BEGIN);
                checkPrinted(kind(b), flags);
            }
            case PRINT -> checkPrinted(kind(b), flags);
            case ITER_BEGIN -> checkIterated(kind(b), a, flags);
            case CLOSURE_NEW -> {
                Program.Function body = program.functions().get(b);
                require(
                        body.paramSlots() > 0 && body.slotTypes().getFirst() == SlotType.REF,
                        "the first parameter of a closure's function must be a reference, for the closure");
            }
            case PANIC -> {
                if (flags == 1) {
                    checkRef(a);
                } else {
                    checkInterface(a);
                }
            }
            case IFACE_INIT -> require(types.isInterface(instruction.imm32()), "the type must be an interface");
            case IFACE_BOX -> {
                require(!types.isInterface(c), "the type must be concrete");
                require(
                        kind(flags).isScalar() && (!Types.isBuiltIn(c) || c == flags),
                        "the kind does not suit the type");
            }
            case IFACE_UNBOX -> require(!types.isInterface(c), "the type must be concrete");
            case IFACE_ASSERT -> {
                if (types.isInterface(c)) {
                    checkInterface(a);
                }
            }
            default -> {}
        }
    }

    private void checkSlots(int first, int count) {
        if (first + count > function.localSlots()) {
            throw new Rejection(
                    "slot " + (first + count - 1) + " is outside the frame of " + function.localSlots() + " slots");
        }
    }

    private void checkRange(Operand operand, int first, int count) {
        if (count < operand.min() || count > operand.max()) {
            throw new Rejection("an operand takes " + operand.min() + " to " + operand.max() + " slots, not " + count);
        }
        checkSlots(first, Math.max(1, count));
    }

    private void checkRef(int slot) {
        checkSlots(slot, 1);
        if (function.slotTypes().get(slot) != SlotType.REF) {
            throw new Rejection("slot " + slot + " must be declared to hold a reference");
        }
    }

    private void checkInterface(int slot) {
        checkSlots(slot, 2);
        if (function.slotTypes().get(slot) != SlotType.INTERFACE_HEADER) {
            throw new Rejection("slot " + slot + " must be declared to hold an interface");
        }
    }

    private void checkArguments(int first, int count) {
        if (count > 0) {
            require(first != Field.B.max(), "the call needs slots for its arguments and results");
            checkSlots(first, count);
        }
    }

    private static void checkMap(Layout key, Layout value) {
        require(key.width() <= Field.LOW.max(), "a map's key takes at most 15 slots");
        require(value.width() < Field.HIGH.max(), "a map's value takes at most 14 slots");
        for (ValueKind part : key.values()) {
            require(part.isHashable(), "a slice, map or closure cannot be a map's key");
        }
    }

    private void checkEnd(int parts, Opcode end) {
        List<Instruction> code = function.code();
        if (code.get(index + parts + 1).opcode() != end) {
            throw new Rejection(end + " must follow, with nothing but its parts in between");
        }
    }

    private void checkInside(Opcode begin) {
        Opcode before = index == 0 ? Opcode.NOP : function.code().get(index - 1).opcode();
        if (before != begin && !Implied.isPart(begin, before)) {
            throw new Rejection(instruction.opcode() + " must follow " + begin + " or one of its parts");
        }
    }

    private static void checkPrinted(ValueKind kind, int slots) {
        require(kind.slots().size() == slots, "the number of slots does not suit the kind");
    }

    private void checkIterated(ValueKind kind, int first, int slots) {
        switch (kind) {
            case INT -> {}
            case STRING, ARRAY, SLICE, MAP -> {
                require(slots == 1, "the number of slots does not suit the kind");
                checkRef(first);
            }
            default -> throw new Rejection("only an int range, string, array, slice or map can be iterated");
        }
    }

    private static ValueKind kind(int code) {
        ValueKind kind = ValueKind.of(code);
        if (kind == null || kind == ValueKind.STRUCT) {
            throw new Rejection("the value kind is not one that fits in a slot or an interface");
        }
        return kind;
    }

    private static void require(boolean condition, String rule) {
        if (!condition) {
            throw new Rejection(rule);
        }
    }
}
