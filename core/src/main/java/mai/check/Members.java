package mai.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mai.diagnostics.Span;
import mai.diagnostics.Spelling;
import mai.syntax.Expr;
import mai.typed.ClassSymbol;
import mai.typed.Field;
import mai.typed.Global;
import mai.typed.Hierarchy;
import mai.typed.Local;
import mai.typed.Node;
import mai.typed.Routine;
import mai.typed.Symbol;
import mai.types.Access;
import mai.types.Primitive;
import mai.types.Type;
import org.jspecify.annotations.Nullable;

/** Finds what {@code target.name} stands for. */
final class Members {
    private final Body body;

    Members(Body body) {
        this.body = body;
    }

    Target resolve(Expr.Member member) {
        Expr.Name name = member.name();
        if (isUnfinishedSelf(member.target()) && body.scopes.find(Expr.Name.SELF) instanceof Local self) {
            return earlierField(self, member);
        }
        Target target = body.names.resolve(member.target());
        if (target instanceof Target.PackageName imported) {
            Symbol symbol = body.file.member(imported.symbol(), name);
            return symbol == null ? invalid(member.span()) : body.names.targetOf(symbol, member);
        }
        if (target instanceof Target.Super parent) {
            return inherited(parent, name);
        }
        if (target instanceof Target.BuiltinName type) {
            return builtinStatic(type, name);
        }
        if (target instanceof Target.ClassName type
                && (type.symbol().instance == null || type.symbol().statics.containsKey(name.text()))) {
            return classStatic(type, name);
        }
        Node receiver = receiver(target, member.target());
        boolean mayBeNil = receiver.type().holdsNil() || receiver.type() instanceof Type.Parameter;
        if (!member.safe() || !mayBeNil || receiver.type() == Type.Special.NIL) {
            return ofValue(receiver, name, member.span());
        }
        var steps = new ArrayList<Node>();
        Node subject = body.hold(receiver, steps);
        return new Target.Guarded(steps, subject, ofValue(Operators.unwrap(subject), name, member.span()));
    }

    /** The target as a value whose members or elements are wanted. */
    Node receiver(Target target, Expr written) {
        Node node = body.expressions.requireValue(body.literals.settle(body.names.read(target, written, null), null));
        body.checker.options.observer().typed(written, node.type());
        return node;
    }

    private static Target invalid(Span span) {
        return new Target.Value(new Node.Invalid(span));
    }

    /** Whether this is {@code self}, or an object's own name, inside an initialiser. */
    boolean isUnfinishedSelf(Expr target) {
        if (body.readyFields == Body.WHOLE_SELF || !(target instanceof Expr.Name name)) {
            return false;
        }
        ClassSymbol owner = body.routine.owner;
        return name.text().equals(Expr.Name.SELF)
                || (owner != null && owner.instance != null && owner.equals(body.names.find(name)));
    }

    private Target earlierField(Local self, Expr.Member member) {
        var type = (Type.Named) self.type();
        Expr.Name name = member.name();
        var found = body.hierarchy.field(type, name.text());
        ClassSymbol symbol = body.hierarchy.classOf(type);
        if (found == null && symbol.instance != null && symbol.statics.containsKey(name.text())) {
            return classStatic(new Target.ClassName(symbol, type), name);
        }
        if (found == null) {
            return body.hierarchy.method(type, name.text()) == null
                    ? missing(type, name)
                    : body.names.failure(
                            name.span(), "an initialiser cannot call a method, since `self` is not complete yet", null);
        }
        boolean ready = found.owner().equals(type)
                ? found.symbol().index < body.readyFields
                : body.readyFields != Body.BEFORE_BASE;
        if (!ready) {
            return body.names.failure(
                    name.span(),
                    "the field `" + name.text() + "` has no value yet",
                    "an initialiser may read only earlier fields");
        }
        return field(body.names.variable(self, member.target().span()), found, name, member.span());
    }

    Target base(Span span) {
        ClassSymbol owner = body.routine.owner;
        if (!(body.scopes.find(Expr.Name.SELF) instanceof Local self)
                || owner == null
                || body.readyFields != Body.WHOLE_SELF) {
            return body.names.failure(span, "`super` exists only in the methods of an `implements` block", null);
        }
        if (owner.base == null) {
            return owner.isIncomplete
                    ? invalid(span)
                    : body.names.failure(span, "`" + owner + "` has no base class", null);
        }
        return new Target.Super(body.names.variable(self, span), owner.base);
    }

    private Target inherited(Target.Super parent, Expr.Name name) {
        var method = body.hierarchy.method(parent.base(), name.text());
        if (method == null) {
            return body.names.failure(
                    name.span(),
                    "the base `" + parent.base() + "` has no method `" + name.text() + "`",
                    body.hierarchy.field(parent.base(), name.text()) == null ? null : "a field is read through `self`");
        }
        return method(parent.self(), method, name, false);
    }

    private Target classStatic(Target.ClassName type, Expr.Name name) {
        ClassSymbol symbol = type.symbol();
        Routine routine = symbol.statics.get(name.text());
        if (routine == null) {
            boolean onInstances = body.hierarchy.method(symbol.type, name.text()) != null
                    || body.hierarchy.field(symbol.type, name.text()) != null;
            return body.checker.mayHaveDeclared(name.text()) || symbol.isIncomplete
                    ? invalid(name.span())
                    : body.names.failure(
                            name.span(),
                            "the type `" + symbol + "` has no method `" + name.text() + "`",
                            onInstances
                                    ? "it belongs to instances; methods of the type stand in `defines " + symbol
                                            + " { }`"
                                    : Spelling.hint(name.text(), symbol.statics.keySet()));
        }
        checkAccess(routine, symbol, name);
        if (type.written() == Type.Special.ERROR) {
            return invalid(name.span());
        }
        Map<Type.Parameter, Type> bindings =
                type.written() instanceof Type.Named named ? body.hierarchy.bindings(named) : Map.of();
        return new Target.Callee(routine, null, bindings, true, false, name.span());
    }

    private Target builtinStatic(Target.BuiltinName type, Expr.Name name) {
        Routine routine = body.checker.builtins.get(type.word() + "." + name.text());
        if (type.written() == Type.Special.ERROR) {
            return invalid(name.span());
        }
        if (routine == null || routine.self != null) {
            return body.names.failure(
                    name.span(), "the type `" + type.word() + "` has no method `" + name.text() + "`", null);
        }
        body.checker.options.observer().reference(name.span(), routine);
        Map<Type.Parameter, Type> bindings = type.written() == null
                ? Map.of()
                : Hierarchy.bind(routine.outerTypeParameters, type.written().parts());
        return new Target.Callee(routine, null, bindings, true, false, name.span());
    }

    private Target ofValue(Node receiver, Expr.Name name, Span span) {
        if (Body.failed(receiver) || name.text().isEmpty()) {
            return invalid(span);
        }
        for (Node view = receiver;
                view != null;
                view = view instanceof Node.Narrowed narrowed ? narrowed.operand() : null) {
            Target found = find(view, name, span);
            if (found != null) {
                return found;
            }
        }
        Type type = receiver.type();
        if (type instanceof Type.Optional) {
            body.error(
                    name.span(),
                    "this `" + type + "` may be nil, so `." + name.text() + "` cannot be used on it",
                    nilHint(receiver, "write `?." + name.text() + "`, or `!!." + name.text() + "` to insist"));
            return invalid(span);
        }
        return name.text().equals("toString")
                ? new Target.Computed(new Node.Concat(List.of(receiver), Primitive.STRING, span))
                : missing(type, name);
    }

    /** If the value may be nil: how to deal with that, and why a test did not help, if that is the likely puzzle. */
    @Nullable
    String nilHint(Node value, String otherWays) {
        if (!(value.type() instanceof Type.Optional)) {
            return null;
        }
        if (value instanceof Node.GetField
                || (value instanceof Node.Read read
                        && read.variable() instanceof Global
                        && !body.flow.canNarrow(read.variable()))) {
            return "fields and globals are not narrowed: copy it to a local `val` and test that, or " + otherWays;
        }
        if (value instanceof Node.Read read && !body.flow.canNarrow(read.variable())) {
            return "a lambda assigns `" + read.variable() + "`, so no test narrows it: copy it to a `val`, or "
                    + otherWays;
        }
        return "test it with `!= nil`, or " + otherWays;
    }

    /** The class or interface whose members a value of the type has, if any. */
    static Type.@Nullable Named declarer(Type type) {
        return type instanceof Type.Parameter parameter
                ? parameter.bound
                : type instanceof Type.Named named ? named : null;
    }

    private @Nullable Target find(Node receiver, Expr.Name name, Span span) {
        Type.Named named = declarer(receiver.type());
        if (named == null) {
            return builtin(receiver, name, span);
        }
        var field = body.hierarchy.field(named, name.text());
        var method = body.hierarchy.method(named, name.text());
        if (method != null
                && (field == null
                        || body.hierarchy.ancestor(method.owner(), field.owner().name()) != null)) {
            return method(receiver, method, name, method.symbol().access != Access.PRIVATE);
        }
        if (field != null) {
            return field(receiver, field, name, span);
        }
        ClassSymbol symbol = body.hierarchy.classOf(named);
        boolean isObjectStatic =
                symbol.instance != null && symbol.statics.containsKey(name.text()) && receiver instanceof Node.Read;
        return isObjectStatic ? classStatic(new Target.ClassName(symbol, named), name) : null;
    }

    private Target field(Node receiver, Hierarchy.Member<Field> member, Expr.Name name, Span span) {
        Field field = member.symbol();
        checkAccess(field, field.owner, name);
        Type type = field.type.get().substitute(body.hierarchy.bindings(member.owner()));
        return new Target.Value(new Node.GetField(receiver, field, type, span));
    }

    private Target method(Node receiver, Hierarchy.Member<Routine> member, Expr.Name name, boolean dispatches) {
        checkAccess(member.symbol(), body.hierarchy.classOf(member.owner()), name);
        return new Target.Callee(
                member.symbol(), receiver, body.hierarchy.bindings(member.owner()), true, dispatches, name.span());
    }

    private void checkAccess(Symbol member, ClassSymbol declaring, Expr.Name name) {
        body.checker.options.observer().reference(name.span(), member);
        ClassSymbol inside = body.routine.owner;
        if (member.access == Access.PUBLIC) {
            return;
        }
        // A block in another package than its class sees only public members, and the methods that it adds itself.
        boolean insider = inside != null
                && (inside.home.isOneWith(body.file.home)
                        || (member instanceof Routine routine && routine.home.isOneWith(body.file.home)))
                && (member.access == Access.PRIVATE
                        ? inside.equals(declaring)
                        : body.hierarchy.ancestor(inside.type, declaring.type.name()) != null);
        if (!insider) {
            body.error(
                    name.span(), "`" + member.name + "` is " + member.access.word() + " in `" + declaring.name + "`");
        }
    }

    private @Nullable Target builtin(Node receiver, Expr.Name name, Span span) {
        Type type = receiver.type();
        Primitive converted = Conversions.targetOf(name.text());
        if (converted != null && (type.isNumber() || (type == Primitive.CHAR && !converted.isFloat()))) {
            return new Target.Computed(Folding.convert(receiver, converted, span));
        }
        if (type instanceof Type.Builtin array
                && array.container().isArray()
                && name.text().equals("length")) {
            return new Target.Computed(new Node.Length(receiver, Primitive.INT, span));
        }
        for (Type host : BuiltinMembers.hosts(type)) {
            Routine routine = body.checker.builtins.get(BuiltinMembers.prefix(host) + name.text());
            if (routine != null && routine.self != null) {
                body.checker.options.observer().reference(name.span(), routine);
                Node self = host instanceof Primitive wide
                        ? Folding.convert(receiver, wide, receiver.span())
                        : host.equals(type) ? receiver : body.collections.view(receiver);
                return new Target.Callee(
                        routine,
                        self,
                        Hierarchy.bind(routine.outerTypeParameters, type.parts()),
                        true,
                        false,
                        name.span());
            }
        }
        return null;
    }

    private Target missing(Type type, Expr.Name name) {
        boolean incomplete = type instanceof Type.Named named && body.hierarchy.classOf(named).isIncomplete;
        if (incomplete || (type instanceof Type.Named && body.checker.mayHaveDeclared(name.text()))) {
            return invalid(name.span());
        }
        String hint = Hints.forMember(type, name.text());
        if (type instanceof Type.Named named
                && body.hierarchy.classOf(named).statics.containsKey(name.text())) {
            hint = "it is called on the type: `" + named.simpleName() + "." + name.text() + "(...)`";
        }
        return body.names.failure(
                name.span(),
                "`" + type + "` has no member `" + name.text() + "`",
                hint != null
                        ? hint
                        : Spelling.hint(
                                name.text(), BuiltinMembers.names(type, body.hierarchy, body.checker.builtins)));
    }
}
