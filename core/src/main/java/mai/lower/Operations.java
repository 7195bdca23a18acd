package mai.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import mai.bytecode.Constant;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.syntax.Operator;
import mai.typed.Hierarchy;
import mai.typed.Node;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.SpecialMethod;
import mai.types.Type;

/** Lowers the nodes that compute a value, into the accumulator or a slot. */
final class Operations {
    private final FunctionLowering function;
    private final CodeBuilder code;

    Operations(FunctionLowering function) {
        this.function = function;
        this.code = function.code;
    }

    /** The slot that already holds the node's value, or {@link Variables#NO_SLOT}. */
    int existingSlot(Node node) {
        if (node instanceof Node.Widen widen && function.coercions.isFree(widen)) {
            return existingSlot(widen.operand());
        }
        return node instanceof Node.Read read && !read.variable().ownsArray
                ? function.variables.plainSlot(read.variable())
                : Variables.NO_SLOT;
    }

    /**
     * A slot with the node's value.
     *
     * @param mustLast whether code that may jump, or assign a variable, runs before the slot is used
     */
    int slot(Node node, boolean mustLast) {
        int existing = code.reachable ? existingSlot(node) : Variables.NO_SLOT;
        if (existing != Variables.NO_SLOT && !(mustLast && Effects.readsVar(node))) {
            return existing;
        }
        if (Control.branches(node) || node instanceof Node.Block) {
            int slot = code.temporary(function.typeOf(node), true);
            function.control.into(node, slot);
            return slot;
        }
        load(node);
        int slot = code.temporary(function.typeOf(node), mustLast);
        code.store(slot);
        return slot;
    }

    /** Evaluates the nodes from left to right. */
    int[] slots(List<Node> nodes) {
        int lastBusy = nodes.size() - 1;
        while (lastBusy > 0 && Effects.isStraight(nodes.get(lastBusy))) {
            lastBusy--;
        }
        int[] slots = new int[nodes.size()];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = slot(nodes.get(i), i < lastBusy);
        }
        return slots;
    }

    void load(Node node) {
        if (!code.reachable) {
            return;
        }
        int mark = code.mark();
        switch (node) {
            case Node.Read read -> share(read, read.variable().ownsArray);
            case Node.Constant constant -> constant(constant);
            case Node.Arithmetic arithmetic -> arithmetic(arithmetic);
            case Node.Call call -> function.invocations.call(call);
            case Node.GetField get -> share(get, get.field().ownsArray);
            case Node.Compare compare -> compare(compare);
            case Node.GetElement get ->
                access(
                        Operation.LOAD_ELEMENT,
                        get,
                        List.of(
                                Effects.isInert(get.index(), get.array()) ? borrowed(get.array()) : get.array(),
                                get.index()));
            case Node.SetElement set ->
                access(Operation.STORE_ELEMENT, set, List.of(set.array(), set.index(), set.value()));
            case Node.SetField set -> setField(set);
            case Node.Length length -> unary(Opcode.ARRAY_LENGTH, borrowed(length.array()), length);
            case Node.Borrow borrow -> loadUnshared(borrow.read());
            case Node.Widen widen -> function.coercions.widen(widen);
            case Node.Convert convert -> function.coercions.convert(convert);
            case Node.Narrowed narrowed -> function.coercions.narrow(narrowed);
            case Node.Unwrap unwrap -> function.coercions.unwrap(unwrap);
            case Node.Cast cast -> function.coercions.cast(cast.operand(), cast);
            case Node.Is is -> function.coercions.test(is);
            case Node.IsNil test -> isNil(test);
            case Node.Not not ->
                compare(new Node.Compare(
                        Operator.EQUAL,
                        not.operand(),
                        new Node.Constant(false, Primitive.BOOL, not.span()),
                        not.span()));
            case Node.Negate negate -> numeric(Operation.NEGATE, negate.operand(), negate);
            case Node.Complement complement -> numeric(Operation.COMPLEMENT, complement.operand(), complement);
            case Node.CallMethod call -> function.invocations.callMethod(call);
            case Node.CallValue call -> function.invocations.callValue(call);
            case Node.Closure closure -> function.invocations.closure(closure);
            case Node.New creation -> function.invocations.construct(creation);
            case Node.NewBuiltin creation -> function.invocations.newBuiltin(creation);
            case Node.Concat concat -> function.invocations.concat(concat.parts(), concat);
            case Node.Block _, Node.If _, Node.Logical _, Node.Try _, Node.Finally _ -> code.load(slot(node, false));
            case Node.Jump _, Node.Declare _, Node.Write _, Node.Loop _, Node.Count _ -> function.control.effect(node);
            case Node.Invalid _, Node.Untyped _ -> throw new IllegalStateException("unchecked code at " + node.span());
        }
        code.release(mark);
    }

    private void constant(Node.Constant constant) {
        Type type = function.typeOf(constant);
        code.at(constant.span());
        switch (constant.value()) {
            case null -> code.emit(Opcode.LDA_NIL);
            case Long integer -> code.loadInteger(integer, type);
            case Double real -> code.loadFloat(real, type);
            case Boolean truth -> code.loadInteger(truth ? 1 : 0, type);
            case Object text -> code.emit(Opcode.LDAK_PTR, code.constant(new Constant.Text((String) text)));
        }
    }

    /** Reads a variable or a field. If it may own its array, that ends here, since the reader could keep the value. */
    private void share(Node read, boolean mayOwn) {
        loadUnshared(read);
        if (mayOwn) {
            Type type = function.typeOf(read);
            function.invocations.builtin("arrayShare", type.parts(), code.spill(type));
        }
    }

    private void loadUnshared(Node read) {
        if (read instanceof Node.GetField get) {
            int owner = slot(get.target(), false);
            code.at(get.span());
            code.emit(
                    CodeBuilder.sized(Operation.LOAD_FIELD, function.typeOf(get)),
                    owner,
                    function.program.classes.indexOf(get.field()));
        } else {
            function.variables.load((Node.Read) read);
        }
    }

    private static Node borrowed(Node array) {
        boolean mayOwn = (array instanceof Node.Read read && read.variable().ownsArray)
                || (array instanceof Node.GetField get && get.field().ownsArray);
        return mayOwn ? new Node.Borrow(array, array.type(), array.span()) : array;
    }

    private void access(Operation operation, Node node, List<Node> operands) {
        boolean stores = operation == Operation.STORE_ELEMENT;
        int[] slots = slots(operands);
        if (code.reachable) {
            code.at(node.span());
            if (stores) {
                code.load(slots[2]);
            }
            code.emit(
                    CodeBuilder.sized(
                            operation,
                            function.typeOf(operands.getFirst()).parts().getFirst()),
                    slots[0],
                    slots[1]);
        }
    }

    private void setField(Node.SetField set) {
        int owner = slot(set.target(), !Effects.isStraight(set.value()));
        load(set.value());
        code.at(set.span());
        code.emit(
                CodeBuilder.sized(Operation.STORE_FIELD, function.typeOf(set.value())),
                owner,
                function.program.classes.indexOf(set.field()));
    }

    private void unary(Opcode opcode, Node operand, Node at) {
        int slot = slot(operand, false);
        code.at(at.span());
        code.emit(opcode, slot);
    }

    private void numeric(Operation operation, Node operand, Node node) {
        var type = (Primitive) function.typeOf(node);
        unary(CodeBuilder.plain(operation, type), operand, node);
        function.coercions.wrapToWidth(type);
    }

    private void isNil(Node.IsNil test) {
        if (function.typeOf(test.operand()).holdsNil()) {
            unary(Opcode.TEST_NIL, test.operand(), test);
        } else {
            function.control.effect(test.operand());
            code.emit(Opcode.LDA_FALSE);
        }
    }

    private void arithmetic(Node.Arithmetic node) {
        var type = (Primitive) function.typeOf(node);
        if (type == Primitive.STRING) {
            join(node);
            return;
        }
        Operator operator = node.operator();
        int[] slots = slots(List.of(node.left(), node.right()));
        code.at(node.span());
        code.emit(CodeBuilder.signed(operation(operator), type), slots[0], slots[1]);
        if (!operator.isBitwise() && operator != Operator.SHIFT_RIGHT && operator != Operator.REMAINDER) {
            function.coercions.wrapToWidth(type);
        }
    }

    /** A chain of {@code +} builds one string. A variable at its head is joined last, since it may have room to grow. */
    private void join(Node.Arithmetic node) {
        var parts = new ArrayDeque<Node>();
        Node head = node;
        while (head instanceof Node.Arithmetic link) {
            parts.push(link.right());
            head = link.left();
        }
        if (parts.size() > 1 && !Effects.readsVar(head) && !(head instanceof Node.GetField)) {
            parts.push(head);
            function.invocations.concat(new ArrayList<>(parts), node);
            return;
        }
        Node tail = parts.size() == 1
                ? parts.element()
                : new Node.Concat(new ArrayList<>(parts), Primitive.STRING, node.span());
        int[] slots = slots(List.of(head, tail));
        code.at(node.span());
        function.invocations.builtin("stringConcat", List.of(), slots);
    }

    private void compare(Node.Compare node) {
        Type left = function.typeOf(node.left());
        Type right = function.typeOf(node.right());
        boolean isDirect = (left.equals(right) && (left.kind() != Kind.REF || left == Primitive.STRING))
                || (hasIdentity(left) && right.kind() == Kind.REF);
        int[] slots =
                slots(isDirect ? List.of(node.left(), node.right()) : List.of(boxed(node.left()), boxed(node.right())));
        code.at(node.span());
        if (isDirect) {
            code.emit(CodeBuilder.signed(operation(node.operator()), left), slots[0], slots[1]);
        } else {
            function.invocations.builtin("equal", List.of(), slots);
        }
    }

    private static Node boxed(Node node) {
        return new Node.Widen(node, Primitive.ANY, node.span());
    }

    /** Whether every value of the type is equal only to itself. */
    private boolean hasIdentity(Type optional) {
        Type type = optional.withoutNil();
        if (type instanceof Type.Named named) {
            Hierarchy hierarchy = function.program.hierarchy;
            String equals = SpecialMethod.EQUALS.word;
            return !hierarchy.isInterface(named)
                    && hierarchy.method(named, equals) == null
                    && !Classes.isOverridden(hierarchy.classOf(named), equals);
        }
        return type == Primitive.PID || type instanceof Type.Function;
    }

    private static Operation operation(Operator operator) {
        return switch (operator) {
            case ADD -> Operation.ADD;
            case SUBTRACT -> Operation.SUBTRACT;
            case MULTIPLY -> Operation.MULTIPLY;
            case DIVIDE -> Operation.DIVIDE;
            case REMAINDER -> Operation.REMAINDER;
            case BIT_AND -> Operation.AND;
            case BIT_OR -> Operation.OR;
            case BIT_XOR -> Operation.XOR;
            case SHIFT_LEFT -> Operation.SHIFT_LEFT;
            case SHIFT_RIGHT -> Operation.SHIFT_RIGHT;
            case EQUAL -> Operation.EQUAL;
            case LESS -> Operation.LESS;
            case LESS_EQUAL -> Operation.LESS_EQUAL;
            case GREATER -> Operation.GREATER;
            case GREATER_EQUAL -> Operation.GREATER_EQUAL;
            case NOT_EQUAL, OR, AND, IN, IS, ELVIS, AS -> throw new IllegalArgumentException(operator.name());
        };
    }
}
