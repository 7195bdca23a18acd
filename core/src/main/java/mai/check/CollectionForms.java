package mai.check;

import java.util.ArrayList;
import java.util.List;
import mai.diagnostics.Span;
import mai.syntax.Expr;
import mai.syntax.Operator;
import mai.syntax.Tree;
import mai.typed.Node;
import mai.types.Primitive;
import mai.types.Type;
import mai.types.Type.Container;
import org.jspecify.annotations.Nullable;

/** Checks the literals of arrays and maps, indexing, and the operators on collections. */
final class CollectionForms {
    /** A change that {@code +} or {@code -} asks for: the functions that make it in place or in a new value. */
    record Change(String inPlace, String persistent, List<Node> operands) {}

    private final Body body;

    CollectionForms(Body body) {
        this.body = body;
    }

    static boolean isCollection(Type type) {
        return type instanceof Type.Builtin builtin
                && (builtin.container().isArray() || builtin.container().isMap());
    }

    /** A mutable collection, seen by code of {@code mai.lang} that only reads it. */
    Node view(Node collection) {
        if (!(collection.type() instanceof Type.Builtin type)
                || !type.container().isMutable()) {
            return collection;
        }
        return body.builtin(
                type.container().isMap() ? "mapView" : "arrayView", type.arguments(), collection.span(), collection);
    }

    Node construct(Target.BuiltinName name, Expr.Call call, @Nullable Type hint) {
        Container container = Container.named(name.word());
        if (name.written() == Type.Special.ERROR) {
            return body.expressions.discard(call.arguments(), new Node.Invalid(call.span()));
        }
        if (container == null || container == Container.TASK) {
            String advice = name.written() instanceof Primitive to && (to.isNumber() || to == Primitive.CHAR)
                    ? "convert with `x." + Conversions.methodName(to) + "`"
                    : name.written() == Primitive.STRING ? "convert with `x.toString`" : null;
            return body.expressions.discard(
                    call.arguments(),
                    body.error(call.callee().span(), "the type `" + name.word() + "` cannot be called", advice));
        }
        var written = (Type.Builtin) name.written();
        if (container == Container.CHANNEL) {
            return channel(written != null ? written : expected(container, hint), call);
        }
        return container.isMap()
                ? map(container, written, call.arguments(), hint, call.span())
                : array(container, written, call.arguments(), hint, call.span());
    }

    /** The type that the context asks for. A wrong mutability still tells the contents, which makes the error plain. */
    private static Type.@Nullable Builtin expected(Container container, @Nullable Type hint) {
        if (hint == null || !(hint.withoutNil() instanceof Type.Builtin wanted)) {
            return null;
        }
        boolean fits = wanted.container() == container
                || (isCollection(wanted)
                        && container != Container.CHANNEL
                        && wanted.container().arity == container.arity);
        return fits ? new Type.Builtin(container, wanted.arguments()) : null;
    }

    private Node channel(Type.@Nullable Builtin type, Expr.Call call) {
        if (type == null || call.arguments().size() > 1) {
            return body.error(
                    call.span(), "a channel needs its element type, and at most a capacity", "write `channel[int](8)`");
        }
        Node capacity = call.arguments().isEmpty()
                ? Node.integer(1, Primitive.INT, call.span())
                : body.expressions.check(call.arguments().getFirst(), Primitive.INT);
        return new Node.NewBuiltin(List.of(capacity), type, call.span());
    }

    Node array(
            Container container, Type.@Nullable Builtin written, List<Expr> elements, @Nullable Type hint, Span span) {
        Type.Builtin type = written != null ? written : expected(container, hint);
        if (type == null && elements.isEmpty()) {
            return untypedEmpty(container, hint, span);
        }
        var nodes = new ArrayList<Node>();
        for (Expr element : elements) {
            nodes.add(item(element, type == null ? null : type.element()));
        }
        fillEmpties(nodes);
        return build(type != null ? type : container.of(common(nodes)), nodes, span);
    }

    private Node map(
            Container container, Type.@Nullable Builtin written, List<Expr> entries, @Nullable Type hint, Span span) {
        Type.Builtin type = written != null ? written : expected(container, hint);
        if (type == null && entries.isEmpty()) {
            return untypedEmpty(container, hint, span);
        }
        var keys = new ArrayList<Node>();
        var values = new ArrayList<Node>();
        for (Expr entry : entries) {
            if (!(Expressions.bare(entry) instanceof Expr.Pair pair) || pair.key() == null) {
                return body.expressions.discard(
                        entries.subList(keys.size(), entries.size()),
                        body.error(entry.span(), "expected an entry, `key -> value`"));
            }
            keys.add(item(pair.key(), type == null ? null : type.key()));
            values.add(item(pair.value(), type == null ? null : type.element()));
        }
        if (type == null) {
            fillEmpties(keys);
            fillEmpties(values);
            type = container.of(keyType(keys), common(values));
            Bounds.checkKey(body.file, type.key(), keys.getFirst().span());
        }
        var items = new ArrayList<Node>();
        for (int i = 0; i < keys.size(); i++) {
            items.add(keys.get(i));
            items.add(values.get(i));
        }
        return build(type, items, span);
    }

    private Node untypedEmpty(Container container, @Nullable Type hint, Span span) {
        if (hint == Primitive.ANY) {
            return build(
                    container.isMap() ? container.of(Primitive.ANY, Primitive.ANY) : container.of(Primitive.ANY),
                    List.of(),
                    span);
        }
        return hint == Type.Special.ERROR
                ? new Node.Invalid(span)
                : body.error(
                        span,
                        "cannot infer what this empty collection holds",
                        "write `" + container.word + (container.isMap() ? "[string, int]()`" : "[int]()`")
                                + ", or declare the variable's type");
    }

    private Node item(Expr written, @Nullable Type type) {
        if (type != null) {
            return body.expressions.check(written, type);
        }
        return isEmptyLiteral(written) ? Node.nothing(written.span()) : body.expressions.value(written, null);
    }

    static boolean isEmptyLiteral(Tree written) {
        return written instanceof Expr.ArrayLiteral array && array.elements().isEmpty();
    }

    /** In {@code [[], [1]]}, an empty array, which {@link #item} left without a value, takes a sibling's type. */
    private void fillEmpties(List<Node> items) {
        Type sibling = null;
        for (Node item : items) {
            sibling = sibling == null && isCollection(item.type()) ? item.type() : sibling;
        }
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i).type() == Primitive.VOID) {
                items.set(
                        i,
                        array(
                                Container.ARRAY,
                                null,
                                List.of(),
                                sibling,
                                items.get(i).span()));
            }
        }
    }

    private Type common(List<Node> nodes) {
        Type type = Type.Special.NEVER;
        for (Node node : nodes) {
            type = body.hierarchy.join(type, node.type());
        }
        return type == Type.Special.NIL || type == Type.Special.NEVER ? Primitive.ANY : type;
    }

    private Type keyType(List<Node> keys) {
        Type type = keys.getFirst().type();
        for (Node key : keys) {
            Type joined = body.hierarchy.join(type, key.type());
            if (joined == Primitive.ANY && type != Primitive.ANY && key.type() != Primitive.ANY) {
                return body.error(
                                key.span(),
                                "the keys of a map have one type, but here are `" + type + "` and `" + key.type() + "`",
                                "for keys of any type, write `map[any, V](...)`")
                        .type();
            }
            type = joined;
        }
        return common(keys);
    }

    private Node build(Type.Builtin type, List<Node> items, Span span) {
        if (TypeScope.sound(type) == Type.Special.ERROR) {
            return new Node.Invalid(span);
        }
        if (type.isLargerThan(Statements.MAX_TYPE_SIZE)) {
            return body.error(span, Statements.TYPE_TOO_LARGE);
        }
        var converted = new ArrayList<Node>();
        for (Node item : items) {
            converted.add(body.conversions.coerce(
                    item,
                    type.arguments().get(converted.size() % type.arguments().size())));
        }
        return new Node.NewBuiltin(converted, type, span);
    }

    Node element(Node target, Expr.Index index) {
        Node key = key(target, index);
        return Body.failed(key) ? key : element(target, key, index.span());
    }

    /** The index or key of {@code target[key]}. */
    Node key(Node target, Expr.Index index) {
        Type type = target.type();
        if (type instanceof Type.Builtin map && map.container().isMap()) {
            return body.expressions.check(index.index(), map.key());
        }
        if (isCollection(type) || type == Primitive.STRING) {
            return position(index.index());
        }
        if (!Body.failed(target)) {
            body.error(
                    index.span(),
                    "a `" + type + "` cannot be indexed",
                    type instanceof Type.Optional
                            ? body.members.nilHint(target, "insist with `!!`")
                            : Hints.forMember(type, ""));
        }
        return body.expressions.discard(List.of(index.index()), new Node.Invalid(index.span()));
    }

    private Node position(Expr written) {
        return body.conversions.asInt(body.expressions.operand(written, Primitive.INT), "an index");
    }

    Node element(Node target, Node key, Span span) {
        if (!(target.type() instanceof Type.Builtin type)) {
            return body.builtin("stringByte", List.of(), span, target, key);
        }
        return type.container().isMap()
                ? body.builtin("mapAt", type.arguments(), span, view(target), key)
                : new Node.GetElement(target, key, type.element(), span);
    }

    Node contains(Expr.Binary binary) {
        Node item = body.expressions.operand(binary.left(), null);
        boolean guides = Expressions.bare(binary.right()) instanceof Expr.ArrayLiteral
                && !(item instanceof Node.Untyped)
                && item.type().withoutNil().isNumber();
        Node collection = body.expressions.value(binary.right(), guides ? Container.ARRAY.of(item.type()) : null);
        Span span = binary.span();
        if (Body.failed(item) || Body.failed(collection)) {
            return new Node.Invalid(span);
        }
        if (collection.type() == Primitive.STRING) {
            Node text = item.type() == Primitive.CHAR
                    ? new Node.Concat(List.of(item), Primitive.STRING, item.span())
                    : item;
            return body.builtin(
                    "stringHas", List.of(), span, body.conversions.coerce(text, Primitive.STRING), collection);
        }
        if (!isCollection(collection.type())) {
            return body.error(
                    binary.right().span(),
                    "`in` needs an array, a map or a string, found `" + collection.type() + "`",
                    body.members.nilHint(collection, "insist with `!!`"));
        }
        var type = (Type.Builtin) collection.type();
        return body.builtin(
                type.container().isMap() ? "mapHas" : "arrayHas",
                type.arguments(),
                span,
                body.conversions.coerce(item, type.key()),
                view(collection));
    }

    /** {@code left + ...} or {@code left - ...}, which leaves {@code left} as it is. */
    Node operate(Expr.Binary binary, Node left) {
        Change change = change(binary, left);
        if (change == null) {
            return new Node.Invalid(binary.span());
        }
        var type = (Type.Builtin) left.type();
        if (!type.container().isMutable()) {
            return apply(change.persistent, left, change, binary.span());
        }
        var steps = new ArrayList<Node>();
        String copier = type.container().isMap() ? "map.toMutable" : "array.toMutable";
        Node copy = body.hold(body.builtin(copier, type.arguments(), binary.span(), view(left)), steps);
        steps.add(apply(change.inPlace, copy, change, binary.span()));
        return Body.after(steps, copy);
    }

    Node apply(String function, Node collection, Change change, Span span) {
        var arguments = new ArrayList<>(change.operands);
        arguments.addFirst(collection);
        return body.builtin(function, collection.type().parts(), span, arguments.toArray(new Node[0]));
    }

    @Nullable
    Change change(Expr.Binary binary, Node left) {
        Operator operator = binary.operator();
        Expr right = Expressions.bare(binary.right());
        if (!(left.type() instanceof Type.Builtin type)
                || (operator != Operator.ADD && operator != Operator.SUBTRACT)) {
            body.expressions.discard(
                    List.of(right),
                    body.error(
                            binary.operatorSpan(),
                            "`" + operator + "` cannot take a `" + left.type() + "`",
                            body.members.nilHint(left, "insist with `!!`")));
            return null;
        }
        if (operator == Operator.SUBTRACT) {
            return type.container().isMap()
                    ? new Change("mapRemove", "mapWithout", List.of(body.expressions.check(right, type.key())))
                    : new Change("arrayRemove", "arrayWithout", List.of(position(right)));
        }
        if (right instanceof Expr.Pair pair) {
            return put(type, pair);
        }
        Node other =
                body.expressions.value(right, right instanceof Expr.ArrayLiteral ? type.withMutability(false) : type);
        if (type.container().isArray() && view(other).type().equals(type.withMutability(false))) {
            return new Change("arrayAppendAll", "arrayJoin", List.of(view(other)));
        }
        if (!Body.failed(other)) {
            body.error(
                    binary.operatorSpan(),
                    "`+` cannot take `" + type + "` and `" + other.type() + "`",
                    type.container().isMap()
                            ? "put an entry with `(key -> value)`"
                            : "append one element with `(.. -> value)`");
        }
        return null;
    }

    private @Nullable Change put(Type.Builtin type, Expr.Pair pair) {
        boolean isMap = type.container().isMap();
        if (pair.key() == null && isMap) {
            body.error(pair.span(), "a map has no end to append to", "put an entry with `(key -> value)`");
            return null;
        }
        if (pair.key() == null) {
            return new Change(
                    "arrayAppend", "arrayWith", List.of(body.expressions.check(pair.value(), type.element())));
        }
        Node key = isMap ? body.expressions.check(pair.key(), type.key()) : position(pair.key());
        List<Node> operands = List.of(key, body.expressions.check(pair.value(), type.element()));
        return isMap ? new Change("mapPut", "mapWith", operands) : new Change("arraySet", "arrayWithAt", operands);
    }
}
