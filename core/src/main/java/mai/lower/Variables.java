package mai.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mai.bytecode.ClassDef;
import mai.bytecode.Constant;
import mai.bytecode.FunctionDef;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.typed.Global;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.Variable;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;

/** Where variables live: in a slot, in a cell that closures share, or among the globals. */
final class Variables {
    static final int NO_SLOT = -1;

    private final FunctionLowering function;
    private final CodeBuilder code;
    private final Map<Variable, Integer> slots = new HashMap<>();
    private final Set<Variable> counters = new HashSet<>();
    private final List<FunctionDef.Variable> inScope = new ArrayList<>();
    private final List<FunctionDef.Variable> named = new ArrayList<>();

    Variables(FunctionLowering function) {
        this.function = function;
        this.code = function.code;
    }

    private static boolean hasCell(Variable variable) {
        return variable instanceof Local local && local.needsCell();
    }

    private static boolean isGlobal(Variable variable) {
        return variable instanceof Global global && global.escapes;
    }

    /** One that starts empty holds nil until then, so that no slot is ever read before it is written. */
    private Type slotType(Variable variable) {
        Type type = function.concrete(variable.type());
        if (hasCell(variable)) {
            return new Type.Named(ClassDef.CELL, List.of(type));
        }
        return variable instanceof Local local && local.startsEmpty && type.kind() == Kind.REF ? type.orNil() : type;
    }

    private int allocate(Variable variable) {
        int slot = code.newSlot(slotType(variable));
        slots.put(variable, slot);
        return slot;
    }

    private void name(Variable variable) {
        if (!variable.name.isEmpty() && !variable.name.equals("_")) {
            inScope.add(new FunctionDef.Variable(variable.name, slotOf(variable), code.position(), 0));
        }
    }

    void declareParameter(Local parameter) {
        allocate(parameter);
        name(parameter);
    }

    int declareCounter(Local counter) {
        counters.add(counter);
        return allocate(counter);
    }

    /** The slot of the variable or of its cell, which is what a closure captures. */
    int slotOf(Variable variable) {
        return Objects.requireNonNull(slots.get(variable), variable.name);
    }

    /** The slot that holds the variable's value just as a read gives it, or {@link #NO_SLOT}. */
    int plainSlot(Variable variable) {
        boolean isPlain =
                !isGlobal(variable) && !hasCell(variable) && !(variable instanceof Local local && local.startsEmpty);
        return isPlain ? slotOf(variable) : NO_SLOT;
    }

    void declare(Node.Declare declaration) {
        Variable variable = declaration.variable();
        Node value = declaration.value();
        if (isGlobal(variable)) {
            write(variable, Objects.requireNonNull(value), declaration);
            return;
        }
        if (!variable.mutable && value instanceof Node.Read read && counters.contains(read.variable())) {
            slots.put(variable, slotOf(read.variable())); // The counter changes only when the pass is over.
        } else if (hasCell(variable)) {
            int initial = value == null ? NO_SLOT : function.operations.slot(value, false);
            code.emit(Opcode.NEW_OBJECT, code.constant(slotType(variable)));
            code.store(allocate(variable));
            if (value != null) {
                code.load(initial);
                code.emit(
                        CodeBuilder.sized(Operation.STORE_FIELD, function.concrete(variable.type())),
                        slotOf(variable),
                        0);
            }
        } else if (value == null) {
            code.loadBlank(slotType(variable));
            code.store(allocate(variable));
        } else {
            function.control.into(value, allocate(variable));
        }
        name(variable);
    }

    void write(Variable variable, Node value, Node at) {
        Type type = function.concrete(variable.type());
        if (!isGlobal(variable) && !hasCell(variable)) {
            function.control.into(value, slotOf(variable));
            return;
        }
        function.operations.load(value);
        code.at(at.span());
        if (!(variable instanceof Global global)) {
            code.emit(CodeBuilder.sized(Operation.STORE_FIELD, type), slotOf(variable), 0);
            return;
        }
        int index = function.program.global(global);
        code.emit(CodeBuilder.plain(Operation.STORE_GLOBAL, type), index);
        if (global.mayBeUnset) {
            code.emit(Opcode.LDA_TRUE);
            code.emit(Opcode.STA_GLOBAL32, index + 1);
        }
    }

    void load(Node.Read read) {
        Variable variable = read.variable();
        Type type = function.typeOf(read);
        code.at(read.span());
        if (variable instanceof Global global && global.escapes) {
            int index = function.program.global(global);
            if (global.mayBeUnset) {
                checkSet(global, index + 1);
            }
            code.emit(CodeBuilder.plain(Operation.LOAD_GLOBAL, type), index);
        } else if (hasCell(variable)) {
            code.emit(CodeBuilder.sized(Operation.LOAD_FIELD, type), slotOf(variable), 0);
        } else if (!slotType(variable).equals(type)) {
            code.emit(Opcode.UNWRAP, slotOf(variable));
        } else {
            code.load(slotOf(variable));
        }
    }

    private void checkSet(Global global, int flag) {
        var isSet = new CodeBuilder.Label();
        code.emit(Opcode.LDA_GLOBAL32, flag);
        code.jump(Opcode.GOTO_IF_TRUE, isSet);
        code.emit(Opcode.LDAK_PTR, code.constant(new Constant.Text(global.name)));
        function.invocations.builtin("unsetGlobal", List.of(), code.spill(Primitive.STRING));
        code.bind(isSet);
    }

    int openScope() {
        return inScope.size();
    }

    void closeScope(int mark) {
        while (inScope.size() > mark) {
            FunctionDef.Variable variable = inScope.removeLast();
            if (variable.start() < code.position()) {
                named.add(
                        new FunctionDef.Variable(variable.name(), variable.slot(), variable.start(), code.position()));
            }
        }
    }

    /** The named variables, the outer and earlier ones first. */
    List<FunctionDef.Variable> finish() {
        closeScope(0);
        return new ArrayList<>(named.reversed());
    }
}
