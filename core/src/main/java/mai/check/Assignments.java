package mai.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import mai.diagnostics.Span;
import mai.syntax.Expr;
import mai.syntax.Operator;
import mai.syntax.Stmt;
import mai.typed.Const;
import mai.typed.Field;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.Variable;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Checks {@code =}, the compound assignments, {@code ++} and {@code --}. */
final class Assignments {
    /**
     * Something that may be assigned. The steps evaluate its parts once, so that it can be both read and written. Writing
     * reports a place that cannot change, since {@code +=} on a mutable collection does not write.
     */
    record Place(
            List<Node> steps,
            Type type,
            Supplier<Node> read,
            UnaryOperator<Node> write,
            Target.@Nullable Guarded guard) {}

    private final Body body;

    Assignments(Body body) {
        this.body = body;
    }

    Node assign(Stmt.Assign assign) {
        Expr value = Expressions.bare(assign.value());
        if (assign.operator() == null
                && value instanceof Expr.If choice
                && choice.isWhen()
                && choice.otherwise() == null) {
            var only = new Stmt.Assign(assign.target(), null, choice.then(), assign.operatorSpan(), assign.span());
            var then = new Expr.Block(List.of(only), assign.span());
            return body.branches.conditional(
                    new Expr.If(null, choice.condition(), then, null, false, assign.span()), Primitive.VOID);
        }
        if (assign.operator() == null && assign.target() instanceof Expr.Name name && name.discards()) {
            return Statements.sequence(List.of(body.expressions.value(value, null)), Primitive.VOID, assign.span());
        }
        Place place = place(assign.target(), assign.operator() != null);
        Flow.Mark start = body.flow.mark();
        Node action = assign.operator() == null
                ? place.write.apply(body.expressions.check(value, place.type))
                : update(
                        place,
                        new Expr.Binary(
                                assign.operator(),
                                assign.target(),
                                assign.value(),
                                assign.operatorSpan(),
                                assign.span()));
        if (place.guard != null) {
            body.flow.mayHaveSkipped(start);
        }
        return finish(place, action);
    }

    private Node update(Place place, Expr.Binary binary) {
        Node current = place.read.get();
        if (CollectionForms.isCollection(current.type())) {
            return change(place, current, binary);
        }
        Node value = body.operators.apply(binary, current, current.type());
        return place.write.apply(body.conversions.coerce(value, place.type));
    }

    private Node finish(Place place, Node action) {
        Node whole = Body.after(place.steps, action);
        return place.guard == null ? whole : body.names.guard(place.guard, whole, action.span());
    }

    private Node change(Place place, Node current, Expr.Binary binary) {
        CollectionForms.Change change = body.collections.change(binary, current);
        if (change == null) {
            return Node.nothing(binary.span());
        }
        if (((Type.Builtin) current.type()).container().isMutable()) {
            return body.collections.apply(change.inPlace(), current, change, binary.span());
        }
        String function = change.persistent();
        Node source = current;
        boolean sets = function.equals("arrayWithAt");
        if ((sets || function.equals("arrayWith")) && !body.file.home.isLibrary && borrow(current, sets)) {
            source = new Node.Borrow(current, current.type(), current.span());
            function = sets ? "arraySetOwned" : "arrayAppendOwned";
        }
        return place.write.apply(
                body.conversions.coerce(body.collections.apply(function, source, change, binary.span()), place.type));
    }

    /** While only one variable or field has seen an immutable array, nobody can tell if it changes in place. */
    private static boolean borrow(Node current, boolean takesOwnership) {
        if (current instanceof Node.Read read) {
            read.variable().ownsArray |= takesOwnership;
        } else if (current instanceof Node.GetField get) {
            get.field().ownsArray |= takesOwnership;
        }
        return current instanceof Node.Read || current instanceof Node.GetField;
    }

    Node increment(Expr.Increment increment, boolean givesValue) {
        Span span = increment.span();
        Place place = place(increment.target(), true);
        Node current = place.read.get();
        if (!Bounds.isNumeric(current.type())) {
            String operator = increment.operator() == Operator.ADD ? "++" : "--";
            return Body.failed(current)
                    ? current
                    : body.error(
                            span,
                            "`" + operator + "` needs a number, found `" + current.type() + "`",
                            body.members.nilHint(current, "write `x = (x ?: 0) + 1`"));
        }
        Node one = body.literals.settle(
                new Node.Untyped(new Expr.IntLiteral(BigInteger.ONE, true, "", span), List.of(), false),
                current.type());
        Node before = givesValue && !increment.prefix() ? body.hold(current, place.steps) : current;
        Node sum = Folding.arithmetic(increment.operator(), before, one, span);
        Node after = givesValue && increment.prefix() ? body.hold(sum, place.steps) : sum;
        Node write = place.write.apply(body.conversions.coerce(after, place.type));
        if (!givesValue) {
            return finish(place, write);
        }
        place.steps.add(write);
        return finish(place, increment.prefix() ? after : before);
    }

    Place place(Expr written, boolean alsoRead) {
        Expr target = Expressions.bare(written);
        Span span = target.span();
        if (target instanceof Expr.Name name && body.names.find(name) instanceof Variable variable) {
            body.checker.options.observer().reference(span, variable);
            return variable(variable, span);
        }
        if (target instanceof Expr.Index index) {
            return element(index, alsoRead);
        }
        Target resolved = body.names.resolve(target);
        Target.Guarded guard = resolved instanceof Target.Guarded guarded ? guarded : null;
        Target inner = guard == null ? resolved : guard.target();
        if (target instanceof Expr.Member member && inner instanceof Target.Value(Node.GetField get)) {
            return field(get, body.members.isUnfinishedSelf(member.target()), alsoRead, guard);
        }
        if (target instanceof Expr.Member && inner instanceof Target.Value(Node.Read read)) {
            return variable(read.variable(), span);
        }
        boolean isConst = target instanceof Expr.Name name && body.names.find(name) instanceof Const;
        Node current =
                alsoRead || inner instanceof Target.Value ? body.members.receiver(inner, target) : Node.nothing(span);
        return readOnly(
                current,
                span,
                isConst ? "cannot assign to the constant `" + span.text() + "`" : "this cannot be assigned to",
                isConst ? "declare it with `var`" : null,
                guard);
    }

    private Place readOnly(
            Node current, Span span, String message, @Nullable String hint, Target.@Nullable Guarded guard) {
        UnaryOperator<Node> refuse = _ -> {
            if (!Body.failed(current)) {
                body.error(span, message, hint);
            }
            return Node.nothing(span);
        };
        return new Place(new ArrayList<>(), Type.Special.ERROR, () -> current, refuse, guard);
    }

    private Place variable(Variable variable, Span span) {
        body.names.use(variable);
        return new Place(
                new ArrayList<>(),
                variable.type(),
                () -> body.names.variable(variable, span),
                value -> write(variable, value, span),
                null);
    }

    private Node write(Variable variable, Node value, Span span) {
        if (!variable.mutable && !body.flow.awaitsValue(variable)) {
            boolean isParameter = variable instanceof Local local && local.isParameter;
            String hint = variable.name.equals(Expr.Name.SELF)
                    ? null
                    : isParameter || body.loops.isLoopVariable(variable)
                            ? "copy it first: `var " + variable.name + "2 = " + variable.name + "`"
                            : "declare it with `var` instead of `val`";
            body.error(
                    span,
                    "cannot assign to `" + variable.name + "`, which is a " + (isParameter ? "parameter" : "`val`"),
                    hint);
        }
        if (variable instanceof Local local) {
            local.reassigned = true;
            body.flow.assign(local);
            if (local.type() instanceof Type.Optional(Type base)
                    && value instanceof Node.Widen widen
                    && !widen.operand().type().holdsNil()) {
                body.flow.narrow(local, base);
            }
        }
        return new Node.Write(variable, value, span);
    }

    private Place field(Node.GetField get, boolean inInitializer, boolean alsoRead, Target.@Nullable Guarded guard) {
        Field field = get.field();
        Span span = get.span();
        if (inInitializer && body.routine.enclosing == null) {
            return readOnly(get, span, "an initialiser may read fields, but not assign them", null, guard);
        }
        if (!field.mutable) {
            return readOnly(
                    get,
                    span,
                    "cannot assign to the field `" + field.name + "`, which is a `val`",
                    "declare it with `var` instead of `val`",
                    guard);
        }
        var steps = new ArrayList<Node>();
        Node owner = alsoRead ? body.hold(get.target(), steps) : get.target();
        return new Place(
                steps,
                get.type(),
                () -> new Node.GetField(owner, field, get.type(), span),
                value -> new Node.SetField(owner, field, value, span),
                guard);
    }

    private Place element(Expr.Index index, boolean alsoRead) {
        Span span = index.span();
        Node target = body.expressions.value(index.target(), null);
        Node written = body.collections.key(target, index);
        if (Body.failed(written)) {
            return readOnly(written, span, "", null, null);
        }
        if (!(target.type() instanceof Type.Builtin type) || !type.container().isMutable()) {
            String hint = target.type() instanceof Type.Builtin type
                    ? "use a `" + type.withMutability(true) + "`, or make a new value with `+= ("
                            + (type.container().isMap() ? "key" : "index") + " -> value)`"
                    : null;
            return readOnly(
                    body.collections.element(target, written, span),
                    span,
                    "cannot assign into `" + target.type() + "`, which is immutable",
                    hint,
                    null);
        }
        var steps = new ArrayList<Node>();
        Node collection = alsoRead ? body.hold(target, steps) : target;
        Node key = alsoRead ? body.hold(written, steps) : written;
        UnaryOperator<Node> write = value -> type.container().isMap()
                ? body.builtin("mapPut", type.arguments(), span, collection, key, value)
                : new Node.SetElement(collection, key, value, span);
        return new Place(steps, type.element(), () -> body.collections.element(collection, key, span), write, null);
    }
}
