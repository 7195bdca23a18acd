package mai.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import mai.check.Conditions.Condition;
import mai.check.Flow.Delta;
import mai.diagnostics.Span;
import mai.syntax.Expr;
import mai.syntax.Operator;
import mai.syntax.Stmt;
import mai.syntax.Tree;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.Variable;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Checks {@code while} and {@code for}, and spells out how each kind of {@code for} walks. */
final class Loops {
    /** A way out of a loop: the path from its top, and the cleanups that run between there and the loop's end. */
    record Exit(Delta path, List<Tree> cleanups) {}

    record Exits(Flow.Mark top, List<Exit> all) {
        void add(Delta path) {
            all.add(new Exit(path, new ArrayList<>()));
        }
    }

    private final Body body;
    private final Set<Variable> loopVariables = new HashSet<>();
    private @Nullable Exits innermost;

    Loops(Body body) {
        this.body = body;
    }

    /** Hides the loops around code that cannot jump out to them. */
    @Nullable
    Exits suspend() {
        Exits outer = innermost;
        innermost = null;
        return outer;
    }

    void resume(@Nullable Exits outer) {
        innermost = outer;
    }

    int breakCount() {
        return innermost == null ? 0 : innermost.all.size();
    }

    void forgetOnBreaks(Tree cleanup, int firstBreak) {
        if (innermost != null) {
            for (Exit exit : innermost.all.subList(firstBreak, innermost.all.size())) {
                exit.cleanups.add(cleanup);
            }
        }
    }

    boolean isLoopVariable(Variable variable) {
        return loopVariables.contains(variable);
    }

    Node leave(Span span, boolean isBreak) {
        if (innermost == null) {
            return body.error(
                    span,
                    "`" + span.text()
                            + (body.cleanups.inDefer
                                    ? "` cannot leave a deferred statement"
                                    : "` is not inside a loop"));
        }
        if (isBreak) {
            innermost.add(body.flow.since(innermost.top));
        }
        return isBreak ? new Node.Break(span) : new Node.Continue(span);
    }

    private @Nullable Exits enter(Stmt loop) {
        Exits outer = innermost;
        body.flow.forget(loop);
        innermost = new Exits(body.flow.mark(), new ArrayList<>());
        body.scopes.open();
        return outer;
    }

    private void exit(@Nullable Exits outer) {
        Exits exits = Objects.requireNonNull(innermost);
        body.scopes.close();
        body.flow.undo(exits.top);
        Delta after = Delta.UNREACHABLE;
        for (Exit exit : exits.all) {
            Delta path = exit.path;
            for (Tree cleanup : exit.cleanups) {
                path = body.flow.forgetting(cleanup, path);
            }
            after = body.flow.meet(after, path);
        }
        body.flow.apply(after);
        innermost = outer;
    }

    Node whileLoop(Stmt.While loop) {
        Exits outer = enter(loop);
        var nodes = new ArrayList<Node>();
        if (loop.head() != null) {
            nodes.add(body.statements.variables(loop.head()));
        }
        Condition condition = body.conditions.check(loop.condition());
        if (!Boolean.TRUE.equals(Folding.valueOf(condition.node()))) {
            Exits exits = Objects.requireNonNull(innermost);
            exits.add(body.flow.since(exits.top).then(condition.whenFalse()));
        }
        body.flow.apply(condition.whenTrue());
        nodes.add(breakUnless(condition.node()));
        nodes.add(body.statements.block(loop.body(), Primitive.VOID));
        exit(outer);
        return new Node.Loop(
                new Node.Block(nodes, Primitive.VOID, loop.span()), Node.nothing(loop.span()), loop.span());
    }

    private static Node breakUnless(Node condition) {
        Span span = condition.span();
        return new Node.If(condition, Node.nothing(span), new Node.Break(span), Primitive.VOID, span);
    }

    Node forLoop(Stmt.For loop) {
        var steps = new ArrayList<Node>();
        Node walk = loop.end() != null ? range(loop, loop.end(), steps) : walk(loop, steps);
        return Body.after(steps, walk);
    }

    /** One pass: binds the loop's names to the values, after {@code opening}, and runs the body. */
    private Node pass(Stmt.For loop, List<Node> opening, Node... values) {
        Exits outer = enter(loop);
        Objects.requireNonNull(innermost).add(Delta.NONE);
        var nodes = new ArrayList<>(opening);
        for (int i = 0; i < loop.names().size(); i++) {
            Expr.Name name = loop.names().get(i);
            Node value =
                    i < values.length ? values[i] : body.error(name.span(), "this loop gives only one value at a time");
            Local variable = body.declare(name, false, value.type());
            loopVariables.add(variable);
            if (!name.discards()) {
                nodes.add(new Node.Declare(variable, value, name.span()));
            }
        }
        nodes.add(body.statements.block(loop.body(), Primitive.VOID));
        exit(outer);
        return new Node.Block(nodes, Primitive.VOID, loop.span());
    }

    private Node broken(Stmt.For loop, Node invalid) {
        return pass(loop, List.of(), invalid, invalid);
    }

    private Node range(Stmt.For loop, Expr endSyntax, List<Node> steps) {
        Span span = loop.source().span().to(endSyntax.span());
        Operators.Operands ends = body.operators.adapt(
                body.expressions.operand(loop.source(), null), body.expressions.operand(endSyntax, null), null);
        Node step = loop.step() == null
                ? null
                : body.conversions.asInt(body.expressions.operand(loop.step(), Primitive.INT), "a step");
        if (!(Conversions.meet(ends.left().type(), ends.right().type()) instanceof Primitive type
                && type.isInteger())) {
            boolean reported = Body.failed(ends.left()) || Body.failed(ends.right());
            return broken(
                    loop,
                    reported
                            ? new Node.Invalid(span)
                            : body.error(
                                    span,
                                    "a range needs integers of a common type, found `"
                                            + ends.left().type() + "` and `"
                                            + ends.right().type() + "`"));
        }
        Node from = Folding.convert(ends.left(), type, span);
        Node to = Folding.convert(ends.right(), type, span);
        if (step != null) {
            return stepped(loop, body.hold(from, steps), body.hold(to, steps), body.hold(step, steps), steps);
        }
        Local counter = counter(type, span);
        return new Node.Count(
                counter, from, to, pass(loop, List.of(), Node.read(counter, span)), Node.nothing(span), span);
    }

    private Local counter(Type type, Span span) {
        return new Local("", span, true, type, body.routine);
    }

    /** Counts the passes beforehand, so that the last step may run past the end of the type's range. */
    private Node stepped(Stmt.For loop, Node from, Node to, Node step, List<Node> steps) {
        Span span = step.span();
        var type = (Primitive) from.type();
        Node unsigned = new Node.Constant(type == Primitive.UINT, Primitive.BOOL, span);
        Node first = Folding.convert(from, Primitive.INT, span);
        Node passes = body.builtin(
                "stepCount", List.of(), span, first, Folding.convert(to, Primitive.INT, span), step, unsigned);
        Local position = body.temporary(first, true, steps);
        Node advance =
                new Node.Write(position, Folding.arithmetic(Operator.ADD, Node.read(position, span), step, span), span);
        Node pass = pass(loop, List.of(), Folding.convert(Node.read(position, span), type, span));
        return new Node.Count(
                counter(Primitive.INT, span), Node.integer(0, Primitive.INT, span), passes, pass, advance, span);
    }

    private Node walk(Stmt.For loop, List<Node> steps) {
        Node source = body.hold(body.expressions.value(loop.source(), null), steps);
        Span span = loop.source().span();
        if (source.type() == Primitive.STRING) {
            return walkString(loop, source, steps);
        }
        if (!(source.type() instanceof Type.Builtin type) || type.container() == Type.Container.TASK) {
            String hint = source.type().isInteger()
                    ? "to count, write `0.." + span.text() + "`"
                    : body.members.nilHint(source, "insist with `!!`");
            return broken(
                    loop,
                    Body.failed(source)
                            ? source
                            : body.error(span, "`for` cannot walk a `" + source.type() + "`", hint));
        }
        if (type.container() == Type.Container.CHANNEL) {
            Node got = body.builtin("channelReceive", type.arguments(), span, source);
            return new Node.Loop(
                    pass(loop, List.of(breakUnless(got)), body.builtin("received", type.arguments(), span)),
                    Node.nothing(span),
                    span);
        }
        Node check = Node.nothing(span);
        if (type.container().isMutable()) {
            String prefix = type.container().isMap() ? "map" : "array";
            Node stamp = body.hold(body.builtin(prefix + "Stamp", type.arguments(), span, source), steps);
            check = body.builtin(prefix + "CheckStamp", type.arguments(), span, source, stamp);
        }
        return type.container().isMap()
                ? walkMap(loop, body.hold(body.collections.view(source), steps), check, steps)
                : walkArray(loop, source, check);
    }

    /** The counter has 32 bits, like the JVM's own indexes. */
    private Node walkArray(Stmt.For loop, Node array, Node check) {
        Span span = loop.source().span();
        Local counter = counter(Primitive.I32, span);
        Node index = new Node.Convert(Node.read(counter, span), Primitive.INT, span);
        Node element = body.collections.element(array, index, span);
        Node length = new Node.Convert(new Node.Length(array, Primitive.INT, span), Primitive.I32, span);
        Node pass = loop.names().size() == 1 ? pass(loop, List.of(), element) : pass(loop, List.of(), index, element);
        return new Node.Count(counter, Node.integer(0, Primitive.I32, span), length, pass, check, span);
    }

    private Node walkMap(Stmt.For loop, Node map, Node check, List<Node> steps) {
        Span span = loop.source().span();
        List<Type> types = map.type().parts();
        Node zero = Node.integer(0, Primitive.I32, span);
        Local cursor = body.temporary(Node.integer(-1, Primitive.I32, span), true, steps);
        Node position = Node.read(cursor, span);
        List<Node> opening = List.of(
                new Node.Write(cursor, body.builtin("mapNext", types, span, map, position), span),
                breakUnless(new Node.Compare(Operator.GREATER_EQUAL, position, zero, span)));
        Node key = body.builtin("mapKey", types, span, map, position);
        return new Node.Loop(
                pass(loop, opening, key, body.builtin("mapValue", types, span, map, position)), check, span);
    }

    private Node walkString(Stmt.For loop, Node text, List<Node> steps) {
        Span span = loop.source().span();
        Local cursor = body.temporary(Node.integer(0, Primitive.I32, span), true, steps);
        Node offset = Node.read(cursor, span);
        Node end = body.hold(
                new Node.Convert(body.builtin("string.length", List.of(), span, text), Primitive.I32, span), steps);
        Node more = breakUnless(new Node.Compare(Operator.LESS, offset, end, span));
        Node advance = new Node.Write(cursor, body.builtin("stringNext", List.of(), span, text, offset), span);
        return new Node.Loop(
                pass(loop, List.of(more), body.builtin("stringChar", List.of(), span, text, offset)), advance, span);
    }
}
