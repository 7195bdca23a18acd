package mai.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import mai.check.Flow.Delta;
import mai.diagnostics.Span;
import mai.syntax.Arm;
import mai.syntax.Expr;
import mai.syntax.Operator;
import mai.syntax.Stmt;
import mai.syntax.TokenKind;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.Routine;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Checks the statements of concurrency, and turns them into calls of the private functions in {@code coroutines.mai}. */
final class Coroutines {
    private static final long TIMED_OUT = -1;
    private static final long ALL_CLOSED = -2;

    private final Body body;

    Coroutines(Body body) {
        this.body = body;
    }

    private Node call(String name, Span span, Node... arguments) {
        return body.builtin(name, List.of(), span, arguments);
    }

    Node start(Expr.Start start) {
        Span span = start.span();
        if (!(start.call() instanceof Expr.Call written)) {
            return body.expressions.discard(
                    List.of(start.call()),
                    body.error(
                            start.call().span(),
                            "`" + start.keyword().spelling + "` needs a call",
                            "write `" + start.keyword().spelling + " f(x)`, or call a lambda: `"
                                    + start.keyword().spelling + " { -> ... }()`"));
        }
        var steps = new ArrayList<Node>();
        Flow.Mark before = body.flow.mark();
        Node call = body.expressions.settled(written, null);
        body.flow.ignoreJumpsSince(before);
        while (call instanceof Node.Block block) {
            steps.addAll(block.nodes().subList(0, block.nodes().size() - 1));
            call = block.nodes().getLast();
        }
        boolean gives = start.keyword() == TokenKind.FORK && call.type() != Type.Special.NEVER;
        Type result = gives ? call.type() : Primitive.VOID;
        Node entry = entry(call, result, steps);
        if (Body.failed(entry)) {
            return entry;
        }
        Node name = new Node.Constant(nameOf(call), Primitive.STRING, span);
        Node origin = new Node.Constant(span.source().name() + ":" + span.line(), Primitive.STRING, span);
        Node started = start.keyword() == TokenKind.FORK
                ? body.builtin("startTask", List.of(result), span, entry, name, origin)
                : call("start", span, entry, name, origin);
        steps.add(started);
        return new Node.Block(steps, start.keyword() == TokenKind.RUN ? Primitive.VOID : started.type(), span);
    }

    /** What reports call the coroutine that makes this call. */
    private static String nameOf(Node call) {
        return switch (call) {
            case Node.Call c -> c.callee().title;
            case Node.CallMethod c -> c.method().title;
            case Node.New c -> c.type().toString();
            default -> "<lambda>";
        };
    }

    /** A closure that makes the call, with arguments that the steps have evaluated. */
    private Node entry(Node call, Type result, List<Node> steps) {
        Span span = call.span();
        Routine routine = body.functions.inner("<coroutine>", span);
        Function<List<Node>, List<Node>> held = arguments -> {
            var reads = new ArrayList<Node>();
            for (Node argument : arguments) {
                Local copy = body.temporary(argument, false, steps);
                routine.captures.add(copy);
                reads.add(Node.read(copy, span));
            }
            return reads;
        };
        Node later = switch (call) {
            case Node.Call c -> {
                body.functions.inherit(routine, c.callee());
                yield new Node.Call(c.callee(), c.bindings(), held.apply(c.arguments()), c.type(), span);
            }
            case Node.CallMethod c ->
                new Node.CallMethod(c.method(), c.typeArguments(), held.apply(c.arguments()), c.type(), span);
            case Node.CallValue c -> new Node.CallValue(held.apply(c.arguments()), c.type(), span);
            case Node.New c -> new Node.New(held.apply(c.arguments()), c.type(), span);
            default ->
                Body.failed(call)
                        ? call
                        : body.error(span, "a coroutine must start with a plain call of a function or a method");
        };
        routine.header.set(Routine.Header.EMPTY);
        routine.result.set(result);
        routine.body.set(new Node.Return(later, span));
        return Body.failed(later) ? later : new Node.Closure(routine, Map.of(), routine.type(), span);
    }

    private Type elementOf(Node channel) {
        if (channel.type() instanceof Type.Builtin type && type.container() == Type.Container.CHANNEL) {
            return type.element();
        }
        if (!Body.failed(channel)) {
            body.error(
                    channel.span(),
                    "expected a channel, found `" + channel.type() + "`",
                    body.members.nilHint(channel, "insist with `!!`"));
        }
        return Type.Special.ERROR;
    }

    Node send(Expr.Send send) {
        Node target = body.expressions.value(send.target(), null);
        if (!Body.failed(target) && body.hierarchy.isSubtype(target.type(), Primitive.PID)) {
            return call(
                    "mailSend",
                    send.span(),
                    body.conversions.coerce(target, Primitive.PID),
                    body.expressions.check(send.value(), Primitive.ANY));
        }
        Type element = elementOf(target);
        return body.builtin(
                "channelSend", List.of(element), send.span(), target, body.expressions.check(send.value(), element));
    }

    Node receive(Expr.Receive receive) {
        Span span = receive.span();
        Node channel = body.expressions.value(receive.channel(), null);
        List<Type> element = List.of(elementOf(channel));
        Node yes = new Node.Constant(true, Primitive.BOOL, span);
        Node got = body.builtin("channelReceive", element, span, channel);
        Node value = body.builtin("received", element, receive.variable().span());
        Node store = value;
        if (!receive.variable().discards()) {
            Assignments.Place place = body.assignments.place(receive.variable(), true);
            var _ = place.read().get(); // It must hold a value already, since a closed channel leaves it alone.
            Flow.Mark start = body.flow.mark();
            store = place.write().apply(body.conversions.coerce(value, place.type()));
            body.flow.mayHaveSkipped(start);
        }
        return new Node.Logical(true, got, new Node.Block(List.of(store, yes), Primitive.BOOL, span), span);
    }

    /** The arms of a statement that waits, checked as alternatives that the number in {@code chosen} selects. */
    private final class Alternatives {
        final Local chosen;
        private final List<Node> tests = new ArrayList<>();
        private final List<Node> bodies = new ArrayList<>();
        private Delta after = Delta.UNREACHABLE;

        Alternatives(Span span) {
            chosen = new Local("", span, true, Primitive.INT, body.routine);
            chosen.reassigned = true;
        }

        Node is(long number, Span span) {
            return new Node.Compare(
                    Operator.EQUAL, Node.read(chosen, span), Node.integer(number, Primitive.INT, span), span);
        }

        void add(Node test, Arm arm, Expr.@Nullable Name name, @Nullable Node value) {
            Flow.Mark start = body.flow.mark();
            body.scopes.open();
            var nodes = new ArrayList<Node>();
            if (name != null && value != null) {
                nodes.add(new Node.Declare(body.declare(name, false, value.type()), value, name.span()));
            }
            nodes.add(body.statements.block(arm.body(), Primitive.VOID));
            body.scopes.close();
            after = body.flow.meet(after, body.flow.cut(start));
            tests.add(test);
            bodies.add(new Node.Block(nodes, Primitive.VOID, arm.span()));
        }

        Node finish(List<Node> steps, Span span) {
            body.flow.apply(after);
            steps.add(Branches.chain(tests, new Branches.Joined(bodies, Primitive.VOID), span));
            return new Node.Block(steps, Primitive.VOID, span);
        }
    }

    private @Nullable Arm only(List<Arm> arms, Class<? extends Arm.Head> kind) {
        Arm found = null;
        for (Arm arm : arms) {
            if (kind.isInstance(arm.head()) && found != null) {
                body.error(arm.span(), "there is already an arm of this kind");
            } else if (kind.isInstance(arm.head())) {
                found = arm;
            }
        }
        return found;
    }

    /** The milliseconds to wait: at least 0, or -1 for no limit. */
    private Node patience(@Nullable Arm timeout, Span span) {
        if (timeout == null || !(timeout.head() instanceof Arm.Timeout(Expr millis))) {
            return Node.integer(-1, Primitive.INT, span);
        }
        return body.builtin(
                "max",
                List.of(Primitive.INT),
                span,
                body.expressions.check(millis, Primitive.INT),
                Node.integer(0, Primitive.INT, span));
    }

    Node select(Stmt.Select select) {
        Span span = select.span();
        Arm otherwise = only(select.arms(), Arm.Else.class);
        Arm done = only(select.arms(), Arm.Done.class);
        Arm timeout = only(select.arms(), Arm.Timeout.class);
        if (select.arms().isEmpty() || (otherwise != null && timeout != null)) {
            body.error(
                    otherwise != null ? otherwise.span() : span,
                    otherwise != null ? "a `select` cannot have both `else` and `timeout`" : "a `select` needs an arm");
        }
        var steps = new ArrayList<Node>();
        var offers = new ArrayList<Node>();
        var elements = new ArrayList<Type>();
        Node millis = Node.integer(otherwise != null ? 0 : -1, Primitive.INT, span);
        for (Arm arm : select.arms()) {
            if (arm.head() instanceof Arm.Timeout) {
                millis = body.hold(patience(arm, span), steps);
            } else if (arm.head() instanceof Arm.Take || arm.head() instanceof Arm.Give) {
                elements.add(offer(arm, steps, offers));
            }
        }
        if (done != null && offers.isEmpty()) {
            body.error(done.span(), "`done` waits for channels to close, but this `select` has none");
        }
        var arms = new Alternatives(span);
        steps.addAll(offers);
        Node takesClosed = new Node.Constant(done != null || otherwise != null, Primitive.BOOL, span);
        steps.add(new Node.Declare(arms.chosen, call("selectWait", span, millis, takesClosed), span));
        int number = 0;
        for (Arm arm : select.arms()) {
            switch (arm.head()) {
                case Arm.Take take ->
                    arms.add(
                            arms.is(number, span),
                            arm,
                            take.name(),
                            body.builtin("received", List.of(elements.get(number++)), arm.span()));
                case Arm.Give _ -> arms.add(arms.is(number++, span), arm, null, null);
                case Arm.Done _ -> arms.add(arms.is(ALL_CLOSED, span), arm, null, null);
                case Arm.Timeout _ -> arms.add(arms.is(TIMED_OUT, span), arm, null, null);
                default -> {}
            }
        }
        if (otherwise != null) {
            arms.add(Node.nothing(span), otherwise, null, null);
        }
        return select.arms().isEmpty() ? new Node.Invalid(span) : arms.finish(steps, span);
    }

    /** All operands are evaluated before the first offer, since the coroutine builds only one selection at a time. */
    private Type offer(Arm arm, List<Node> steps, List<Node> offers) {
        Expr written = arm.head() instanceof Arm.Give give ? give.channel() : ((Arm.Take) arm.head()).channel();
        Node channel = body.hold(body.expressions.value(written, null), steps);
        Type element = elementOf(channel);
        offers.add(
                arm.head() instanceof Arm.Give give
                        ? body.builtin(
                                "selectSend",
                                List.of(element),
                                arm.span(),
                                channel,
                                body.hold(body.expressions.check(give.value(), element), steps))
                        : body.builtin("selectReceive", List.of(element), arm.span(), channel));
        return element;
    }

    /** A loop finds the oldest message that fits an arm and notes which; the arm's body runs after the loop. */
    Node mailbox(Stmt.Receive receive) {
        Span span = receive.span();
        if (receive.arms().isEmpty()) {
            return body.error(span, "a `receive` needs an arm");
        }
        only(receive.arms(), Arm.Done.class);
        var steps = new ArrayList<Node>();
        var senders = new ArrayList<Node>();
        for (Arm arm : receive.arms()) {
            Expr sender = arm.head() instanceof Arm.Typed typed ? typed.sender() : null;
            senders.add(
                    sender == null
                            ? Node.nothing(span)
                            : body.hold(body.expressions.check(sender, Primitive.PID), steps));
        }
        steps.add(call("mailOpen", span, patience(only(receive.arms(), Arm.Timeout.class), span)));
        var arms = new Alternatives(span);
        Local message = body.temporary(new Node.Constant(null, Primitive.ANY, span), true, steps);
        steps.add(new Node.Declare(arms.chosen, Node.integer(TIMED_OUT, Primitive.INT, span), span));
        var search = new ArrayList<Node>();
        search.add(new Node.If(call("mailNext", span), Node.nothing(span), new Node.Break(span), Primitive.VOID, span));
        search.add(new Node.Write(message, call("mailValue", span), span));
        steps.add(new Node.Loop(new Node.Block(search, Primitive.VOID, span), Node.nothing(span), span));
        body.scopes.open();
        declareSender(receive, steps);
        for (int i = 0; i < receive.arms().size(); i++) {
            Arm arm = receive.arms().get(i);
            Node fits = messageArm(arm, i, arms, Node.read(message, arm.span()), senders.get(i));
            if (fits != null) {
                List<Node> accept = List.of(
                        call("mailAccept", span),
                        new Node.Write(arms.chosen, Node.integer(i, Primitive.INT, span), span),
                        new Node.Break(span));
                search.add(new Node.If(
                        fits, new Node.Block(accept, Primitive.VOID, span), Node.nothing(span), Primitive.VOID, span));
            }
        }
        body.scopes.close();
        return arms.finish(steps, span);
    }

    private void declareSender(Stmt.Receive receive, List<Node> steps) {
        if (receive.from() == null) {
            return;
        }
        var written = receive.from().type();
        Type type = written == null ? Primitive.PID : body.types.resolve(written);
        if (written != null && type != Primitive.PID && type != Type.Special.ERROR) {
            body.error(written.span(), "the sender is a `Pid`, not a `" + type + "`");
        }
        Expr.Name name = receive.from().name();
        steps.add(new Node.Declare(
                body.declare(name, false, Primitive.PID), call("mailSender", name.span()), name.span()));
    }

    /** Adds the arm, and gives the test of whether the message at hand fits it. */
    private @Nullable Node messageArm(Arm arm, int number, Alternatives arms, Node message, Node sender) {
        Span span = arm.span();
        Node isDone = call("mailIsDone", span);
        if (!(arm.head() instanceof Arm.Typed typed)) {
            boolean waits = arm.head() instanceof Arm.Timeout;
            arms.add(arms.is(waits ? TIMED_OUT : number, span), arm, null, null);
            return waits ? null : arm.head() instanceof Arm.Done ? isDone : new Node.Not(isDone, span);
        }
        Type type = body.types.resolve(typed.type());
        arms.add(arms.is(number, span), arm, typed.name(), new Node.Cast(message, type, span));
        Node fits = new Node.Logical(true, new Node.Is(message, type, span), new Node.Not(isDone, span), span);
        return typed.sender() == null
                ? fits
                : new Node.Logical(
                        true, fits, new Node.Compare(Operator.EQUAL, call("mailSender", span), sender, span), span);
    }
}
