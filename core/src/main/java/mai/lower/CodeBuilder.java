package mai.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mai.bytecode.Constant;
import mai.bytecode.FunctionDef;
import mai.bytecode.Instruction;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.bytecode.Words;
import mai.diagnostics.Span;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** Collects the code, slots and tables of one function. It drops what cannot be reached, so the result has no dead code. */
final class CodeBuilder {
    static final class Label {
        private int position = -1;
        private final List<Integer> jumps = new ArrayList<>(2);
    }

    private record Temporary(int slot, Deque<Integer> pool) {}

    final Words.Builder code = new Words.Builder();
    final Words.Builder lines = new Words.Builder();
    final List<Type> slots = new ArrayList<>();
    final Map<Constant, Integer> constants = new LinkedHashMap<>();
    final List<FunctionDef.Handler> handlers = new ArrayList<>();
    boolean reachable = true;

    private final Classes classes;
    /**
     * Temporaries that live across a jump are kept apart from those that do not, since an engine can keep a slot out of its
     * frame only if it never does.
     */
    private final Map<Type, Deque<Integer>> freeBrief = new HashMap<>();

    private final Map<Type, Deque<Integer>> freeLasting = new HashMap<>();
    private final List<Temporary> taken = new ArrayList<>();
    private int line;

    CodeBuilder(Classes classes) {
        this.classes = classes;
    }

    /** The instructions that follow come from this place. */
    void at(Span span) {
        line = span.line();
    }

    int position() {
        return code.size();
    }

    void emit(Opcode opcode) {
        emit(opcode, 0, 0);
    }

    void emit(Opcode opcode, int a) {
        emit(opcode, a, 0);
    }

    void emit(Opcode opcode, int a, int b) {
        if (!reachable) {
            return;
        }
        if (lines.size() == 0 || lines.get(lines.size() - 1) != line) {
            lines.add(position());
            lines.add(line);
        }
        Instruction.encode(code, opcode, a, b);
        reachable = opcode.operation.fallsThrough();
    }

    void emit(Opcode opcode, int a, int b, int... arguments) {
        for (int argument : arguments) {
            emit(Opcode.ARG, argument);
        }
        emit(opcode, a, b);
    }

    /** The opcode that moves, or treats as mere bits, a value of this type. */
    static Opcode plain(Operation operation, Type type) {
        return exact(
                operation,
                switch (type.kind()) {
                    case I32 -> Primitive.I32;
                    case I64 -> Primitive.INT;
                    case F32 -> Primitive.F32;
                    case F64 -> Primitive.F64;
                    case REF, VOID -> Primitive.ANY;
                });
    }

    /** The opcode for a field or an element, which has its own width. */
    static Opcode sized(Operation operation, Type type) {
        int bits = type instanceof Primitive primitive ? primitive.bits : 0;
        return bits == 8 || bits == 16
                ? exact(operation, bits == 8 ? Primitive.I8 : Primitive.I16)
                : plain(operation, type);
    }

    /** The opcode for arithmetic or a comparison, which may have an unsigned form. */
    static Opcode signed(Operation operation, Type type) {
        Opcode special = type == Primitive.U32 || type == Primitive.UINT || type == Primitive.STRING
                ? Opcode.find(operation, (Primitive) type)
                : null;
        return special != null ? special : plain(operation, type);
    }

    private static Opcode exact(Operation operation, Primitive type) {
        return Objects.requireNonNull(Opcode.find(operation, type));
    }

    void load(int slot) {
        emit(plain(Operation.LOAD, slots.get(slot)), slot);
    }

    void store(int slot) {
        emit(plain(Operation.STORE, slots.get(slot)), slot);
    }

    void move(int to, int from) {
        Opcode move = slots.get(to).isFloat() ? null : plain(Operation.MOVE, slots.get(to));
        if (move == null) {
            load(from);
            store(to);
        } else if (to != from) {
            emit(move, to, from);
        }
    }

    /** Loads an integer, or for a float type its value as a float. */
    void loadInteger(long value, Type type) {
        long bits = type.kind() == Kind.I32 ? (int) value : value;
        if (type.isFloat()) {
            loadFloat((double) value, type);
        } else if (type == Primitive.BOOL) {
            emit(value != 0 ? Opcode.LDA_TRUE : Opcode.LDA_FALSE);
        } else if (bits == 0 && type.kind() == Kind.I64) {
            emit(Opcode.LDA_ZERO);
        } else if (bits == bits << 40 >> 40) {
            emit(plain(Operation.SMALL, type), (int) bits);
        } else {
            emit(plain(Operation.CONSTANT, type), constant(new Constant.Scalar(type.kind(), bits)));
        }
    }

    void loadFloat(double value, Type type) {
        long bits = type == Primitive.F32 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
        emit(plain(Operation.CONSTANT, type), constant(new Constant.Scalar(type.kind(), bits)));
    }

    /** Loads zero or nil. */
    void loadBlank(Type type) {
        if (type.kind() == Kind.REF) {
            emit(Opcode.LDA_NIL);
        } else {
            loadInteger(0, type);
        }
    }

    int constant(Constant constant) {
        Integer index = constants.putIfAbsent(constant, constants.size());
        return index != null ? index : constants.size() - 1;
    }

    int constant(Type type) {
        classes.require(type);
        return constant(new Constant.TypeRef(type));
    }

    int newSlot(Type type) {
        classes.require(type);
        slots.add(type instanceof Type.Special || type == Primitive.VOID ? Primitive.ANY : type);
        return slots.size() - 1;
    }

    /** A slot that is free again at the next {@link #release}. */
    int temporary(Type type, boolean livesAcrossJumps) {
        Map<Type, Deque<Integer>> pools = livesAcrossJumps ? freeLasting : freeBrief;
        Deque<Integer> pool = pools.computeIfAbsent(type, _ -> new ArrayDeque<>());
        int slot = pool.isEmpty() ? newSlot(type) : pool.pop();
        taken.add(new Temporary(slot, pool));
        return slot;
    }

    /** Moves the accumulator to a temporary that is used before the next jump. */
    int spill(Type type) {
        int slot = temporary(type, false);
        store(slot);
        return slot;
    }

    int mark() {
        return taken.size();
    }

    void release(int mark) {
        while (taken.size() > mark) {
            Temporary temporary = taken.removeLast();
            temporary.pool.push(temporary.slot);
        }
    }

    void jump(Opcode opcode, Label target) {
        if (reachable) {
            target.jumps.add(position());
            emit(opcode, Math.max(target.position, 0));
        }
    }

    void bind(Label label) {
        label.position = position();
        for (int jump : label.jumps) {
            code.set(jump, code.get(jump) | (label.position & 0xFFFFFF));
        }
        reachable |= !label.jumps.isEmpty();
    }

    /** Starts the handler for the code from {@code start} to {@code end}; the exception is in the accumulator. */
    void handle(int start, int end) {
        if (start < end) {
            handlers.add(new FunctionDef.Handler(start, end, position()));
            reachable = true;
        }
    }

    /** Ends a path that the checker has shown is never taken. */
    void trap() {
        emit(Opcode.GOTO, position());
    }
}
