package mai.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mai.bytecode.Opcode;
import mai.bytecode.Operation;
import mai.lower.CodeBuilder.Label;
import mai.typed.Node;
import mai.types.Kind;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Lowers the nodes that steer: blocks, branches, loops, jumps and exceptions. */
final class Control {
    /** Where a value goes: to a slot by its number, or one of these. */
    private static final int DISCARD = -1;

    private static final int RETURN = -2;

    /** The place that a jump goes to, or none for a return, and the innermost guard around that place. */
    private record Exit(@Nullable Label label, @Nullable Guard guard) {
        static final Exit FUNCTION = new Exit(null, null);
    }

    /**
     * Code under a {@code finally}. The cleanup is lowered once: each way out leaves its number in the slot {@code way} and
     * jumps there, and a chain of tests after the cleanup goes on with it.
     */
    private record Guard(
            Label cleanup,
            int way,
            int returned,
            List<Exit> exits,
            @Nullable Guard outer) {}

    private record Loop(Exit onBreak, Exit onContinue) {}

    private static final int WAY_THROWN = 0;
    private static final int WAY_NORMAL = 1;
    private static final int FIRST_WAY_OUT = 2;

    private final FunctionLowering function;
    private final CodeBuilder code;
    private @Nullable Guard guard;
    private @Nullable Loop loop;

    Control(FunctionLowering function) {
        this.function = function;
        this.code = function.code;
    }

    void effect(Node node) {
        lower(node, DISCARD);
    }

    void into(Node node, int slot) {
        lower(node, slot);
    }

    /** Whether the node's value is made by jumps, so that it must pass through a slot. */
    static boolean branches(Node node) {
        return node instanceof Node.If
                || node instanceof Node.Logical
                || node instanceof Node.Try
                || node instanceof Node.Finally;
    }

    private void lower(Node node, int wanted) {
        if (!code.reachable) {
            return;
        }
        int sink = node.type() == Type.Special.NEVER ? DISCARD : wanted;
        int mark = code.mark();
        switch (node) {
            case Node.Block block -> block(block, sink);
            case Node.Declare declare -> function.variables.declare(declare);
            case Node.Write write -> function.variables.write(write.variable(), write.value(), write);
            case Node.If choice -> choose(choice.condition(), choice.then(), choice.otherwise(), sink);
            case Node.Logical test -> choose(test, truth(true, test), truth(false, test), sink);
            case Node.Return exit -> returning(exit);
            case Node.Count count -> count(count);
            case Node.Loop repeat -> loop(repeat.body(), repeat.update(), Variables.NO_SLOT, Variables.NO_SLOT, repeat);
            case Node.Break _ -> leave(Objects.requireNonNull(loop).onBreak, node);
            case Node.Continue _ -> leave(Objects.requireNonNull(loop).onContinue, node);
            case Node.Throw thrown -> {
                function.operations.load(thrown.exception());
                code.at(thrown.span());
                code.emit(Opcode.THROW);
            }
            case Node.Try attempt -> attempt(attempt, sink);
            case Node.Finally guarded when guarded.onlyOnError() -> onError(guarded, sink);
            case Node.Finally guarded -> guarded(guarded, sink);
            default -> value(node, sink);
        }
        code.release(mark);
    }

    private static Node truth(boolean value, Node at) {
        return new Node.Constant(value, Primitive.BOOL, at.span());
    }

    private void value(Node node, int sink) {
        int slot = sink >= 0 ? function.operations.existingSlot(node) : Variables.NO_SLOT;
        if (slot != Variables.NO_SLOT) {
            code.at(node.span());
            code.move(sink, slot);
        } else {
            function.operations.load(node);
            deliver(sink);
        }
    }

    private void deliver(int sink) {
        if (sink == RETURN) {
            code.emit(Opcode.RETURN);
        } else if (sink != DISCARD) {
            code.store(sink);
        }
    }

    private void block(Node.Block block, int sink) {
        int scope = function.variables.openScope();
        List<Node> nodes = block.nodes();
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            if (node instanceof Node.Block group && group.type() == Primitive.VOID && declaresOnly(group)) {
                group.nodes().forEach(this::effect); // `val a = 1, b = 2` declares in the scope around it.
            } else {
                lower(node, i == nodes.size() - 1 ? sink : DISCARD);
            }
        }
        function.variables.closeScope(scope);
    }

    private static boolean declaresOnly(Node.Block block) {
        return !block.nodes().isEmpty()
                && block.nodes().getFirst() instanceof Node.Declare
                && block.nodes().getLast() instanceof Node.Declare;
    }

    private static boolean isEmpty(Node node) {
        return node instanceof Node.Block block && block.nodes().isEmpty();
    }

    private void choose(Node condition, Node then, Node otherwise, int sink) {
        if (isEmpty(then) && otherwise instanceof Node.Break && loop != null && isSame(loop.onBreak.guard, guard)) {
            branch(condition, false, Objects.requireNonNull(loop.onBreak.label));
            return;
        }
        var second = new Label();
        var end = new Label();
        branch(condition, false, second);
        lower(then, sink);
        if (!isEmpty(otherwise)) {
            code.jump(Opcode.GOTO, end);
        }
        code.bind(second);
        lower(otherwise, sink);
        code.bind(end);
    }

    /** Jumps if the condition has the value {@code when}, and else goes on. */
    private void branch(Node condition, boolean when, Label target) {
        if (!code.reachable) {
            return;
        }
        int mark = code.mark();
        switch (condition) {
            case Node.Not not -> branch(not.operand(), !when, target);
            case Node.Logical logical -> {
                var skip = new Label();
                branch(logical.left(), !logical.isAnd(), logical.isAnd() == when ? skip : target);
                branch(logical.right(), when, target);
                code.bind(skip);
            }
            case Node.Constant constant -> {
                if (Objects.equals(constant.value(), when)) {
                    code.jump(Opcode.GOTO, target);
                }
            }
            case Node.Block block
            when block.type() == Primitive.BOOL -> {
                block.nodes().subList(0, block.nodes().size() - 1).forEach(this::effect);
                branch(block.nodes().getLast(), when, target);
            }
            default -> {
                function.operations.load(condition);
                code.jump(when ? Opcode.GOTO_IF_TRUE : Opcode.GOTO_IF_FALSE, target);
            }
        }
        code.release(mark);
    }

    private void count(Node.Count count) {
        int counter = function.variables.declareCounter(count.counter());
        into(count.from(), counter);
        int limit = code.newSlot(code.slots.get(counter));
        into(count.to(), limit);
        loop(count.body(), count.update(), counter, limit, count);
    }

    private void loop(Node body, Node update, int counter, int limit, Node at) {
        var top = new Label();
        var next = new Label();
        var end = new Label();
        Loop outer = loop;
        loop = new Loop(new Exit(end, guard), new Exit(next, guard));
        code.bind(top);
        code.at(at.span());
        if (counter != Variables.NO_SLOT) {
            code.emit(CodeBuilder.signed(Operation.LESS, code.slots.get(counter)), counter, limit);
            code.jump(Opcode.GOTO_IF_FALSE, end);
        }
        effect(body);
        code.bind(next);
        effect(update);
        code.at(at.span());
        if (counter != Variables.NO_SLOT) {
            Type type = code.slots.get(counter);
            code.loadInteger(1, type);
            code.emit(CodeBuilder.plain(Operation.ADD, type), counter, code.spill(type));
            code.store(counter);
        }
        code.jump(Opcode.GOTO, top);
        code.bind(end);
        loop = outer;
    }

    private void returning(Node.Return exit) {
        if (function.result == Primitive.VOID) {
            effect(exit.value);
            leave(Exit.FUNCTION, exit);
        } else if (guard == null) {
            lower(exit.value, RETURN);
        } else {
            function.operations.load(exit.value);
            code.store(Objects.requireNonNull(guard).returned);
            leave(Exit.FUNCTION, exit);
        }
    }

    /** Goes to the exit, by way of the innermost guard if that lies between. A result is in that guard's slot. */
    private void leave(Exit exit, Node at) {
        code.at(at.span());
        if (!code.reachable) {
            return;
        }
        if (guard != null && !isSame(guard, exit.guard)) {
            int way = 0;
            while (way < guard.exits.size() && !Objects.equals(guard.exits.get(way).label, exit.label)) {
                way++;
            }
            if (way == guard.exits.size()) {
                guard.exits.add(exit);
            }
            takeWay(guard, FIRST_WAY_OUT + way);
        } else if (exit.label != null) {
            code.jump(Opcode.GOTO, exit.label);
        } else {
            code.emit(Opcode.RETURN);
        }
    }

    private static boolean isSame(@Nullable Guard one, @Nullable Guard other) {
        return one == null ? other == null : other != null && one.cleanup.equals(other.cleanup);
    }

    private void takeWay(Guard through, int way) {
        code.loadInteger(way, Primitive.I32);
        code.store(through.way);
        code.jump(Opcode.GOTO, through.cleanup);
    }

    private void attempt(Node.Try attempt, int sink) {
        var end = new Label();
        int start = code.position();
        lower(attempt.body(), sink);
        if (attempt.catches().isEmpty()) {
            return;
        }
        int exception = startHandler(start, end);
        for (Node.Catch clause : attempt.catches()) {
            var next = new Label();
            int scope = function.variables.openScope();
            int type = code.constant(function.concrete(clause.variable().type()));
            code.at(clause.variable().span);
            if (!clause.variable().type().equals(Type.Named.EXCEPTION)) {
                code.emit(Opcode.TEST_IS, exception, type);
                code.jump(Opcode.GOTO_IF_FALSE, next);
            }
            function.variables.declareParameter(clause.variable());
            code.emit(Opcode.CAST, exception, type);
            code.store(function.variables.slotOf(clause.variable()));
            lower(clause.body(), sink);
            function.variables.closeScope(scope);
            code.jump(Opcode.GOTO, end);
            code.bind(next);
        }
        code.load(exception);
        code.emit(Opcode.THROW);
        code.bind(end);
    }

    /** Ends the guarded code with a jump to {@code end}, and gives the slot in which its handler has the exception. */
    private int startHandler(int start, Label end) {
        int stop = code.position();
        code.jump(Opcode.GOTO, end);
        code.handle(start, stop);
        int exception = code.temporary(Type.Named.EXCEPTION, true);
        code.store(exception);
        return exception;
    }

    private void onError(Node.Finally guarded, int sink) {
        var end = new Label();
        int start = code.position();
        lower(guarded.body(), sink);
        int exception = startHandler(start, end);
        effect(guarded.cleanup());
        code.load(exception);
        code.emit(Opcode.THROW);
        code.bind(end);
    }

    private void guarded(Node.Finally guarded, int sink) {
        code.at(guarded.span());
        Type type = sink == DISCARD ? Primitive.VOID : function.typeOf(guarded);
        int value = blankSlot(type);
        int exception = blankSlot(Type.Named.EXCEPTION);
        var inner =
                new Guard(new Label(), blankSlot(Primitive.I32), blankSlot(function.result), new ArrayList<>(), guard);
        int start = code.position();
        guard = inner;
        lower(guarded.body(), type == Primitive.VOID ? DISCARD : value);
        guard = inner.outer;
        int stop = code.position();
        boolean completes = code.reachable;
        takeWay(inner, WAY_NORMAL);
        code.handle(start, stop);
        code.store(exception);
        takeWay(inner, WAY_THROWN);
        code.bind(inner.cleanup);
        effect(guarded.cleanup());
        var normal = new Label();
        if (completes) {
            testWay(inner, WAY_NORMAL, Opcode.GOTO_IF_TRUE, normal);
        }
        for (int i = 0; i < inner.exits.size(); i++) {
            resume(inner, i, guarded);
        }
        code.emit(Opcode.UNWRAP, exception);
        code.emit(Opcode.THROW);
        code.bind(normal);
        if (type != Primitive.VOID) {
            loadFilled(value, type);
            deliver(sink);
        }
    }

    private void resume(Guard finished, int exitIndex, Node at) {
        var other = new Label();
        Exit exit = finished.exits.get(exitIndex);
        testWay(finished, FIRST_WAY_OUT + exitIndex, Opcode.GOTO_IF_FALSE, other);
        if (exit.label == null && function.result != Primitive.VOID) {
            loadFilled(finished.returned, function.result);
            if (guard != null) {
                code.store(guard.returned);
            }
        }
        leave(exit, at);
        code.bind(other);
    }

    private void testWay(Guard finished, int way, Opcode jump, Label target) {
        code.loadInteger(way, Primitive.I32);
        code.emit(Opcode.TEST_EQUAL32, finished.way, code.spill(Primitive.I32));
        code.jump(jump, target);
    }

    /** A slot that only some ways fill. It starts as zero or nil, since the verifier cannot tell the ways apart. */
    private int blankSlot(Type type) {
        if (type == Primitive.VOID) {
            return Variables.NO_SLOT;
        }
        int slot = code.temporary(type.kind() == Kind.REF ? type.orNil() : type, true);
        code.loadBlank(type);
        code.store(slot);
        return slot;
    }

    private void loadFilled(int slot, Type type) {
        if (type.kind() == Kind.REF && !type.holdsNil()) {
            code.emit(Opcode.UNWRAP, slot);
        } else {
            code.load(slot);
        }
    }
}
